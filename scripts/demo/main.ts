// Shows Waymark at work on a throwaway MediaWiki, and fails unless the wiki bears out each step.
// Usage: npm run demo [-- --keep]
import { messageOf, WaymarkError } from '../../src/errors.js';
import { eventually, type Waymark } from '../lib/waymark.js';
import { colourOfLink, editsBy, notLanding, redirectsOn } from '../wiki/audit.js';
import type { Person } from '../wiki/person.js';
import { ACCOUNTS } from '../wiki/scratch.js';
import {
  AFTER_ACCEPT,
  AFTER_BACKFILL,
  AFTER_LINK,
  AFTER_RENAME,
  AFTER_SAVE,
  FIRST_PAGES,
  LINKING_PAGE,
  LINKING_TEXT,
  NEW_PAGE,
  newPageText,
  SUGGESTED,
  WANTED,
} from './pages.js';
import { command, link, proved, rows, say, step, wikitext } from './screen.js';
import { setUp } from './stage.js';

const DECISIONS = 'Project:Waymark decisions';

type Redirects = Record<string, string>;

function insist(fact: boolean, otherwise: string): void {
  if (!fact) throw new WaymarkError(otherwise);
}

/** Waits for `wanted`, checks every redirect against its rendered target, and returns them all. */
async function confirm(reader: Person, wanted: Redirects): Promise<Redirects> {
  const probe = async () => {
    const found = await redirectsOn(reader);
    return Object.entries(wanted).every(([title, place]) => found[title] === place) && found;
  };
  const found = (await eventually(probe, `the redirects ${JSON.stringify(wanted)}`)) as Redirects;
  const astray = await notLanding(reader, found);
  insist(astray.length === 0, `These redirects do not land: ${astray.join(', ')}.`);
  return found;
}

async function show(waymark: Waymark, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await waymark.run(...args);
  command(args, stdout);
  insist(code === 0, `That command exited with ${code}:\n${stderr}`);
  return stdout;
}

async function demo(keep: boolean): Promise<void> {
  step('A real wiki with two articles');
  const { wiki, waymark } = await setUp();
  const editor = await wiki.login('editor');
  const { generator } = (await editor.api({ action: 'query', meta: 'siteinfo' })).query.general;
  say(`${generator} is running at ${wiki.url}`);
  const init = await waymark.run('init', '--pages-only');
  insist(init.code === 0, `The Aliases template was not created:\n${init.stderr}`);
  for (const [title, text] of Object.entries(FIRST_PAGES)) {
    await editor.save(title, text);
    wikitext(title, text);
  }
  insist(Object.keys(await redirectsOn(editor)).length === 0, 'The new wiki has redirects already.');
  async function allAre(colour: 'red' | 'blue'): Promise<void> {
    for (const name of ['Mutex', 'Ticket lock', 'Deadlocks'])
      insist((await colourOfLink(wiki, 'Concurrency', name)) === colour, `[[${name}]] is not ${colour}.`);
  }
  await allAre('red');
  proved('[[mutex]], [[ticket lock]] and [[deadlocks]] are red links.');

  step('Preview: what one page would get');
  const edits = (await editsBy(editor)).length;
  const preview = await show(waymark, 'preview', 'Mutex vs spin lock');
  insist(preview.includes('Ticket lock'), 'The preview leaves out "Ticket lock".');
  insist((await editsBy(editor)).length === edits, 'The preview wrote to the wiki.');
  proved('Nothing was written.');

  step('Backfill: the whole wiki');
  const backfill = await show(waymark, 'backfill');
  const made = await confirm(editor, AFTER_BACKFILL);
  insist(!('See also' in made), '"See also" became a redirect.');
  await allAre('blue');
  proved(`The red links are blue, and all ${Object.keys(made).length} redirects land.`);
  wikitext('Ticket lock', (await editor.text('Ticket lock')) ?? '');

  step('Decide: a person accepts a suggestion');
  const wasSuggested =
    new RegExp(`^ *(?:suggest +)?${SUGGESTED} `, 'm').test(backfill) && !(SUGGESTED in made);
  insist(wasSuggested, `The backfill did not suggest "${SUGGESTED}".`);
  say(`"${SUGGESTED}" was only suggested: this red link is like a title, but may mean something else.`);
  say('"waymark review" shows suggestions in a browser, where one key decides. A command does it too:');
  console.log();
  await show(waymark, 'accept', SUGGESTED);
  await confirm(editor, AFTER_ACCEPT);
  const line = (await editor.text(DECISIONS))?.match(/^\*.*/m)?.[0] ?? '';
  insist(line.includes(SUGGESTED), `${DECISIONS} lacks the decision.`);
  wikitext(DECISIONS, line);
  proved('The redirect lands, and the wiki itself remembers the decision.');

  step('Watch: every save from now on');
  const daemon = await waymark.watch();
  command(['watch']);
  async function saveAndSee(story: string, heading: string, wanted: Redirects): Promise<void> {
    console.log();
    say(story);
    await editor.save(NEW_PAGE, newPageText(heading));
    const saved = performance.now();
    const found = await confirm(editor, wanted);
    const seconds = ((performance.now() - saved) / 1000).toFixed(1);
    rows(Object.keys(wanted).map((title) => ['', title, '→', found[title] ?? '']));
    proved(`Seen on the wiki ${seconds} s after the save.`);
  }
  await saveAndSee(
    `An editor saves "${NEW_PAGE}", with a heading "Green thread".`,
    'Green thread',
    AFTER_SAVE,
  );
  await saveAndSee(
    'The editor renames the heading, and the old name follows it.',
    'Virtual thread',
    AFTER_RENAME,
  );

  step('Link: it turns blue while the editor watches');
  insist((await editor.text(WANTED)) === null, `"${WANTED}" exists already.`);
  say(`The wiki has no page "${WANTED}", and an editor links to it all the same.`);
  wikitext(LINKING_PAGE, LINKING_TEXT);
  const sent = performance.now();
  await editor.save(LINKING_PAGE, LINKING_TEXT);
  const isBlue = async () => (await colourOfLink(wiki, LINKING_PAGE, WANTED)) === 'blue';
  await eventually(isBlue, 'the link to turn blue');
  const seconds = ((performance.now() - sent) / 1000).toFixed(1);
  await confirm(editor, AFTER_LINK);
  proved(`${seconds} s after the save the page shows the link blue, and it leads to ${AFTER_LINK[WANTED]}.`);

  step(keep ? 'Look around' : 'Where it all was');
  const links = [
    ['The page that turned blue', wiki.pageUrl(LINKING_PAGE)],
    ['A redirect', wiki.pageUrl('Ticket lock')],
    ['All of them', wiki.pageUrl('Category:Automatic redirects')],
    ["The bot's edits", wiki.pageUrl('Special:Contributions/WaymarkBot')],
    ['The decisions', wiki.pageUrl(DECISIONS)],
    ["A page's plan", wiki.pageUrl('Special:Waymark/Concurrency')],
  ];
  for (const [what = '', url = ''] of links) {
    insist((await fetch(url)).ok, `${url} does not open.`);
    link(what, url);
  }
  console.log();
  if (!keep) {
    insist((await daemon.stop()) === 0, `The daemon did not stop cleanly:\n${daemon.stderr}`);
    await wiki.stop();
    return say('The wiki is gone again. To click around in it: npm run demo -- --keep');
  }
  say(`Edit any page, or log in as ${ACCOUNTS.admin.username} with ${ACCOUNTS.admin.password}.`);
  const review = waymark.start('review', '--no-open');
  link('The review page, whose link works once', await eventually(() => review.stdout.trim(), 'the review'));
  say('Ctrl-C stops the bot and deletes the wiki.');
  const code = await daemon.code;
  // Ctrl-C reaches the daemon too, which then ends well.
  insist(code === 0, `The daemon ended:\n${daemon.stderr}`);
}

const args = process.argv.slice(2);
if (args.some((arg) => arg !== '--keep')) {
  console.error('The only option is --keep, as in: npm run demo -- --keep');
  process.exit(2);
}
// Exiting runs the clean-up, which dying of the signal would not.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(130));
// A signal sent to npm alone ends the shell between npm and this process, and goes no further.
const parent = process.ppid;
setInterval(() => process.ppid === parent || process.exit(130), 500);
process.stdout.on('error', () => process.exit(1));
try {
  // Without the "--", npm takes the option for its own and passes it on like this.
  await demo(args.includes('--keep') || process.env.npm_config_keep === 'true');
  process.exit(0);
} catch (error) {
  console.error(`\nThe demo failed. ${messageOf(error)}`);
  process.exit(1);
}
