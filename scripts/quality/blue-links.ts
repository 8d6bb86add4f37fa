// npx tsx scripts/quality/blue-links.ts DUMP LINKS: imports and backfills a wiki, and has an editor who wrote none of it
// save each line of LINKS, "link text -> Page#Section" or "A sentence with a [[link]]. -> Page#Section", in a browser.
// " | " parts places that are equally right. It counts the links that lead there after at most one click on the card,
// and points the others there with the picker.
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { chunks } from '../../src/collections.js';
import { UsageError } from '../../src/errors.js';
import { DEFAULT_SITE } from '../../src/site.js';
import { toTitle } from '../../src/titles.js';
import { setUp } from '../demo/stage.js';
import { launchBrowser } from '../lib/browser.js';
import { main } from '../lib/native-tools.js';
import { colourOfLink, redirectsOn } from '../wiki/audit.js';
import { ACCOUNTS } from '../wiki/scratch.js';

const LINKS_PER_SAVE = 5;

const rowOf = (page: Page, name: string) =>
  page.locator(`.mw-waymark-link[data-key=${JSON.stringify(`#${name}`)}]`);

/** Types the page's title, and takes the section from its list. */
async function pick(page: Page, name: string, place: string): Promise<void> {
  await rowOf(page, name).locator('button[value=pick]').click();
  const picker = page.locator('.mw-waymark-picker.oo-ui-window-ready');
  await picker.getByRole('searchbox').fill(place.replace(/#.*/, ''));
  await picker.locator(`:not([aria-busy]) > [data-place=${JSON.stringify(place)}] strong`).click();
  await page.keyboard.press('Enter');
  await picker.waitFor({ state: 'hidden' });
}

/** Returns whether the card shows that place for the name, with a button. */
async function choose(page: Page, name: string, place: string): Promise<boolean> {
  const [title = '', section = ''] = place.split('#');
  const row = rowOf(page, name);
  const inSection = section
    ? `[data-section=${JSON.stringify(section)}]`
    : ':is(:not([data-section]), [data-section=""])';
  const choice = `.mw-waymark-choice[data-page=${JSON.stringify(title)}]${inSection}`;
  const button = row.locator(`${choice} button[value=accept]`);
  if (!(await button.isVisible())) return false;
  await button.click();
  // The place that a redirect leads to comes first.
  await row
    .and(page.locator('.mw-waymark-link-made'))
    .locator('.mw-waymark-choice')
    .first()
    .and(page.locator(choice))
    .waitFor();
  return true;
}

main(async () => {
  const [dump, file] = process.argv.slice(2);
  if (!dump || !file) throw new UsageError('Give a dump, and a file of lines "link text -> Page#Section".');
  const links = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => {
      const [written = '', place = ''] = line.split(' -> ');
      const text = /\[\[(.+?)\]\]/.exec(written)?.[1];
      return {
        text: text ?? written,
        sentence: text ? written : `See [[${written}]].`,
        places: place.split(' | '),
      };
    });
  const { wiki, waymark } = await setUp({}, dump);
  const browser = await launchBrowser();
  try {
    const admin = await wiki.login('admin');
    for (const { text } of links)
      if ((await admin.text(text)) !== null)
        throw new UsageError(`The wiki has a page "${text}" already. Write another link in its place.`);
    await waymark.json('backfill');
    await waymark.watch();
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(wiki.pageUrl('Special:UserLogin'));
    await page.fill('#wpName1', ACCOUNTS.editor.username);
    await page.fill('#wpPassword1', ACCOUNTS.editor.password);
    await page.click('#wpLoginAttempt');
    const counts = { 'no click': 0, 'one click': 0, picker: 0, missed: 0 };
    for (const [number, batch] of [...chunks(links, LINKS_PER_SAVE)].entries()) {
      const title = `Trial ${number}`;
      await page.goto(`${wiki.pageUrl(title)}&action=edit`);
      await page.fill('#wpTextbox1', batch.map(({ sentence }) => sentence).join(' '));
      await page.click('#wpSave');
      await page.locator('.mw-waymark-outcome').waitFor();
      await waymark.quiet();
      for (const { text, places } of batch) {
        const name = toTitle(text, DEFAULT_SITE);
        const unasked = (await redirectsOn(admin))[name];
        let way: keyof typeof counts | undefined = places.includes(unasked ?? '') ? 'no click' : undefined;
        for (const place of places) way ??= (await choose(page, name, place)) ? 'one click' : undefined;
        if (!way) await pick(page, name, places[0] ?? '');
        await waymark.quiet();
        const lands = places.includes((await redirectsOn(admin))[name] ?? '');
        const isBlue = lands && (await colourOfLink(wiki, title, name)) === 'blue';
        const outcome = isBlue ? (way ?? 'picker') : 'missed';
        counts[outcome]++;
        console.log(`${outcome}: ${text}${unasked && way !== 'no click' ? `, which led to ${unasked}` : ''}`);
      }
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: `${process.env.SCREENSHOTS}-${number}.png` });
    }
    console.log(counts);
  } finally {
    await Promise.all([browser.close(), waymark.dispose()]);
    await wiki.stop();
  }
});
