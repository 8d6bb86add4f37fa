// Retakes the pictures in docs/images, from the demo's pages.
// Usage: npm run screenshots
import { fileURLToPath } from 'node:url';
import { launchBrowser } from '../lib/browser.js';
import { eventually } from '../lib/waymark.js';
import { FIRST_PAGES, NEW_PAGE, newPageText } from './pages.js';
import { setUp } from './stage.js';

const picture = (name: string) => fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url));

// A wiki this small would get nearly every name unasked. This threshold gives it the suggestions of a grown one.
const { wiki, waymark } = await setUp({ threshold: 0.6 });
const editor = await wiki.login('editor');
await waymark.run('init', '--pages-only');
for (const [title, text] of Object.entries({ ...FIRST_PAGES, [NEW_PAGE]: newPageText('Green thread') }))
  await editor.save(title, text);
await waymark.run('backfill');
const daemon = await waymark.watch();
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1120, height: 700 } });
page.setDefaultTimeout(120_000);

await page.goto(wiki.pageUrl('Special:Waymark/Concurrency'));
await page.locator('#mw-waymark-suggested').waitFor();
await page.locator('#content').screenshot({ path: picture('special-page') });

await page.goto(`${wiki.pageUrl('Counters')}&action=edit`);
await page.fill(
  '#wpTextbox1',
  'A shared counter needs a [[swap]] or a [[ticket lock]], unless it is [[sharded]].',
);
await page.click('#wpSave');
await page.getByRole('button', { name: 'Make the redirect' }).first().waitFor();
await page.locator('.mw-waymark-outcome').screenshot({ path: picture('card') });

// A review is of what waits, so no daemon may take its pick first.
await daemon.stop('SIGINT');
const GLOSSARY = {
  'Critical section': 'Code that only one thread may run at a time.',
  'Priority inversion': 'An urgent thread waits for a lock that a less urgent one holds.',
  Livelock: 'Threads keep giving way to each other, and none gets on.',
  'Memory barrier': 'Keeps the processor from reordering reads and writes across it.',
  Starvation: 'A thread never gets its turn.',
  'Thundering herd': 'Many threads wake for one event, and all but one go back to sleep.',
  'False sharing': 'Two cores fight over a cache line, though they use different bytes.',
  'Words to add': '* Ask on the talk page.',
};
await editor.save(
  'Glossary',
  Object.entries(GLOSSARY)
    .map(([name, text]) => `== ${name} ==\n${text}\n`)
    .join(''),
);
const review = waymark.start('review', '--no-open');
await page.goto(await eventually(() => review.stdout.trim(), 'the link'));
await page.getByRole('option', { name: 'Red links' }).click();
await page.locator('.wanted q').waitFor();
await page.keyboard.press('a');
await page.getByRole('option', { name: 'Glossary' }).click();
await page.locator('.words', { hasText: 'cache line' }).waitFor();
await page.keyboard.press('Shift+A');
await page.getByRole('checkbox', { name: 'Words to add' }).uncheck();
await page.screenshot({ path: picture('review') });
await browser.close();
process.exit(0);
