// Pages that make a wiki too large to count as young, and pages whose names have, or lack, evidence.
import { YOUNG_ARTICLES } from '../../src/plan/generous.js';

export const FILLERS = Object.fromEntries(
  Array.from({ length: YOUNG_ARTICLES + 5 }, (_, number) => [`Filler ${number}`, 'An article.']),
);

const defined = (name: string) =>
  `== ${name} ==\nA '''${name.toLowerCase()}''' is a way to fire clay. Potters build a ${name.toLowerCase()} from brick, and stoke it for days.\n`;

export const GLOSSARY = ['Anagama kiln', 'Bottle kiln', 'Beehive kiln', 'Tunnel kiln', 'Catenary kiln'];

export const POTTERY = {
  Kilns: GLOSSARY.map(defined).join(''),
  Studio: '== Wedging bench ==\nThe wedging bench stands by the door.\n== Spare shelves ==\nAsk at the desk.',
  Setup: '== Step 1 ==\nOpen it.\n== Step 2 ==\nClose it.\n== Then restart ==\nRun:\n reboot',
};
