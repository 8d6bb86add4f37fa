// A browser on the page of "waymark review".
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.js';
import { eventually, type Waymark } from '../../scripts/lib/waymark.js';

/** How many decisions have reached the command and are not on the wiki. */
export const unsaved = ({ stateDir }: Waymark) =>
  readdirSync(stateDir)
    .filter((name) => /^review-.*\.json$/.test(name))
    .flatMap((name) => JSON.parse(readFileSync(join(stateDir, name), 'utf8'))).length;

/** The test fails on any alert, script error or request to another host. */
export async function reviewer(waymark: Waymark) {
  const browser = await launchBrowser();
  const page = await (await browser.newContext({ viewport: { width: 1200, height: 900 } })).newPage();
  const surprises: string[] = [];
  onTestFinished(async () => {
    await browser.close();
    expect(surprises).toEqual([]);
  });
  page.on('dialog', (dialog) =>
    dialog.type() === 'beforeunload' ? dialog.accept() : surprises.push(dialog.message()),
  );
  page.on('pageerror', (error) => surprises.push(error.message));
  page.on('request', (one) => one.url().startsWith('http://127.0.0.1:') || surprises.push(one.url()));
  const shows = (selector: string, text: string | RegExp) =>
    page.locator(selector, { hasText: text }).first().waitFor();
  const loaded = () => shows('#card h2', /^(?!Loading)/);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  return {
    browser,
    page,
    shows,
    press,
    async start(...flags: string[]) {
      const running = waymark.start('review', ...flags);
      await running.logged(/Open this link/);
      await page.goto(await eventually(() => running.stdout.trim()));
      await loaded();
      return running;
    },
    async view(name: string) {
      await page.locator('#views').getByRole('button', { name }).click();
      await loaded();
    },
    goTo: (title: string) => page.locator('#rows .name', { hasText: title }).first().click(),
    box: (name: string) => page.getByRole('checkbox', { name }).last(),
    ticked: () => page.locator('.checklist li:has(:checked) .name').allInnerTexts(),
    async find(search: string) {
      await press('/');
      await page.fill('#search', search);
      await press('Enter');
    },
    /** Answers the dialog that the key opens. */
    async answer(key: 't' | 'e', text: string) {
      await press(key);
      await page.fill('dialog input', text);
      await press('Enter');
      await page.locator('dialog').waitFor({ state: 'detached' });
    },
  };
}
