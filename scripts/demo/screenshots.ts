// Retakes the pictures in docs/images, from the demo's pages.
// Usage: npm run screenshots
import { fileURLToPath } from 'node:url';
import { launchBrowser } from '../lib/browser.js';
import { eventually } from '../lib/waymark.js';
import { FIRST_PAGES, NEW_PAGE, newPageText, SUGGESTED } from './pages.js';
import { setUp } from './stage.js';

const picture = (name: string) => fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url));

// A wiki this small would get nearly every name unasked. This bar gives it the suggestions of a grown one.
const { wiki, waymark } = await setUp({ threshold: 0.6 });
const editor = await wiki.login('editor');
await waymark.run('init', '--pages-only');
for (const [title, text] of Object.entries({ ...FIRST_PAGES, [NEW_PAGE]: newPageText('Green thread') }))
  await editor.save(title, text);
await waymark.run('backfill');
await waymark.watch();
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1120, height: 700 } });
page.setDefaultTimeout(120_000);

await page.goto(wiki.pageUrl('Special:Waymark/Concurrency'));
await page.locator('#mw-waymark-suggested').waitFor();
await page.locator('#content').screenshot({ path: picture('special-page') });

const review = waymark.start('review', '--no-open');
await page.goto(await eventually(() => review.stdout.trim(), 'the link'));
await page.locator('.excerpt', { hasText: /\w/ }).waitFor();
await page.getByRole('option', { name: 'Green thread' }).click();
await page.keyboard.press('a');
await page.getByRole('option', { name: SUGGESTED }).click();
await page.getByText('Links that would turn blue').waitFor();
await page.screenshot({ path: picture('review') });
await browser.close();
process.exit(0);
