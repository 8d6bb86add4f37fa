import { expect, test } from 'vitest';
import { visibleTextOf } from '../../../src/wiki/visible-text.js';

const mark = (id: string | number) => `<sup class="reference"><a href="#cite_note-${id}">[7]</a></sup>`;
const note = (id: string | number, text: string) =>
  `<li id="cite_note-${id}">↑ <span class="reference-text">${text}</span></li>`;
const list = (notes: string) => `<ol class="references">${notes}</ol>`;

test.each([
  ['<p>A&amp;<b>B</b></p><ul><li>C</li><li>D</li></ul><!-- E -->', 'A&B C D'],
  ['A<style>b{}</style><span style="display: none">C</span>', 'A'],
  ['<img src="/images/a/ab/Kiln.png">', '[Kiln.png]'],
  [`A${mark('%C3%A9')}${mark(2)}${list(note('é', 'Note.'))}`, 'A⟦Note.⟧⟦?⟧'],
  [`A${mark(1)}${list(note(1, `Self${mark(1)}`))}`, 'A⟦Self[]⟧'],
])('%s reads as "%s"', async (html, text) => expect((await visibleTextOf(html)).whole()).toBe(text));

test.each([
  (level: number, id: string) => `<h${level}><span id="${id}">${id}</span></h${level}>`,
  (level: number, id: string) => `<div><h${level} id="${id}">${id}</h${level}></div>`,
])(
  'a section has its subsections, and ends at the next heading of its level (markup %#)',
  async (heading) => {
    const page = await visibleTextOf(
      `<p id="P">0</p>${heading(2, 'A')}1${heading(3, 'B')}<p>2</p>${heading(2, 'C')}3`,
    );
    expect(['A', 'B', 'C', 'P', 'D'].map(page.section)).toEqual(['1 B 2', '2', '3', undefined, undefined]);
  },
);

test('deep tags and a long chain of footnotes do not overflow the stack', async () => {
  const chain = Array.from({ length: 5000 }, (_, at) => note(at, mark(at + 1))).join('');
  const page = await visibleTextOf(
    `${'<span>'.repeat(20_000)}A${'</span>'.repeat(20_000)}${mark(0)}${list(chain)}`,
  );
  expect(page.whole()).toMatch(/^A⟦[[\]]+⟧$/);
});
