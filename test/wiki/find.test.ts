import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { scene, section } from '../support/scene.js';

const HIDE_SECRETS = `$wgHooks['getUserPermissionsErrors'][] = static function ( $title, $user, $action, &$result ) {
  $result = 'badaccess-group0';
  return $user->isRegistered() || strpos( $title->getText(), 'Secret' ) !== 0;
};`;

test('find follows the wiki with and without a daemon, writes nothing, and keeps no restricted word', async () => {
  const { waymark, editor, proxy } = await scene({
    php: NO_RATE_LIMITS + HIDE_SECRETS,
    settings: { select: 'wanted' },
  });
  const placesOf = async (name: string) =>
    (await waymark.json('find', name))[0].places.map(({ target, fragment }) => `${target}#${fragment}`);
  await editor.save('Firing', section('Bisque firing'));
  await editor.save('Secret recipes', section('Bisque zebra', 'It takes quagga ash.'));
  expect(await placesOf('bisque')).toEqual(['Firing#Bisque firing']);
  expect(await placesOf('quagga')).toEqual([]);
  expect(readFileSync(join(waymark.stateDir, 'state.db'), 'latin1')).not.toContain('quagga');

  await editor.save('Firing', section('Biscuit firing'));
  expect(await placesOf('bisque')).toEqual([]);
  await waymark.watch();
  await editor.save('Wheels', section('Kick wheel'));
  await waymark.quiet();
  expect(await placesOf('kickwheels')).toEqual(['Wheels#Kick wheel']);
  expect(proxy.seen.filter(({ params }) => params.token)).toEqual([]);
});
