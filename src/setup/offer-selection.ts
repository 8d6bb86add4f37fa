// Explains the two ways of choosing names with this wiki's own counts, and asks for one.
import { table } from '../report/table.js';
import { figure } from '../report/words.js';
import type { Settings } from '../settings/schema.js';
import type { Wiki } from '../wiki/wiki.js';
import { type Counts, countSelections, type Selection } from './count-selections.js';
import type { Dialogue } from './interview.js';

const WIDTH = 100;

const MEANINGS: Record<Selection, string> = {
  confident:
    'Names with good evidence. Doubtful ones are suggested, for "waymark review". Up to 60 articles, it is generous. Recommended.',
  generous: 'The same, and nearly every plain heading, however large the wiki grows. For a personal wiki.',
};
const SELECTIONS = Object.keys(MEANINGS) as Selection[];

function countsTable(counts?: Counts): string[] {
  const figures = (select: Selection) =>
    counts ? [figure(counts[select].created), figure(counts[select].suggested)] : [];
  const rows = [
    ['Choice', ...(counts ? ['Creates', 'Suggests'] : []), 'Which names'],
    ...SELECTIONS.map((select) => [select, ...figures(select), MEANINGS[select]]),
  ];
  const room = Math.min(WIDTH, process.stdout.columns || WIDTH) - 2;
  return table(rows, room)
    .trimEnd()
    .split('\n')
    .map((line) => `  ${line}`);
}

/** Returns the choice, if it was asked for. `index` says whether to index, and `given` that the choice is made. */
export async function offerSelection(
  dialogue: Dialogue,
  settings: Settings,
  wiki: Wiki,
  { index, given }: { index?: boolean; given: boolean },
): Promise<Selection | undefined> {
  const { ask, say, log, onProgress, signal } = dialogue;
  if (ask && index === undefined) {
    await say(
      '',
      'Waymark can index the wiki now and count the redirects that it would get. That reads',
      'every article and writes nothing to the wiki. Ctrl-C stops it; the settings are saved.',
    );
  }
  const counting = index ?? (await ask?.confirm('Index it now?', true));
  let counts: Counts | undefined;
  try {
    if (counting) counts = await countSelections(settings, wiki, log, onProgress);
  } catch (error) {
    // The usual advice, to run the command again, would be wrong: init has done its work.
    if (!signal.aborted) throw error;
    await say('', `Stopped, with select set to ${settings.select}. The next run goes on with the index.`);
    return undefined;
  }
  const asking = ask && !given;
  if (!counts && !asking) return undefined;
  await say('', `Which names should become redirects on ${wiki.info.name}?`, '');
  await say(...countsTable(counts), '');
  if (asking) return ask.choice('Which one?', SELECTIONS, 'confident');
  const current = settings.generous && settings.select === 'confident' ? 'generous' : settings.select;
  await say(`It is set to ${current}. The settings "select" and "generous" change that.`);
  return undefined;
}
