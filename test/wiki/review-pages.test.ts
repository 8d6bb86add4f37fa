// The checklists, in "waymark review" and on Special:WaymarkSuggestions, with a daemon at work behind both.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.js';
import { eventually } from '../../scripts/lib/waymark.js';
import { ACCOUNTS, freePort } from '../../scripts/wiki/scratch.js';
import { scene, section } from '../support/scene.js';
import { errorsOf, extensionSettings, SECRET } from './extension-support.js';

const KINDS = 'Amber Birch Cedar Dune Elm Flint Garnet Hazel Iris Jade'.split(' ');
const THINGS = ['kiln', 'glaze', 'wheel', 'slip', 'mould', 'vase', 'bowl'];
const FORMS = [
  'Write combining buffer (WCB)',
  'Write combining buffer',
  'WCB',
  'WCB (write combining buffer)',
];
const HIDE_SECRETS = `$wgHooks['getUserPermissionsErrors'][] = static function ( $title, $user, $action, &$result ) {
  $result = 'badaccess-group0';
  return strpos( $title->getText(), 'Secret' ) !== 0 || $user->getName() !== '${ACCOUNTS.editor.username}';
};`;

const box = (page: Page, name: string) => page.getByRole('checkbox', { name }).last();

test('checklists have one order, and pages are decided for good, in a review and on the wiki', async () => {
  const port = await freePort();
  // No score reaches 1, so every plausible heading is a suggestion.
  const settings = { threshold: 1, listen: { port, secret: SECRET } };
  const { wiki, waymark, admin, redirects } = await scene({ settings });
  wiki.configure(extensionSettings(wiki, port) + HIDE_SECRETS);
  for (const thing of THINGS)
    await admin.save(`Pottery ${thing}s`, KINDS.map((kind) => section(`${kind} ${thing}`)).join(''));
  await admin.save('Caches', section('Write combining buffer (WCB)') + section('Victim cache'));
  await admin.save('Ticket locking', 'Threads draw numbers.');
  await admin.save('Sequence locking', 'Readers try again.');
  await admin.save('Classical barriers', 'All wait for all.');
  await admin.save(
    'Secret plans',
    `A classified [[Ticket lockng]], [[Classical barriars]].\n${section('Classified one')}${section('Classified two')}`,
  );
  await admin.save(
    'Threads',
    'They run. Few need <nowiki><b></nowiki>[[sequence lockng]], or [[ticket lockng]]. They end.',
  );
  await admin.save('Workers', 'Fair ones use [[ticket lockng]] here.');
  const listed = async () => (await admin.text('Project:Waymark decisions'))?.match(/^\*.*/gm) ?? [];
  const made = async (thing: string) => Object.keys(await redirects()).filter((name) => name.endsWith(thing));
  await (await waymark.watch()).logged(/index is complete/);
  await waymark.quiet();
  const plans = await waymark.json('backfill', '--dry-run');
  const suggested = plans
    .flatMap(({ actions }) => actions)
    .filter(({ reason }) => reason === 'suggested').length;

  // What release 0.2 leaves when a review cannot save.
  const left = [['Old name', { name: 'Old name', verdict: 'refuse', target: null, anchor: null }]];
  writeFileSync(join(waymark.stateDir, 'review-99999999-0a1b2c3d.json'), JSON.stringify(left));
  const review = waymark.start('review');
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  const shows = (selector: string, text: string | RegExp) =>
    page.locator(selector, { hasText: text }).first().waitFor();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const goTo = (name: string) => page.getByRole('option', { name }).first().click();
  await page.goto(await eventually(() => review.stdout.trim()));
  await goTo('Red links');
  await shows('.wanted', 'Few need <b>sequence lockng, or ticket lockng.');
  expect(await listed()).toEqual(['* refuse: Old name']);
  expect(await page.locator('.checklist .name').first().innerText()).toBe('Ticket lockng');
  await shows('.wanted', '3 links');
  await shows('#views', `Suggested ${suggested}`);
  const order = await page.locator('#rows .name').allInnerTexts();

  // The wiki's list is the same, less what this editor may not read. It needs no scripts, and fits a phone.
  const phone = await browser.newPage({ javaScriptEnabled: false, viewport: { width: 360, height: 700 } });
  phone.setDefaultTimeout(120_000);
  await phone.goto(wiki.pageUrl('Special:UserLogin'));
  await phone.fill('#wpName1', ACCOUNTS.editor.username);
  await phone.fill('#wpPassword1', ACCOUNTS.editor.password);
  await phone.click('#wpLoginAttempt');
  const headings = () => phone.locator('.mw-waymark-sheet h2').allInnerTexts();
  const push = (heading: string, name: string) =>
    phone
      .locator('.mw-waymark-sheet', { has: phone.getByRole('heading', { name: heading }) })
      .getByRole('button', { name })
      .first()
      .click();
  const start = `${wiki.pageUrl('Special:WaymarkSuggestions')}&useskin=minerva`;
  await eventually(async () => (await phone.goto(start)) && (await headings()).length > 0);
  const [first, content] = [await headings(), await phone.content()];
  const firstText = await phone.locator('#mw-content-text').innerText();
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await phone.getByRole('button', { name: 'Next page' }).click();
  const second = await headings();
  expect(firstText + (await phone.locator('#mw-content-text').innerText())).toMatch(
    new RegExp(
      `suggests ${suggested} names.*Ticket lockng.*Linked from 2 pages.*Few need <b>sequence lockng`,
      's',
    ),
  );
  expect(content + (await phone.content())).not.toMatch(/Secret|classified|barriars/i);
  expect([...first, ...second].map((title) => title.replace(/^(Red links).*/, '$1'))).toEqual(
    order.filter((title) => title !== 'Secret plans'),
  );

  const [accepted = '', refused = ''] = first.filter((title) => title.startsWith('Pottery'));
  const thingOf = (title: string) => title.slice('Pottery '.length, -1);
  await phone.goto(start);
  await push(accepted, 'Accept the page');
  expect(await phone.locator('.mw-waymark-outcomes').innerText()).toContain(accepted);
  await push(refused, 'Refuse the page');
  await phone.goto(start);
  await phone.getByRole('button', { name: 'Next page' }).click();
  await box(phone, 'Ticket lockng').check();
  await box(phone, 'Sequence lockng').uncheck();
  await push('Red links', 'Accept the ticked');
  expect((await listed()).slice(1)).toEqual([
    `* accept page: ${accepted}`,
    `* refuse page: ${refused}`,
    '* accept: Ticket lockng -> Ticket locking',
    '* refuse place: Sequence lockng -> Sequence locking',
  ]);
  await expect.poll(() => made(thingOf(accepted))).toHaveLength(KINDS.length);
  await phone.goto(start);
  const rest = [await phone.locator('#mw-content-text').innerText()];
  for (const next of await phone.getByRole('button', { name: 'Next page' }).all()) {
    await next.click();
    rest.push(await phone.locator('#mw-content-text').innerText());
  }
  expect(rest.join()).not.toMatch(new RegExp(`lockng|${accepted}|${refused}`));

  // A review accepts a page but for one name, and takes the refusal of another back after a reload.
  const [whole = '', slipped = '', some = ''] = THINGS.filter(
    (one) => ![accepted, refused].map(thingOf).includes(one),
  );
  await goTo(`Pottery ${whole}s`);
  await shows('.words', `All about Elm ${whole}`);
  await box(page, `Elm ${whole}`).check();
  await box(page, `Elm ${whole}`).uncheck();
  await press('p');
  await goTo(`Pottery ${slipped}s`);
  await press('r');
  await shows('#status', '3 to save');
  await page.reload();
  await shows('#tally', '2 done');
  await press('u');
  await shows('#said', `Took back: Refused the page Pottery ${slipped}s`);
  await shows('h2', `Pottery ${slipped}s`);
  await goTo(`Pottery ${some}s`);
  await press('Shift+N');
  await box(page, `Jade ${some}`).check();
  await press('a');
  await page.locator('#views').getByRole('button', { name: 'Planned 4' }).click();
  await shows('#card', 'Also as');
  expect(await page.locator('#rows').getByRole('option').count()).toBe(1);
  await press('t');
  await page.keyboard.type('Caches#vict');
  await press('Enter');
  await shows('#said', '→ Caches § Victim cache');
  await page.click('#finish');
  expect(await review.code, review.stderr).toBe(0);
  expect((await listed()).slice(5).sort()).toEqual(
    [
      `* accept page: Pottery ${whole}s`,
      `* refuse: Elm ${whole}`,
      `* accept: Jade ${some} -> Pottery ${some}s#Jade ${some}`,
      ...FORMS.map((name) => `* accept: ${name} -> Caches#Victim cache`),
    ].sort(),
  );
  await expect.poll(() => made(whole)).toHaveLength(KINDS.length - 1);
  await waymark.quiet();
  expect([await made(thingOf(refused)), await made(slipped), await made(some)]).toEqual([
    [],
    [],
    [`Jade ${some}`],
  ]);
  expect([...errors, ...errorsOf(wiki)]).toEqual([]);
});
