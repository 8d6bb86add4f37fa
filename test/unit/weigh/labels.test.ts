import { expect, test } from 'vitest';
import { planOf } from './support.js';

async function labels(language: string, pages: Record<string, string>) {
  const { actions } = await planOf(pages, {}, language);
  const given = actions.filter(({ rule }) => rule === 'link-label');
  return Object.fromEntries(
    given.map(({ title, target, fragment }) => [title, [target, fragment].filter(Boolean).join('#')]),
  );
}
const twice = (text: string) => ({ A: text, B: text });

test.each([
  ['en', '[[Glaze|ash coat]]ing', 'Ash coating'],
  ['ru', '[[Glaze|полив]]а', 'Полива'],
  ['zh', '[[Glaze|釉料]]很亮', '釉料'],
])('in %s, %s gives the name "%s"', async (language, link, name) =>
  expect(await labels(language, { Glaze: 'Text.', ...twice(link) })).toEqual({ [name]: 'Glaze' }),
);

test.each([
  ['sr', 'Љуска јаја', '[[Ljuska jaja|Opna]]', '[[љуска јаја|Opna]]', 'Opna'],
  ['sr', 'Džbun', '[[Џбун|Грм]]', '[[Џбун|Грм]]', 'Грм'],
  ['zh', '電腦網絡', '[[电脑网络|互联]]', '[[电脑網絡|互联]]', '互联'],
])(
  'in %s, links to %s give their label in whichever script they write it',
  async (language, title, A, B, name) =>
    expect(await labels(language, { A, [title]: 'Text.', B })).toEqual({ [name]: title }),
);

test('links to a section count in either script', async () => {
  const { on } = await planOf(
    { Пећ: '== Tunelska pec ==\nText.', A: '[[Peć#Tunelska pec|Tunel]]', B: '[[Пећ#Tunelska pec|Tunel]]' },
    {},
    'sr',
  );
  expect(on('Tunel')).toMatchObject({ target: 'Пећ', fragment: 'Tunelska pec' });
});

test.each([
  [
    'a page has that very title',
    'zh',
    { 後台: 'Text.', 后台: 'Text.', ...twice('[[后台|幕后区]]') },
    { 幕后区: '后台' },
  ],
  ['more than the script differs', 'sr', { Пећ: 'Text.', ...twice('[[PEĆ|Furuna]] [[Pec|Ognjište]]') }, {}],
  ['the wiki has one script', 'ru', { Печь: 'Text.', ...twice('[[Pečь|Горнило]]') }, {}],
  ['only one page links', 'sr', { Пећ: '[[Peć|Furuna]]', A: '[[Peć|Furuna]] [[Пећ|Furuna]]' }, {}],
])('no other page gets the label where %s', async (_, language, pages, expected) =>
  expect(await labels(language, pages)).toEqual(expected),
);
