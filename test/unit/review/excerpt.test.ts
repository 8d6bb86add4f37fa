import { expect, test } from 'vitest';
import { excerptOf, sentenceLinking } from '../../../src/read/excerpt.js';
import { createScanner } from '../../../src/scan/index.js';
import { DEFAULT_SITE } from '../../../src/site.js';

const PAGE = `{{Infobox|a={{b|c=d}}
|e=f}}'''Locks''' keep [[thread]]s apart.<ref>A book</ref><!-- no -->
== Spinning ==
=== Ticket lock ===
[[File:Queue.png|thumb|A [[queue]]]]Draw a [[Counter|number]] &amp; call {{code|wait()}} in <CODE>__init__</CODE>.__NOTOC__
* See [https://example.org the paper]
{| class="wikitable"
! Cores !! Time
|-
| style="color:red" | 2 || 5 ms
|}
== Elsewhere ==
{{Main|Queues}}
== Long ==
A <span id="Term">term</span> ${'and more '.repeat(200)}`;

const at = (anchor: string | null, name = 'Locks') =>
  excerptOf(PAGE, createScanner().scan(PAGE), { name, anchor }, DEFAULT_SITE);

test('an excerpt is the plain start of its section, under its headings', () => {
  const text = 'Draw a number & call wait() in __init__.\n• See the paper\nCores · Time\n2 · 5 ms';
  expect(at('Ticket_lock')).toEqual({ path: ['Spinning', 'Ticket lock'], text });
  expect(at('Spinning')).toEqual({ path: ['Spinning'], text: `§ Ticket lock\n${text}` });
  expect(at(null)?.text).toMatch(/^Locks keep threads apart\.\n§ Spinning/);
  expect(at('Term')).toEqual({
    path: ['Long'],
    text: expect.stringMatching(/^A term and more .{600,700} …$/),
  });
  expect(at(null, 'Term')?.text).toMatch(/^Locks keep threads apart\.\n§ Spinning\n… A term and more/);
  expect(at('Elsewhere')?.text).toBe('Main: Queues');
  expect(at('Gone')).toBeNull();
});

test.each([
  [
    "Locks wait. A ''fair'' [[ticket_lock|queue]] is e.g. slow. Others spin.",
    ['A fair ', 'queue', ' is e.g. slow.'],
  ],
  [
    '<!-- [[Ticket lock]] -->See [[Ticket locks]].\n* [[:Ticket lock#Use]]s too',
    ['• ', 'Ticket lock#Use', 's too'],
  ],
  ['It ends. [[Bild:A.jpg|thumb]][[Ticket lock]]', ['', 'Ticket lock', '']],
  ['So.<ref>By [[Ann|A]] on the [[ticket lock]], 1990</ref> Yes.', ['By A on the ', 'ticket lock', ', 1990']],
  ['{{Box|a=1|b=a [[ticket lock]]}}', ['b=a ', 'ticket lock', '']],
  [`${'word '.repeat(99)}[[Ticket lock]]`, [`… ${'word '.repeat(17)}`, 'Ticket lock', '']],
  ['<nowiki>[[Ticket lock]]</nowiki> {{Locks}}', null],
])('the sentence that holds a link is plain text: %#', (text, sentence) => {
  expect(sentenceLinking('Ticket lock', text, DEFAULT_SITE)).toEqual(sentence);
});
