// npm run trial -- DUMP: imports a real wiki into a throwaway MediaWiki, backfills it, and checks that no harm was done.
import { Waymark, writesOf } from '../lib/waymark.js';
import { editsBy, notLanding, redirectsOn } from '../wiki/audit.js';
import { importedWiki } from '../wiki/import.js';

const [file] = process.argv.slice(2);
if (!file) {
  console.error('Usage: npm run trial -- DUMP.xml[.gz]');
  process.exit(2);
}
const wiki = await importedWiki(file);
const waymark = new Waymark(wiki.apiUrl);
try {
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
