// Renames, moves and removes linked sections of an imported wiki, and judges what "waymark fix" makes of that.
import { groupBy } from '../../src/collections.js';
import type { Action } from '../../src/index.js';
import { scan } from '../../src/index.js';
import { actionsOf, type Waymark } from '../lib/waymark.js';
import { idOf } from '../quality/wikis.js';
import { editsBy, notLanding } from '../wiki/audit.js';
import type { Person } from '../wiki/person.js';
import type { Imported } from './import.js';

const PLAYS = ['renamed', 'renamed and added to', 'reworded', 'moved', 'removed'] as const;

const placeOf = ({ target, fragment }: Pick<Action, 'target' | 'fragment'>) =>
  fragment ? `${target}#${fragment}` : target;

/** Returns where each changed section now is, or null if it is gone. */
async function play({ links, texts }: Imported, editor: Person, most: number) {
  const linked = [...groupBy(links, placeOf).values()].flatMap(([link]) => (link?.fragment ? link : []));
  const played = new Map<string, string | null>();
  const inOrder = linked.sort((a, b) => idOf(placeOf(a), '').localeCompare(idOf(placeOf(b), '')));
  for (const { target, fragment } of inOrder) {
    const text = played.size < most && texts.has(target) ? ((await editor.text(target)) ?? '') : '';
    const { headings } = scan(text);
    const at = headings.findIndex(
      ({ text: heading, anchor }) => heading === fragment && anchor === heading.replaceAll(' ', '_'),
    );
    const heading = headings[at];
    if (!heading) continue;
    const [before, end] = [text.slice(0, heading.offset), headings[at + 1]?.offset ?? text.length];
    const [body, after] = [text.slice(heading.end, end), text.slice(end)];
    const kind = PLAYS[played.size % PLAYS.length];
    const name =
      kind === 'reworded' ? `More on ${fragment}` : `Topic ${idOf(target, heading.text).slice(0, 6)}`;
    const marks = '='.repeat(heading.level);
    const stays = kind !== 'moved' && kind !== 'removed';
    const added = kind === 'renamed and added to' ? '\nSomebody adds a line.' : '';
    await editor.save(target, before + (stays ? `${marks} ${name} ${marks}${added}${body}` : '') + after);
    if (kind === 'moved') await editor.save(name, text.slice(heading.offset, end));
    played.set(
      `${target}#${fragment}`,
      stays ? `${target}#${name}` : kind === 'moved' ? `${name}#${fragment}` : null,
    );
  }
  return played;
}

/** With every link's and argument's target blanked, by a pattern that shares nothing with the bot's own reading. */
const withoutTargets = (text: string) =>
  text.trimEnd().replace(/\[\[[^[\]|]*|[^[\]{}|=#]*#[^[\]{}|]*(?=\||\}\})/g, '');

export async function trialOfRenames(imported: Imported, waymark: Waymark, most: number) {
  const editor = await imported.wiki.login('editor');
  const played = await play(imported, editor, most);
  const actions = actionsOf(await waymark.json('fix', '--yes'));
  const made = actions.filter(({ action }) => action === 'update');
  const meant = ({ from }: Action) => from && played.get(placeOf(from));

  const places: Record<string, string> = {};
  for (const [index, { target, fragment }] of made.entries()) {
    const { query } = await editor.api({ action: 'query', titles: target, redirects: 1 });
    places[index] = placeOf({ target: query.pages[0].title, fragment });
  }
  let changedElsewhere = 0;
  const edits = await editsBy(editor);
  for (const { revid, parentid } of edits) {
    const read = { action: 'query', prop: 'revisions', rvprop: 'content', rvslots: 'main' };
    const { revisions } = (await editor.api({ ...read, revids: `${revid}|${parentid}` })).query.pages[0];
    if (withoutTargets(revisions[0].slots.main.content) !== withoutTargets(revisions[1].slots.main.content))
      changedElsewhere++;
  }
  return {
    actions,
    'sections changed': played.size,
    'links to renamed or moved ones': actions.filter(meant).length,
    'of those, repaired': made.filter(meant).length,
    'all repairs': made.length,
    edits: edits.length,
    faults: {
      'do not land': (await notLanding(editor, places)).length,
      'lead to another section': made.filter((one) => meant(one) !== undefined && meant(one) !== placeOf(one))
        .length,
      'pages changed outside targets': changedElsewhere,
      'repairs left for a second run': actionsOf(await waymark.json('fix', '--dry-run')).filter(
        ({ action }) => action === 'update',
      ).length,
    },
  };
}
