// The other tests rely on this, and without it would fail only now and then.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { scene } from '../support/scene.js';

test("a save returns only after the wiki's deferred updates", async () => {
  const php = `${NO_RATE_LIMITS} $wgHooks['RecentChange_save'][] = static function () {
    usleep( 300000 );
    touch( dirname( getenv( 'MW_CONFIG_FILE' ) ) . '/listed' );
  };`;
  const { wiki, editor } = await scene({ php });
  await editor.save('Locks', '[[Futex]]');
  // A query would not tell, as it may wait for the database's lock.
  expect(existsSync(join(wiki.dir, 'listed'))).toBe(true);
});
