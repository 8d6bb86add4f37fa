// A throwaway wiki with the extension, and Waymark set up for it. Both go when the process ends.
// The wiki caches its pages and runs no jobs, so a link turns blue only by Waymark's doing.
import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Waymark } from '../lib/waymark.js';
import { importedWiki } from '../wiki/import.js';
import { freePort, NO_JOB_RUNS, ScratchWiki } from '../wiki/scratch.js';

const EXTENSION = fileURLToPath(new URL('../../hooks/extension.json', import.meta.url));

/** With `dump`, the wiki has that export's pages. */
export async function setUp(settings: object = {}, dump?: string) {
  const [port, secret] = [await freePort(), randomBytes(16).toString('hex')];
  const extension = `wfLoadExtension( 'Waymark', hex2bin( '${Buffer.from(EXTENSION).toString('hex')}' ) );
    $wgWaymarkUrl = 'http://127.0.0.1:${port}';
    $wgWaymarkSecret = '${secret}';`;
  const php = NO_JOB_RUNS + extension;
  const wiki = await (dump ? importedWiki(dump, php) : ScratchWiki.start({ settings: php }));
  const waymark = new Waymark(wiki.apiUrl, { pollSeconds: 2, listen: { port, secret }, ...settings });
  // The wiki removes itself likewise. Nothing asynchronous runs at exit, but dispose sends its signals at once.
  process.once('exit', () => {
    void waymark.dispose();
    rmSync(waymark.dir, { recursive: true, force: true, maxRetries: 5 });
  });
  return { wiki, waymark };
}
