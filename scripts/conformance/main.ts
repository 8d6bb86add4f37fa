// Compares the scanner with the parser of a real, throwaway MediaWiki. MW_VERSION chooses 1.39 or 1.43.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { messageOf, UsageError } from '../../src/errors.js';
import { createScanner } from '../../src/scan/index.js';
import { DEFAULT_SITE } from '../../src/site.js';
import { loadCorpus, type Page } from '../lib/pages.js';
import { Person } from '../wiki/person.js';
import { ScratchWiki } from '../wiki/scratch.js';
import { type Answer, askWiki, faultsOf, shrink } from './compare.js';
import { trickyPages } from './generate.js';

interface Options {
  generate?: number;
  seed: number;
  cache: string;
}

const LONGEST_SHRUNK = 2000;
const scanner = createScanner({ ...DEFAULT_SITE, extensions: ['Cite', 'ParserFunctions', 'Poem'] });

async function cachedAnswer(reader: Person, folder: string, text: string): Promise<Answer> {
  const file = join(folder, `${createHash('sha256').update(text).digest('hex')}.json`);
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));
  const answer = await askWiki(reader, text);
  writeFileSync(`${file}.${process.pid}`, JSON.stringify(answer));
  renameSync(`${file}.${process.pid}`, file);
  return answer;
}

function pagesFor(folder: string | undefined, { generate, seed }: Options): Page[] {
  if (folder !== undefined) return loadCorpus(folder);
  if (!generate) throw new UsageError('Give a folder of pages, or --generate COUNT.');
  return trickyPages(scanner, generate, seed).map((text, number) => ({
    title: `Page ${number}`,
    text,
    file: `seed ${seed}`,
  }));
}

async function compare(pages: Page[], wiki: ScratchWiki, cache: string): Promise<boolean> {
  const reader = new Person(wiki.apiUrl);
  const version: string = (await reader.api({ action: 'query', meta: 'siteinfo' })).query.general.generator;
  const folder = join(cache, version.replace(/\W+/g, '-'));
  mkdirSync(folder, { recursive: true });

  const emptyRow = () => ({ pages: 0, unsure: 0, headings: 0, ids: 0, faults: 0 });
  const rows: Record<string, ReturnType<typeof emptyRow>> = {};
  const total = emptyRow();
  const causes: Record<string, number> = {};
  const links = { wiki: 0, found: 0 };
  for (const { title, text, file = '' } of pages) {
    const answer = await cachedAnswer(reader, folder, text);
    const outline = scanner.scan(text);
    const faults = faultsOf(scanner, text, answer);
    for (const fault of faults) console.log(`${file}: ${JSON.stringify(title)}: ${fault}`);
    if (faults.length > 0 && !outline.unsure && text.length <= LONGEST_SHRUNK) {
      console.log(`  as short as: ${JSON.stringify(await shrink(scanner, reader, text))}`);
    }
    if (outline.unsure) causes[outline.unsure] = (causes[outline.unsure] ?? 0) + 1;
    rows[file] ??= emptyRow();
    for (const row of [rows[file], total]) {
      row.pages++;
      row.unsure += outline.unsure ? 1 : 0;
      row.headings += outline.unsure ? 0 : outline.headings.length;
      row.ids += outline.unsure ? 0 : outline.ids.length;
      row.faults += faults.length;
    }
    const found = new Set(outline.links);
    links.wiki += answer.links.length;
    links.found += answer.links.filter((link) => found.has(link)).length;
  }
  console.log(`${version}; headings and ids are those of pages that the scanner is sure of`);
  console.table({ ...rows, total });
  console.log(`Unsure: ${((100 * total.unsure) / total.pages).toFixed(1)}% of pages`, causes);
  console.log(`Links: the scanner found ${links.found} of the wiki's ${links.wiki}`);
  return total.faults === 0;
}

function wholeNumber(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError('Give a whole number.');
  return Number(value);
}

await new Command('conformance')
  .argument('[folder]', 'pages as .jsonl, .jsonl.gz, .wiki or .txt files')
  .option('--generate <count>', 'instead of a folder, make up this many tricky pages', wholeNumber)
  .option('--seed <number>', 'for --generate', wholeNumber, 1)
  .option('--cache <folder>', "keeps the wiki's answers", join(homedir(), '.cache', 'waymark-conformance'))
  .action(async (folder: string | undefined, options: Options) => {
    const pages = pagesFor(folder, options);
    const wiki = await ScratchWiki.start();
    try {
      process.exitCode = (await compare(pages, wiki, options.cache)) ? 0 : 1;
    } finally {
      await wiki.stop();
    }
  })
  .parseAsync()
  .catch((error) => {
    console.error(messageOf(error));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  });
