import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ACCOUNTS, NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { scene } from '../support/scene.js';

test('a wrong password is not sent at every restart, and a throttle is waited out', async () => {
  const throttle = (count: number) =>
    `${NO_RATE_LIMITS} $wgPasswordAttemptThrottle = [ [ 'count' => ${count}, 'seconds' => 300 ] ];`;
  const { wiki, waymark, proxy } = await scene({ php: throttle(5) });
  const record = join(waymark.stateDir, 'failed-logins.json');
  waymark.env.WAYMARK_PASSWORD = 'w'.repeat(32);
  for (let start = 1; start <= 5; start++) {
    const says = start < 5 ? /Special:BotPasswords\.\n/ : /failed: Incorrect.*does not lock the account/;
    expect(await waymark.run('watch')).toMatchObject({ code: 2, stderr: expect.stringMatching(says) });
  }
  expect(proxy.seen.filter(({ params }) => params.action === 'login')).toHaveLength(4);
  expect(readFileSync(record, 'utf8')).not.toContain(waymark.env.WAYMARK_PASSWORD);

  // The four failures now fill the wiki's throttle, which refuses the right password too.
  wiki.configure(throttle(4));
  waymark.env.WAYMARK_PASSWORD = ACCOUNTS.bot.password;
  const daemon = waymark.start('watch');
  await daemon.logged(/throttles logins.*Waiting/);
  wiki.configure(throttle(5));
  await daemon.logged(/watching/);
  expect(daemon.stderr).not.toContain('BotPasswords');
  expect(existsSync(record)).toBe(false);
});
