import fc from 'fast-check';
import { expect, test } from 'vitest';
import { respeltId } from '../../../src/links/check/anchors.js';
import { writtenLinks } from '../../../src/links/check/written-links.js';
import { movesOnlyLinks } from '../../../src/links/fix/rendered.js';
import { type Fix, LinkedText } from '../../../src/links/fix/retarget.js';
import { fixSummary, statusOf } from '../../../src/links/fix/summary.js';
import { edited } from '../../../src/names/subtopic/markup.js';
import { signatureOf } from '../../../src/plan/summary.js';
import { DEFAULT_SITE } from '../../../src/site.js';

const linked = (text: string, title = 'Guide/Sub', redirect = false) =>
  new LinkedText(text, { title, redirect, hasSubpages: true }, DEFAULT_SITE);

const rename = (fragment: string, more: Partial<Fix> = {}): Fix => ({
  ...{ problem: 'broken-link', title: 'Guide/Sub', ours: false, suggestion: '', proof: 'renamed' },
  ...{ target: 'Locks', fragment: 'Old name', repair: { target: 'Locks', fragment }, ...more },
});

function fixed(text: string, fix: Fix, redirect = false): string {
  const page = linked(text, 'Guide/Sub', redirect);
  return page.with(page.editsFor(fix));
}

test('a page differs only inside the repaired targets, and reversing them gives it back', () => {
  // Each piece is what it is before the repair, and after it.
  const link = fc
    .tuple(
      fc.constantFrom('[[', '[[ ', '[[:', '[[<!-- a -->'),
      fc.constantFrom('Locks#', 'locks#', 'Locks #', 'L%6Fcks#', 'L&#111;cks#'),
      fc.constantFrom('Old name', 'Old_name', 'Old%20name', 'Old  name'),
      fc.constantFrom(']]', ' ]]', ']]s', '|Locks#Old name]]', "|''a''\nb]]"),
    )
    .map(([open, title, old, close]) => (now: string) => [
      open + title + old + close,
      open + title + now + close,
    ]);
  const hidden = fc
    .constantFrom(
      ...[
        '<!--',
        '<nowiki>',
        '<pre>',
        '<code>',
        '<TT class="a">',
        '<syntaxhighlight lang="c">',
        '<includeonly>',
      ],
    )
    .map((open) => `${open} [[Locks#Old name]] ${open === '<!--' ? '-->' : `</${/\w+/.exec(open)}>`}`);
  const other = fc.oneof(
    hidden,
    fc.constantFrom(
      ...[
        '[[Locks#Old name 2]]',
        '[[Locks#old name]]',
        '[[Lock#Old name]]',
        '[[#Old name]]',
        'Locks#Old name',
      ],
      ...[
        '[[wikipedia:Locks#Old name]]',
        '[https://example.org/Locks#Old_name a]',
        '[[Locks#Old<!-- a --> name]]',
      ],
      ...[
        '\n [[Locks#Old name]]\n',
        '\n== [[Locks#Old name]] ==\n',
        '[[Locks#New]]',
        '<ref>a</ref>',
        '{{a|b}}',
      ],
      ...['\n* ', '\n\n', '\t', '\u00a0', '😀', '$&', '&amp;'],
    ),
    fc.string({ unit: 'grapheme' }).filter((text) => !/[<[\]{}|]/.test(text)),
  );
  const pieces = fc.array(
    fc.oneof(
      link,
      other.map((text) => () => [text, text]),
    ),
  );
  const headings = fc.constantFrom(
    ['New', 'New'],
    ['a[0] | $1', 'a%5B0%5D %7C $1'],
    ['Größe (100%)', 'Größe (100%25)'],
  );
  const property = fc.property(pieces, headings, (parts, [heading, written]) => {
    const [before, after] = [0, 1].map((side) => parts.map((part) => `x${part(written)[side]}`).join('')) as [
      string,
      string,
    ];
    const page = linked(before);
    const edits = page.editsFor(rename(heading));
    const [text, retargeted] = [page.with(edits), page.retargetedBy(edits)];
    expect(text).toBe(after);
    const later = `Somebody adds [[Locks#Other]].\n${text}`;
    expect(edited(later, linked(later).reversing(retargeted))).toBe(
      `Somebody adds [[Locks#Other]].\n${before}`,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  ['[[/Deep#A]] [[/Deep/#A]]', 'Guide/Sub/Deep'],
  ['[[../#A]]', 'Guide'],
  ['[[../Other#A|b]]', 'Guide/Other'],
  ['[[#A]]', 'Guide/Sub'],
  ['[[:/Deep#A]]', '/Deep'],
  ['[[:Category:Locks#A]] [[Category:Locks#B]] [[File:a.png#B]] [[Special:Version#B]]', 'Category:Locks'],
  ['[[File:a.png|thumb|See [[Locks#A]].]] [[Locks#B|never closed', 'Locks'],
  ['[[File:a.png|link=Locks#A|b]] [[Locks|link=Locks#B]] a|link=Locks#B', 'Locks'],
  ['<gallery>\na.png|link=Locks#A\nb.png|[[Keys|link=Keys#B]]</gallery>', 'Locks'],
  ['[[Special:MyLanguage/locks#A|a]]', 'Locks'],
  ['{{Main|Locks#A}} {{See|l = b| page = Locks#A\n}}', 'Locks'],
])('%s links to a section of %s', (text, title) => {
  expect(
    new Set(
      linked(text)
        .links.filter(({ fragment }) => fragment)
        .map(({ target, fragment }) => `${target}#${fragment}`),
    ),
  ).toEqual(new Set([`${title}#A`]));
});

test('a move rewrites the title, a heading keeps its underscores, and a redirect keeps the rest of its text', () => {
  const moved = rename('Old name', { proof: 'moved', repair: { target: 'Queues', fragment: 'Old name' } });
  expect(fixed('[[locks#Old_name|a]]', moved)).toBe('[[Queues#Old name|a]]');
  expect(fixed('[[Locks#Old name]]', rename('get user', { heading: 'get_user' }))).toBe('[[Locks#get_user]]');
  expect(fixed('{{Main|Locks#Old name}}', rename('a=b'))).toBe('{{Main|Locks#a%3Db}}');
  expect(fixed('[[Special:MyLanguage/Locks#Old name]]', moved)).toBe(
    '[[Special:MyLanguage/Queues#Old name]]',
  );
  const toLead = (target: string) =>
    fixed('[[Locks#Old name|a]]', { ...moved, repair: { target, fragment: null } });
  expect([toLead('Queues'), toLead('Guide/Sub')]).toEqual(['[[Queues|a]]', '[[Locks#Old name|a]]']);
  const redirect = '#redirect:[[Locks#Old name]] [[Locks#Old name]]';
  expect(fixed(redirect, moved, true)).toBe('#redirect:[[Queues#Old name]] [[Locks#Old name]]');
  // The redirect would join the category.
  expect(fixed(redirect, { ...moved, repair: { target: 'Category:A', fragment: null } }, true)).toBe(
    redirect,
  );
});

test('many brackets and calls take linear time', () => {
  const text = `${'[[a#b|'.repeat(100_000)}${'{{a|'.repeat(100_000)}${' '.repeat(100_000)}${'}}'.repeat(100_000)}`;
  expect(writtenLinks(text, { title: 'A', redirect: false, hasSubpages: false }, DEFAULT_SITE)).toEqual([]);
});

test.each([
  ['ticket_LOCK', 'Ticket_lock'],
  ['Ticket-lock', 'Ticket_lock'],
  ['threads_.28mt.29', 'Threads_(MT)'],
  ["What's_new", 'What’s_new?'],
  ['Ticket_locks', undefined],
  ['Tikcet_lock', undefined],
  ['Cafe', undefined],
  ['C', undefined],
  ['Version_12.2', undefined],
  ['1', undefined],
  ['usage', undefined],
  ['Usage2', undefined],
  ['setup', undefined],
  ['!', undefined],
])('the one heading that %s only spells otherwise is %s', (anchor, expected) => {
  const ids =
    'Ticket_lock Threads_(MT) Threads_.28MT.29 What’s_new? Café C# C++ Version_1.22 -1 Usage Usage_2 Set_up Set-up ?';
  expect(respeltId(anchor, new Set(ids.split(' ')))).toBe(expected);
});

test.each([
  ['<a href="/w/Locks#New" title="Locks">Locks § New</a>.', true],
  ['<a href="/w/Locks#New" title="Locks">Locks § New</a>. New', false],
  ['<a href="/w/Locks#New" title="Locks">Another label</a>.', false],
  ['<a href="/w/Keys#New" title="Keys">Locks § New</a>.', false],
  ['<a href="/w/Locks#Old_name" title="Locks">Locks § Old name</a>.', false],
])('the rendering %s moves only the link: %s', (after, expected) => {
  const before = '<a href="/w/Locks#Old_name" title="Locks">Locks § Old name</a>.';
  const fix = rename('New');
  expect(movesOnlyLinks([before, after], [[fix, fix.repair]], 'Guide', DEFAULT_SITE)).toBe(expected);
});

test.each(['/index.php?title=%E9%94%81&amp;action=edit&amp;redlink=1', '/edit/%E9%94%81?redlink=1'])(
  'a red link to %s is known without its tooltip',
  (href) => {
    const pages: [string, string] = [
      `<a href="${href}" class="new" title="锁（页面不存在）">锁#甲</a>`,
      '<a href="/w/%E9%97%A8#甲" title="门">门#甲</a>',
    ];
    const moved = (target: string) =>
      movesOnlyLinks(
        pages,
        [
          [
            { target, fragment: '甲' },
            { target: '门', fragment: '甲' },
          ],
        ],
        'Guide',
        DEFAULT_SITE,
      );
    expect([moved('锁'), moved('窗')]).toEqual([true, false]);
  },
);

test("a summary fits the wiki's limit, and claims no page for Waymark", () => {
  const fix = rename('New');
  const comment = fixSummary('fix', Array(40).fill([fix, fix.repair]));
  expect(comment).toMatch(
    /^Waymark \(fix\): \[\[Locks#Old name\]\] → \[\[Locks#New\]\]; .{0,450}; and \d+ more$/,
  );
  expect([statusOf(comment), signatureOf({ user: 'Bot', comment }, 'Bot')]).toEqual(['fix', undefined]);
});
