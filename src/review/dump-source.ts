// A review of a dump, for trying Waymark with no wiki. Its decisions go to a file that accept takes.
import { closeSync, existsSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setupOf } from '../context.js';
import { parseList, withoutSubjects } from '../decisions/format.js';
import { withDecisions } from '../decisions/write.js';
import { planDump } from '../dump/plan.js';
import type { Dump, DumpPage } from '../dump/read/index.js';
import type { OnProgress } from '../indexer/rescan.js';
import type { Logger } from '../log.js';
import { draftOf } from '../preview/preview.js';
import type { Settings } from '../settings/schema.js';
import { readTextFile } from '../settings/text-file.js';
import type { Site } from '../site.js';
import { State } from '../state/state.js';
import { Gatherer } from './lists.js';
import { replaceFile } from './outbox.js';
import type { DecisionSaver, ReviewSource } from './source.js';

/** The dump's texts in a temporary file, as they may not fit in memory. */
class Texts {
  private readonly extents = new Map<string, [start: number, length: number]>();
  private readonly file: number;
  private size = 0;

  constructor() {
    const dir = mkdtempSync(join(tmpdir(), 'waymark-texts-'));
    this.file = openSync(join(dir, 'texts'), 'a+');
    process.once('exit', () => {
      closeSync(this.file);
      rmSync(dir, { recursive: true, force: true });
    });
  }

  async *keep(batches: AsyncIterable<DumpPage[]>): AsyncGenerator<DumpPage[]> {
    for await (const pages of batches) {
      for (const { title, text } of pages) {
        const bytes = Buffer.from(text ?? '');
        writeFileSync(this.file, bytes);
        this.extents.set(title, [this.size, bytes.length]);
        this.size += bytes.length;
      }
      yield pages;
    }
  }

  titles(): Iterable<string> {
    return this.extents.keys();
  }

  get(title: string): string | undefined {
    const [start, length] = this.extents.get(title) ?? [];
    if (length === undefined) return undefined;
    const bytes = Buffer.alloc(length);
    readSync(this.file, bytes, 0, length, start ?? 0);
    return bytes.toString();
  }
}

const textOfFile = (path: string) => (existsSync(path) ? readTextFile(path, 'file of decisions') : '');

export function fileSaver(path: string, site: Site): DecisionSaver {
  const write = (text: string) => replaceFile(path, text.trim() === '' ? '' : `${text.trimEnd()}\n`);
  // A file that cannot be written should say so before any work is put into it.
  write(textOfFile(path));
  return {
    put(verdicts) {
      const decisions = [...verdicts.values()].filter((one) => one !== null);
      write(
        withDecisions(withoutSubjects(textOfFile(path), new Set(verdicts.keys()), site), decisions, site)
          .text,
      );
    },
    status: () => ({ unsaved: 0, outcomes: [] }),
    saveNow() {},
  };
}

interface Options {
  settings: Settings;
  log: Logger;
  signal: AbortSignal;
  onProgress: OnProgress;
  /** What the dump is called. */
  name: string;
  /** The file of decisions. Those that it has already are the review's earlier ones. */
  out: string;
}

export async function dumpSource(dump: Dump, options: Options): Promise<ReviewSource> {
  const { settings, log, signal, onProgress, name, out } = options;
  const state = State.temporary();
  const workspace = { ...setupOf(settings, dump.site, undefined, log), state };
  const { reader } = workspace;
  const texts = new Texts();
  const read = (title: string) => {
    const text = texts.get(title);
    return text === undefined ? [] : [draftOf(title, text, dump.site, 0)];
  };
  const { decisions } = parseList([{ title: out, text: textOfFile(out) }], dump.site);
  state.decisions.put([...decisions.values()], reader.namer.key);
  const gatherer = new Gatherer(workspace);
  const pages = texts.keep(dump.pages);
  await planDump(
    state,
    settings,
    { ...dump, pages },
    { signal, onProgress, findable: true, report: gatherer.add },
  );

  const linking = new Map(state.links.titles().map((title) => [title, [] as string[]]));
  for (const title of texts.titles())
    for (const page of read(title))
      for (const link of reader.outline(page)?.links ?? []) linking.get(link)?.push(title);
  const linkers = async (titles: string[]) =>
    new Map(titles.map((title) => [title, linking.get(title) ?? []]));
  const start = dump.base?.replace(/[^/=]*$/, '');
  return {
    workspace,
    about: { wiki: name, list: out, pageUrlStart: /^https?:\/\//.test(start ?? '') ? start : undefined },
    lists: await gatherer.lists(workspace, linkers),
    outcomes: [],
    read: async (titles) => titles.flatMap(read),
    linkers,
  };
}
