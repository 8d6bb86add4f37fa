import { expect, test } from 'vitest';
import { isEdit } from '../support/proxy.js';
import { notLanding, scene, section } from '../support/scene.js';
import { reviewer, unsaved } from './review-support.js';

const LIST = 'Project:Waymark decisions';
const HOSTILE = `O'Neil "&" onload=alert(1) $& \\`;
const HOSTILE_SECTION = '<img src=x onerror=alert(1)> {{x}} [[y]] ~~~';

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
  const { page, shows, press, start, view, find } = await reviewer(waymark);

  const first = await start();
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
  await shows('#respell-error', 'A page with this title exists');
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
  expect(await first.stop('SIGINT'), first.stderr).toBe(0);
  expect(await listed()).not.toContain('* refuse: Futex');
  expect((await redirects())[HOSTILE]).toBe(`Markup#${HOSTILE_SECTION}`);
  expect(await notLanding(admin, await redirects())).toEqual([]);
  expect((await waymark.json('status'))[0].runs).toMatchObject([{ command: 'review', created: 4 }]);
});

test('decisions outlive a wiki that hangs, and the next review says what becomes of each', async () => {
  const { waymark, editor, proxy, redirects } = await scene({ settings: { threshold: 1 } });
  const names = [...'ABCDEFGHIJKL'].map((letter) => `${letter}${'aeiou'[letter.charCodeAt(0) % 5]}rn lock`);
  const [gone = '', ...kept] = names;
  await editor.save('Locks', names.map((name) => section(name)).join(''));
  const { page, shows, press, start, view, find, answer } = await reviewer(waymark);

  const first = await start();
  proxy.handler = () => 'hang';
  await page.reload();
  await view('Suggested');
  await press('a', 'w', ...kept.map(() => 'a'));
  await shows('#status', '12 to save');
  await expect.poll(() => unsaved(waymark)).toBe(12);
  proxy.handler = () => 'drop';
  expect(await first.stop('SIGINT')).toBe(1);
  expect(first.stderr).toContain('The unsaved decisions (12) are kept');

  // The list is saved, and then the wiki hangs again.
  await editor.save('Locks', kept.map((name) => section(name)).join(''));
  proxy.handler = (one) => (isEdit(one) && !one.params.title?.includes('decisions') ? 'hang' : undefined);
  const second = await start();
  await shows('#status', /^Saved · 1[12] waiting/);
  await second.stop('SIGKILL');
  expect([unsaved(waymark), await redirects()]).toEqual([0, {}]);

  proxy.handler = undefined;
  const third = await start();
  await shows('#status', 'All saved · 11 redirects · 1 not made');
  await shows('#trouble', `“${gone}” got no redirect. "Locks" has no section`);
  expect(Object.keys(await redirects()).sort()).toEqual(kept);
  await third.stop('SIGINT');

  // The next edit is due in ten minutes, and Ctrl-C does not wait for it.
  waymark.configure({ threshold: 1, limits: { editsPerMinute: 0.1 } });
  const fourth = await start();
  await view('Decided');
  await find(kept[3] as string);
  await shows('.verdict', 'accepted · redirect made');
  await answer('t', `Locks#${kept[0]}`);
  await press('w');
  await shows('.verdict', /accepted · waiting until \d/);
  expect(await fourth.stop('SIGINT'), fourth.stderr).toBe(0);
  expect(fourth.stderr).toContain('Some redirects still wait');
});
