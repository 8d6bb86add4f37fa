// Whatever reads page text gets pages on which a pattern that backtracks would not end.
import { expect, test } from 'vitest';
import { linesOf } from '../../src/decisions/wikitext.js';
import { expandable } from '../../src/links/check/written-links.js';
import { LinkedText } from '../../src/links/fix/retarget.js';
import { Policy } from '../../src/plan/policy.js';
import { entriesOf } from '../../src/read/entries.js';
import { excerptOf, sentenceLinking } from '../../src/read/excerpt.js';
import { Reader } from '../../src/read/reader.js';
import { validateSettings } from '../../src/settings/validate.js';
import { DEFAULT_SITE } from '../../src/site.js';
import { sameText, sectionsWithBodies } from '../../src/upkeep/section-text.js';

const SIZE = 400_000;
const settings = validateSettings({ rules: { subtopic: true } });
const reader = new Reader(DEFAULT_SITE, settings, 'Bot');
const policy = new Policy(settings, DEFAULT_SITE);

/** An opening, what is then repeated, and an ending. */
const SHAPES = [
  ['{{Foo|Locks#x}} <', 'a', ''],
  ['=', ' ', 'x'],
  ['=a', '=', 'x'],
  ['x', '\n', 'x'],
  ['', '<ref>', ''],
  ['', '<nowiki>', ''],
  ['', '<code ', ''],
  ['', '[//', ''],
  ['', '[[', ''],
  ['', '[[a|', ''],
  ['', '[[File:a|link=', ''],
  ['{{a|', '|', '[[Keys]]}}'],
  ['<ref>', '<ref>[[Keys]]</ref>', ''],
  ['http:', '.', ' x'],
  ['<nowiki>', '<!--', '</nowiki>'],
  ["'''", 'a ', "'''"],
  ['== ', 'a', ' =='],
  ['== a', '\u200c', 'b =='],
  ['== ', 'a (', ' =='],
];

test.each(SHAPES)(
  '%j, then %j again and again, leaves the first section readable',
  (opening, unit, ending) => {
    const first = 'Each thread draws a number and waits until that number is served by [[Locks#Old]].';
    const text = `== First ==\n${first}\n== Second ==\n{{Subtopic}}\n${opening}${unit.repeat(SIZE / unit.length)}${ending}`;
    const revision = {
      ...{ id: 1, namespace: 0, title: 'Page', redirect: false, revision: 1, parent: 0, time: 0, user: 'A' },
      ...{ comment: '', model: 'wikitext', size: text.length, text },
    };
    const read = reader.readAlone(revision);
    expect(read.page.digest.anchors[0]).toBe('First');
    expect(entriesOf(read, { reader, policy })[1]?.firstWords).toMatch(/^Each thread/);
    const outline = reader.scanner.scan(text);
    expect(excerptOf(text, outline, { name: 'Second', anchor: 'Second' }, DEFAULT_SITE)?.path).toEqual([
      'Second',
    ]);
    expect(sentenceLinking('Keys', text, DEFAULT_SITE)?.[1] ?? 'Keys').toBe('Keys');
    const source = { title: 'Page', redirect: false, hasSubpages: true };
    expect(new LinkedText(text, source, DEFAULT_SITE).links[0]?.fragment).toBe('Old');
    expect(expandable(text, DEFAULT_SITE)).toContain(first);
    const sections = sectionsWithBodies(text, outline.headings);
    expect(sameText(sections[0], sections, sections)?.anchor).toBe('First');
    expect(linesOf(text)[1]?.shown).toBe(first);
  },
);
