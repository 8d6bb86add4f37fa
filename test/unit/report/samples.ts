import type { Action, Finding, PagePlan } from '../../../src/plan/types.js';

export const create = (title: string, more: Partial<Action> = {}): Action => ({
  action: 'create',
  title,
  target: 'Locks',
  fragment: title,
  rule: 'heading',
  categories: ['Automatic redirects'],
  ...more,
});

export const skip = (title: string, reason: Action['reason'], more: Partial<Action> = {}): Action =>
  create(title, { action: 'skip', reason, categories: undefined, ...more });

export const LOCKS: PagePlan = {
  page: 'Locks',
  actions: [
    skip('See also', 'generic'),
    create('Mutex'),
    create('Latch', { rule: 'declared', fragment: null, categories: ['Automatic redirects', 'Jargon'] }),
    create('Spinlock', { action: 'update', reason: 'renamed', fragment: 'Spin lock' }),
    skip('Barrier', 'claimed-elsewhere', { detail: 'Fences' }),
  ],
  notes: ['There is no index yet.'],
};

export const WEIGHED: PagePlan = {
  page: 'Trees',
  actions: [
    skip('Rotation', 'suggested', { score: 0.41, why: ['the section is short'] }),
    skip('Treap', 'up-to-date'),
    skip('Notes', 'generic'),
    skip('Splay tree', 'suggested', { score: 0.7, why: ['2 pages mention it', 'it is in bold'] }),
    skip('Why balance', 'not-a-name', { score: 0.02, why: ['it is a question'] }),
    skip('History', 'generic'),
    create('AVL tree', { score: 0.93, why: ['3 pages link to this section'] }),
  ].map((action) => ({ ...action, target: 'Trees' })),
};

export const FINDINGS: Finding[] = [
  {
    problem: 'ambiguous',
    title: 'Syntax',
    target: null,
    fragment: null,
    ours: false,
    suggestion: 'Declare it on one page.',
    claimants: ['C', 'Go'],
  },
  {
    problem: 'double',
    title: 'Mutex',
    target: 'Lock',
    fragment: 'Mutex',
    ours: true,
    suggestion: 'Point it to Locks.',
    repair: { target: 'Locks', fragment: 'Mutex' },
  },
];

export const HOSTILE = [
  '<script>alert(1)</script>',
  '<img src=x onerror=alert(1)>',
  '</nowiki></td></table></div><!--',
  '[[Missing page]] [[Category:Injected]] ]] x',
  '{{Missing template}} {{subst:PAGENAME}} {{{1}}}',
  'a | b || c !! d \\| e',
  "'''bold''' ''x'",
  '**bold** _x_ `code` ~~gone~~ [x](http://127.0.0.1/x) ![y](z)',
  'Signed ~~~~',
  '__NOINDEX__ __HIDDENCAT__',
  '== Heading ==',
  '# * : ; - item',
  '-{zh-hans:x;zh-hant:y}-',
  'ISBN 0123456789 RFC 2616 PMID 1',
  'http://127.0.0.1/free www.example.org mailto:a@example.org',
  '&amp; &#60; &lt;b&gt; %41',
  '<ref>note</ref>',
];

/** A plan that has `text` in every place that a wiki's editors control. */
export const planOf = (text: string): PagePlan => ({
  page: text,
  actions: [
    create(text, { target: text, categories: [text] }),
    create(text, { action: 'update', reason: 'moved', target: `${text}2`, detail: text }),
    skip(text, 'exists', { detail: text }),
    skip(text, 'invalid', { target: text }),
    skip(text, 'suggested', { score: 0.5, why: [text] }),
  ],
  notes: [text],
});

export const pageUrlAt = (base: string) => (title: string, fragment?: string | null) =>
  `${base}/index.php?title=${encodeURIComponent(title.replaceAll(' ', '_'))}&redirect=no` +
  (fragment ? `#${encodeURIComponent(fragment.replaceAll(' ', '_'))}` : '');
