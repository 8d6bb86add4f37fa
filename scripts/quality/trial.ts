// npm run trial -- DUMP: imports a real wiki into a throwaway MediaWiki, backfills it, and checks that no harm was done.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Waymark, writesOf } from '../lib/waymark.js';
import { editsBy, notLanding, redirectsOn } from '../wiki/audit.js';
import { NO_RATE_LIMITS, ScratchWiki } from '../wiki/scratch.js';

const [file] = process.argv.slice(2);
if (!file) {
  console.error('Usage: npm run trial -- DUMP.xml[.gz]');
  process.exit(2);
}
const bytes = readFileSync(file);
const xml = (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();

// The dumped wiki's own name and extra namespaces decide which of its titles are articles.
const namespaces = Array.from(
  xml.matchAll(/<namespace key="(4|\d{3,})"[^>]*>([\w ]+)</g),
  ([, key, name = '']) =>
    `${key === '4' ? '$wgMetaNamespace' : `$wgExtraNamespaces[${key}]`} = '${name.replaceAll(' ', '_')}';`,
);
const wiki = await ScratchWiki.start({ settings: [NO_RATE_LIMITS, ...namespaces].join(' ') });
const waymark = new Waymark(wiki.apiUrl);
try {
  writeFileSync(join(wiki.dir, 'dump.xml'), xml);
  await wiki.maintain('importDump.php', join(wiki.dir, 'dump.xml'));
  await wiki.maintain('runJobs.php');
  const admin = await wiki.login('admin');

  const made = writesOf(await waymark.json('backfill'));
  const all = await redirectsOn(admin);
  const harm = {
    'redirects that do not land': await notLanding(
      admin,
      Object.fromEntries(made.map(({ title }) => [title, all[title] ?? ''])),
    ),
    'earlier pages changed': (await editsBy(admin)).filter(({ parentid }) => parentid !== 0),
    'edits by a second backfill': writesOf(await waymark.json('backfill')),
  };
  console.log(`${made.length} redirects made`);
  for (const [what, cases] of Object.entries(harm)) {
    console.log(`${cases.length} ${what}`);
    if (cases.length > 0) process.exitCode = 1;
  }
} finally {
  await waymark.dispose();
  await wiki.stop();
}
