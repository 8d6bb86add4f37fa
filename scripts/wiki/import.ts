// A throwaway wiki that holds the pages of a real one.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { NO_RATE_LIMITS, ScratchWiki } from './scratch.js';

export async function importedWiki(file: string, php = ''): Promise<ScratchWiki> {
  const bytes = readFileSync(file);
  return wikiHolding((file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString(), { php });
}

/** Without `linkTables` no page is parsed, which is several times faster. */
export async function wikiHolding(
  xml: string,
  { php = '', lang = /xml:lang="([\w-]+)"/.exec(xml)?.[1] ?? 'en', linkTables = true },
): Promise<ScratchWiki> {
  // The dumped wiki's own name and extra namespaces decide which of its titles are articles.
  const namespaces = Array.from(
    xml.matchAll(/<namespace key="(4|\d{3,})"[^>]*>([\w ]+)</g),
    ([, key, name = '']) =>
      `${key === '4' ? '$wgMetaNamespace' : `$wgExtraNamespaces[${key}]`} = '${name.replaceAll(' ', '_')}';`,
  );
  const wiki = await ScratchWiki.start({ lang, settings: [NO_RATE_LIMITS, php, ...namespaces].join(' ') });
  try {
    writeFileSync(join(wiki.dir, 'dump.xml'), xml);
    await wiki.maintain(
      'importDump.php',
      ...(linkTables ? [] : ['--no-updates']),
      join(wiki.dir, 'dump.xml'),
    );
    if (linkTables) await wiki.maintain('runJobs.php');
    return wiki;
  } catch (error) {
    await wiki.stop();
    throw error;
  }
}
