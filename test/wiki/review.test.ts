import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.js';
import { eventually, type Waymark } from '../../scripts/lib/waymark.js';
import { isEdit } from '../support/proxy.js';
import { notLanding, scene, section } from '../support/scene.js';

const LIST = 'Project:Waymark decisions';
const HOSTILE = `O'Neil "&" onload=alert(1) $& \\`;
const HOSTILE_SECTION = '<img src=x onerror=alert(1)> {{x}} [[y]] ~~~';

async function startReview(waymark: Waymark) {
  const running = waymark.start('review');
  await running.logged(/Open this link/);
  return { running, link: await eventually(() => running.stdout.trim()) };
}

/** How many decisions have reached the command and are not on the wiki. */
const unsaved = ({ stateDir }: Waymark) =>
  readdirSync(stateDir)
    .filter((name) => /^review-.*\.json$/.test(name))
    .flatMap((name) => JSON.parse(readFileSync(join(stateDir, name), 'utf8'))).length;

test('names are accepted and refused in the browser, in few edits, and no decision is lost', async () => {
  const { waymark, editor, admin, proxy, redirects } = await scene({ settings: { threshold: 1 } });
  const script = '<nowiki><script>alert(1)</script></nowiki> stays text in the excerpt of this section.';
  await editor.save('Locks', section('Ticket lock') + section('Futex', script) + section('Back-pressure'));
  await editor.save(
    'Queues',
    `Mind the [[${HOSTILE}]].\n${section('Ring buffer')}${section('Work stealing')}${section('Back-pressure')}`,
  );
  await editor.save('Markup', section(`<nowiki>${HOSTILE_SECTION}</nowiki>`) + section('Wiki Tables'));
  const listed = async () => ((await editor.text(LIST))?.match(/^\*.*/gm) ?? []).sort();
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await (await browser.newContext()).newPage();
  const surprises: string[] = [];
  page.on('dialog', (dialog) =>
    dialog.type() === 'beforeunload' ? dialog.accept() : surprises.push(dialog.message()),
  );
  page.on('pageerror', (error) => surprises.push(error.message));
  page.on(
    'request',
    (request) => request.url().startsWith('http://127.0.0.1:') || surprises.push(request.url()),
  );
  const shows = (selector: string, text: string) =>
    page.locator(selector, { hasText: text }).first().waitFor();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const view = (name: string) => page.locator('#views').getByRole('button', { name }).click();
  async function find(search: string) {
    await press('/');
    await page.fill('#search', search);
    await press('Enter');
  }

  const first = await startReview(waymark);
  await page.goto(first.link);
  await view('Suggested');
  await shows('#tally', '5 to go');
  await find('ticket');
  await shows('.excerpt', 'All about Ticket lock');
  await press('r', 'u', 'a');
  await find('futex');
  await shows('.excerpt', '<script>alert(1)</script> stays text');
  await press('r');
  await find('');
  await view('Ties');
  await shows('.excerpt', 'All about Back-pressure');
  const [left, right] = [
    await page.locator('.place').nth(0).boundingBox(),
    await page.locator('.place').nth(1).boundingBox(),
  ];
  expect(right?.y).toBe(left?.y);
  await page.locator('.place', { hasText: 'Queues' }).getByRole('button').click();
  await view('Suggested');
  await find('ring buffer');
  await press('a', 'u');
  await find('tables');
  await press('e');
  await page.fill('#respell-input', 'queues');
  await press('Enter');
  await shows('#respell-error', '"Queues" exists already');
  await page.fill('#respell-input', 'wiki table');
  await press('Enter');
  await shows('#said', 'in place of Wiki Tables');
  await find('');
  await press('w');
  await shows('#status', 'All saved · 3 redirects');
  const made = {
    'Ticket lock': 'Locks#Ticket lock',
    'Wiki table': 'Markup#Wiki Tables',
    'Back-pressure': 'Queues#Back-pressure',
  };
  expect(await redirects()).toEqual(made);
  expect(await listed()).toHaveLength(5);
  expect(await listed()).toContain('* refuse: Futex');
  expect(
    proxy.seen.filter((one) => isEdit(one) && one.params.title?.includes('decisions')).length,
  ).toBeLessThanOrEqual(2);

  // A saved decision is taken back, and a red link is pointed by hand, on a phone.
  await page.setViewportSize({ width: 360, height: 700 });
  await page.getByRole('option', { name: 'Futex' }).click();
  await press('x');
  await view('Red links');
  await shows('#card', `${HOSTILE} on Queues`);
  expect(await page.textContent('h2 .name')).toBe(HOSTILE);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.click('#accept');
  await page.fill('#aim-input', 'Markup#Nothing');
  await press('Enter');
  await shows('#aim-error', 'has no section');
  await page.fill('#aim-input', 'Markup#');
  await shows('#aim-options', HOSTILE_SECTION);
  await press('ArrowDown', 'Enter');
  await shows('#said', `Accepted ${HOSTILE}`);
  await shows('#status', '2 to save');
  expect(await first.running.stop('SIGINT'), first.running.stderr).toBe(0);
  expect(await listed()).not.toContain('* refuse: Futex');
  expect((await redirects())[HOSTILE]).toBe(`Markup#${HOSTILE_SECTION}`);
  expect(await notLanding(admin, await redirects())).toEqual([]);
  expect((await waymark.json('status'))[0].runs).toMatchObject([{ command: 'review', created: 4 }]);

  // The wiki goes down, the tab is closed and the command is ended.
  const second = await startReview(waymark);
  await page.goto(second.link);
  await shows('h2', 'Queues');
  proxy.handler = () => 'drop';
  await press('p', 'w');
  await shows('#trouble', 'Your decisions are kept');
  await shows('h2', 'Names from several pages');
  await press('r');
  await page.close();
  // The last decision's request outlives the tab, and may still be on its way.
  await expect.poll(() => unsaved(waymark)).toBe(2);
  expect(await second.running.stop('SIGINT')).toBe(1);
  expect(second.running.stderr).toContain('The unsaved decisions (2) are kept');
  proxy.handler = undefined;
  expect(await (await startReview(waymark)).running.stop('SIGINT')).toBe(0);
  expect(await listed()).toContain('* refuse: Futex');
  expect(await redirects()).toMatchObject({
    'Ring buffer': 'Queues#Ring buffer',
    'Work stealing': 'Queues#Work stealing',
  });
  expect(surprises).toEqual([]);
});
