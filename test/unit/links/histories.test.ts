import { expect, test } from 'vitest';
import { rescan } from '../../../src/indexer/rescan.js';
import { checkAll } from '../../../src/links/check/index.js';
import { BUSY, FAIR, memoryScene, section } from '../../support/memory/scene.js';
import { seeded } from '../../support/random.js';

type Scene = Awaited<ReturnType<typeof memoryScene>>;

/** Where `fix` would point each link, or null. */
async function repairs({ context }: Scene, links: { title: string; target: string; fragment: string }[]) {
  await rescan(context());
  const references = links.map((link) => ({ ...link, ours: false }));
  const { findings } = await checkAll(context(), references, (checker, link) =>
    checker.link(link, () => false),
  );
  return new Map(
    findings.map(({ title, proof, repair }) => [
      title,
      proof ? `${repair?.target}#${repair?.fragment ?? ''}` : null,
    ]),
  );
}

const PARK = 'The scheduler parks whoever finds it taken, and wakes them later in turn.';
const FORM =
  'This page lists the minutes of the monthly meeting, as they were approved by all members present.';
const STUB = 'This section is only a stub, and you can help by expanding it.';
const mob = (name: string, heading: string, body: string) => `== ${name} ==\n=== ${heading} ===\n${body}\n`;
const s = section;

/** The link is written after the first step. A step saves the page "P", or the page that it names. */
const HISTORIES: [string, string, (string | [string, string])[], string | null][] = [
  [
    'renamed, removed, and the name is used again',
    'Battery',
    [s('Battery'), s('Notes'), 'Lead.', s('Notes', BUSY)],
    null,
  ],
  [
    'renamed, and then replaced under that name',
    'Battery',
    [s('Battery'), s('Notes'), s('Notes', BUSY)],
    null,
  ],
  [
    'renamed twice, and a new one takes the first name',
    'Alpha',
    [s('Alpha'), s('Beta'), s('Beta', BUSY) + s('Gamma')],
    'P#Gamma',
  ],
  [
    'a repeated heading is renumbered, and then renamed',
    'Drops 2',
    [
      mob('Wolf', 'Drops', FAIR) + mob('Golem', 'Drops', BUSY),
      mob('Hag', 'Drops', PARK) + mob('Wolf', 'Drops', FAIR) + mob('Golem', 'Drops', BUSY),
      mob('Hag', 'Hag drops', PARK) + mob('Wolf', 'Wolf drops', FAIR) + mob('Golem', 'Golem drops', BUSY),
    ],
    'P#Golem drops',
  ],
  [
    'the first of two is removed',
    'Taming 2',
    [s('Taming') + s('Taming', BUSY), s('Taming', BUSY)],
    'P#Taming',
  ],
  [
    'archived, and its boilerplate stays',
    'March',
    [s('March', FORM), ['Q', s('March', FORM)], s('April', FORM)],
    null,
  ],
  [
    'archived with text of its own',
    'March',
    [s('March', `${FORM} ${FAIR}`), s('April', FORM), ['Q', s('March', `${FORM} ${FAIR}`)]],
    'Q#March',
  ],
  [
    'a form is filled in anew',
    'March',
    [s('March', `${FORM} In March. ${FAIR}`), s('April', `${FORM} In April. ${FAIR}`)],
    null,
  ],
  ['another page gets its stub sentence', 'Moat', [s('Moat', STUB), 'Lead.', ['Q', s('Moat', STUB)]], null],
  ['both hold only a call', 'Lions', [s('Lions', `{{Stub|${FAIR}}}`), s('Zebras', `{{Stub|${FAIR}}}`)], null],
  ['a like heading with another text', 'Kiln firing', [s('Kiln firing'), s('Gas kiln firing', BUSY)], null],
  ['removed, and a heading in other capitals comes later', 'Ram', [s('Ram'), 'Lead.', s('RAM', BUSY)], null],
  ['a short one is respelt', 'Ram', [s('Ram', 'Short.'), s('RAM', 'Short.')], 'P#RAM'],
  [
    'written, renamed and blanked for a while',
    'Ticket (fair)',
    [s('Ticket (fair)', 'To do.'), s('Ticket (fair)'), s('Queue'), '', s('Queue'), s('MCS')],
    'P#MCS',
  ],
  ['merged into its neighbour', 'Alpha', [s('Alpha') + s('Beta', BUSY), s('Beta', `${BUSY} ${FAIR}`)], null],
  [
    'it has only subsections',
    'Wolf',
    [mob('Wolf', 'Drops', FAIR), mob('Grey hound', 'Drops', FAIR)],
    'P#Grey hound',
  ],
  [
    'it becomes the lead of an article',
    'Alpha',
    [s('Alpha', `${FAIR} ${BUSY}`), 'Lead.', ['Q', `It is so. ${FAIR} ${BUSY}`]],
    'Q#',
  ],
  [
    'renamed long ago, and rewritten bit by bit',
    'Alpha',
    Array.from({ length: 120 }, (_, step) =>
      s(
        step < 20 ? 'Alpha' : 'Beta',
        Array.from({ length: 60 }, (_, word) => `w${word + Math.floor(step * 0.7)}`).join(' '),
      ),
    ),
    'P#Beta',
  ],
];

test.each(HISTORIES)('%s', async (_, fragment, steps, expected) => {
  const scene = await memoryScene();
  for (const [index, step] of steps.entries()) {
    scene.wiki.save('Editor', ...(typeof step === 'string' ? (['P', step] as const) : step));
    if (index === 0) scene.wiki.save('Reader', 'Guide', `[[P#${fragment}]]`);
  }
  expect((await repairs(scene, [{ title: 'Guide', target: 'P', fragment }])).get('Guide')).toBe(expected);
});

interface Known {
  id: number;
  heading: string;
  body: string;
  /** Whether it has prose of its own, without which nothing can be proved. */
  isTelling: boolean;
}

/** Edits two pages at random, and writes links to the first on the way. */
function randomHistory({ wiki }: Scene, seed: number) {
  const { below, pick } = seeded(seed);
  const titles = [`Page ${seed}`, `Other ${seed}`];
  // Common words are drawn far more often, so that sections share some pairs by chance.
  const words = (count: number) =>
    Array.from({ length: count }, () => `w${below(1 + below(1 + below(900)))}`).join(' ');
  const boilerplate = words(20);
  let ids = 0;
  const heading = () =>
    `${pick(['Drops', 'Taming', 'Notes', 'Usage', `Topic${'abcdefgh'[below(8)]}${below(99)}x`])} s${seed}x`;
  const fresh = (): Known => {
    const kind = below(10);
    const body = [`{{Stub|${ids}}}`, `Short ${ids}.`, boilerplate, `${boilerplate} ${words(15)}`][kind];
    return { id: ids++, heading: heading(), body: body ?? words(15 + below(60)), isTelling: kind > 2 };
  };
  const anchors = (page: Known[]) =>
    page.map((one, index) => {
      const earlier = page.slice(0, index).filter((other) => other.heading === one.heading).length;
      return earlier ? `${one.heading} ${earlier + 1}` : one.heading;
    });
  const form = (): Known => ({ ...fresh(), body: boilerplate, isTelling: false });
  let [page, other] = [
    [fresh(), form(), fresh(), fresh(), { ...form(), heading: `Form s${seed}x` }],
    [fresh()],
  ];
  const saved = ['', ''];
  const save = () => {
    for (const side of below(2) ? [0, 1] : [1, 0]) {
      const text = `Lead.\n${[page, other][side].map((one) => s(one.heading, one.body)).join('')}`;
      if (text !== saved[side]) wiki.save(`Editor ${seed}`, titles[side], text);
      saved[side] = text;
    }
  };
  const change = (at: number, to: Partial<Known>) => page.with(at, { ...page[at], ...to });
  const edits: ((a: number, b: number) => Known[])[] = [
    (a) => change(a, { heading: heading() }),
    (a) => change(a, { heading: heading() }),
    (a) => page.toSpliced(a, 0, fresh()),
    (a) => page.toSpliced(a, 1),
    (a) => (page[a].isTelling ? change(a, { body: `${page[a].body} ${words(8)}` }) : page),
    (a, b) => (page[a].body === page[b].body ? page : page.with(a, page[b]).with(b, page[a])),
    (a, b) =>
      page[a].body === page[b].body
        ? page
        : change(a, { heading: page[b].heading }).with(b, { ...page[b], heading: page[a].heading }),
    // Under the same heading, this would be a rewrite.
    (a) => page.with(a, { ...fresh(), heading: `New${ids}x s${seed}x` }),
    (a) => {
      other = [...other, below(3) ? page[a] : { ...page[a], heading: heading() }];
      return page.toSpliced(a, 1);
    },
  ];
  const links: { title: string; target: string; fragment: string; meant: Known }[] = [];
  save();
  for (let steps = 4 + below(10); steps > 0 && page.length > 1; steps--) {
    const at = below(page.length);
    const link = {
      title: `Link ${seed} ${steps}`,
      target: titles[0],
      fragment: anchors(page)[at],
      meant: page[at],
    };
    wiki.save('Reader', link.title, `[[${link.target}#${link.fragment}]]`);
    links.push(link);
    const before = [page, other];
    page = below(12) ? pick(edits)(below(page.length), below(page.length)) : [];
    save();
    if (page.length > 0 && below(6)) continue;
    [page, other] = before;
    save();
  }
  return links.map((link) => {
    const places = [page, other].flatMap((one, side) =>
      anchors(one).flatMap((anchor, at) => (one[at].id === link.meant.id ? `${titles[side]}#${anchor}` : [])),
    );
    return { ...link, right: places[0] };
  });
}

// HISTORIES=2000 FIRST_SEED=1000 gives the figures in docs/fix-links.md.
const [COUNT, FIRST] = [Number(process.env.HISTORIES ?? 50), Number(process.env.FIRST_SEED ?? 1)];

test('in random histories no repair is wrong, and most sections with a text are found', {
  timeout: 600_000,
}, async () => {
  const tally = { broken: 0, standing: 0, telling: 0, repaired: 0 };
  const wrong: object[] = [];
  for (let from = FIRST; from < FIRST + COUNT; from += 25) {
    const scene = await memoryScene();
    const links = Array.from({ length: 25 }, (_, index) => randomHistory(scene, from + index)).flat();
    const found = await repairs(scene, links);
    for (const { title, fragment, right, meant } of links.filter((link) => found.has(link.title))) {
      const repair = found.get(title);
      tally.broken++;
      if (right) tally.standing++;
      if (right && meant.isTelling) tally.telling++;
      if (repair === right) tally.repaired++;
      else if (repair) wrong.push({ title, fragment, repair, right });
    }
  }
  if (process.env.HISTORIES) console.log(tally);
  expect(wrong).toEqual([]);
  expect(tally.repaired / tally.telling).toBeGreaterThan(0.8);
});
