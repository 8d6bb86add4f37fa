import { messageOf, UsageError, WaymarkError } from '../../errors.js';
import { printable } from '../../text/printable.js';
import { type ByteSource, openSource } from './bytes.js';
import { ExportReader } from './export.js';
import { type Dump, DumpFault, type DumpPage } from './types.js';
import { XmlFeed } from './xml.js';

export type { Dump, DumpPage };

const VERDICTS = {
  truncated: ['is truncated', 'Download or export it again.'],
  corrupt: ['is corrupt', 'Download or export it again.'],
  foreign: ['is not a MediaWiki XML export', 'Use a file from Special:Export or dumpBackup.php.'],
  packed: ['cannot be unpacked', 'Unpack it first.'],
} as const;

function unreadable(name: string, error: unknown): UsageError {
  if (error instanceof UsageError) return error;
  const cause =
    (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'there is no such file' : messageOf(error);
  return new UsageError(printable(`Cannot read ${name}: ${cause}. Give the path of an XML export.`));
}

/** Opens a MediaWiki XML export, plain or packed, and reads its header. `-` is standard input. */
export async function openDump(file: string): Promise<Dump> {
  const name = file === '-' ? 'Standard input' : file;
  let source: ByteSource;
  try {
    source = openSource(file);
  } catch (error) {
    throw unreadable(name, error);
  }
  const reader = new ExportReader();
  const feed = new XmlFeed(reader);

  function explain(error: unknown): WaymarkError {
    if (source.bytes === 0 && !(error instanceof DumpFault)) return unreadable(name, error);
    // The scanner, which decodes the text, could not be loaded.
    if (error instanceof WaymarkError) return error;
    const [verdict, fix] =
      error instanceof DumpFault ? VERDICTS[error.kind] : ['cannot be read', 'Try again.'];
    const where = [
      `byte ${feed.position}`,
      source.packed ? ` of the XML, within the first ${source.bytes} packed bytes` : '',
      reader.title ? `, after the title "${reader.title.slice(0, 255)}"` : '',
    ].join('');
    const place = error instanceof DumpFault && error.kind === 'packed' ? '' : ` (at ${where})`;
    const advice = (error instanceof DumpFault && error.fix) || fix;
    return new WaymarkError(printable(`${name} ${verdict}: ${messageOf(error)}${place}. ${advice}`));
  }

  let ended = false;
  let failure: WaymarkError | undefined;
  /** Keeps a failure for later, so that the pages before it are still handed out. */
  async function advance(): Promise<void> {
    try {
      const next = await source.chunks.next();
      if (ended) return;
      if (!next.done) return feed.write(next.value);
      feed.end();
    } catch (error) {
      if (!ended) failure = explain(error);
      reader.flush();
    }
    await close();
  }

  function close(): Promise<void> {
    ended = true;
    return source.close();
  }

  async function* batches(): AsyncGenerator<DumpPage[]> {
    try {
      while (!ended || reader.pages.length > 0) {
        if (reader.pages.length > 0) yield reader.pages.splice(0);
        else await advance();
      }
      if (failure) throw failure;
    } finally {
      await close();
    }
  }

  while (!ended && !reader.headerRead) await advance();
  if (failure && !reader.headerRead) throw failure;
  return {
    site: reader.site,
    base: reader.base,
    pages: batches(),
    progress: () => ({ bytes: source.bytes, total: source.total }),
    close,
  };
}
