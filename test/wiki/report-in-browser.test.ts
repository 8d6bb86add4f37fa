import { expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.js';
import { renderPlans } from '../../src/report/index.js';
import { create, HOSTILE, pageUrlAt, planOf, skip } from '../unit/report/samples.js';

const PHONE = { width: 360, height: 740 };

it('the HTML report of a big wiki is short, fits a phone, filters, and obeys no name', async () => {
  const pages = Array.from({ length: 500 }, (_, index) => ({
    page: `Page ${index}`,
    actions: [
      create(index === 0 ? 'W'.repeat(200) : `Made ${index}`),
      skip(index === 400 ? 'Crème brûlée' : `Perhaps ${index}`, 'suggested', { score: 1 - index / 500 }),
      skip(`Overview ${index}`, 'generic', { target: `Page ${index}` }),
    ],
  }));
  const context = { heading: 'Dry run', pageUrl: pageUrlAt('https://wiki.example') };
  const html = await renderPlans([...pages, ...HOSTILE.map(planOf)], 'html', context);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: PHONE, offline: true });
  const surprises: string[] = [];
  page.on('request', (request) => surprises.push(request.url()));
  page.on('dialog', (dialog) => surprises.push(dialog.message()));
  page.on('console', (message) => surprises.push(message.text()));
  page.on('pageerror', (error) => surprises.push(error.message));
  await page.setContent(html);
  const size = () => page.evaluate(() => [document.documentElement.scrollWidth, document.body.scrollHeight]);
  const [width, height] = await size();
  expect(width).toBe(PHONE.width);
  expect(height).toBeLessThan(PHONE.height * 8);

  const shown = async (typed: string) => {
    await page.getByLabel('Filter').fill(typed);
    return page.locator(':is(td:first-child, li, h2):visible').allTextContents();
  };
  expect(await shown('brulee CREME')).toEqual(['Suggested (517)', 'Crème brûlée']);
  expect(await shown('could have this heading 377')).toEqual(['Skipped (517)', 'Page 377: Overview 377']);
  expect(await shown('<img')).toContain('<img src=x onerror=alert(1)>');
  expect(await shown('no such name')).toEqual([]);
  expect(await page.locator('output').textContent()).toBe('0 lines match');
  await page.getByLabel('Filter').fill('');
  expect(await size()).toEqual([width, height]);
  expect(surprises).toEqual([]);
});
