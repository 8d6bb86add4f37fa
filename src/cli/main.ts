#!/usr/bin/env node
// Only what --help needs is loaded here; each command loads the rest.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { PACKAGE_FOLDER, VERSION } from '../package.js';
import { FORMATS } from '../report/types.js';
import type { Cli, GlobalFlags } from './execute.js';
import { quotingHint } from './unquoted.js';

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1)
    throw new InvalidArgumentError('It must be a whole number from 1 up.');
  return Number(text);
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('It must be a number up to 65535.');
  return Number(text);
}

const FILE_HELP = 'at most 100,000 lines and 20 MB; - is standard input';

const pageOption = (what: string) =>
  new Option('--page <page#section>', `${what}; may be repeated`).argParser(
    (page, earlier: string[] = []) => [...earlier, page],
  );

const format = (choices: readonly string[] = FORMATS) =>
  new Option('--format <format>', 'how results are printed').choices(choices).default('table');

/** `never` lets each command state its own flags, which commander cannot type. */
type Handler = (cli: Cli, flags: never, ...args: never[]) => Promise<number>;

const runs = (load: () => Promise<{ run: Handler }>) =>
  async function (this: Command) {
    const [{ run }, { execute }] = await Promise.all([load(), import('./execute.js')]);
    const flags = this.optsWithGlobals<GlobalFlags>();
    await execute({ ...flags, command: this.name() }, (cli) =>
      run(cli, flags as never, ...(this.processedArgs as never[])),
    );
  };

const program = new Command('waymark')
  .description(
    'Makes [[links]] to headings, "A vs B" sides and aliases work, by keeping redirects on a MediaWiki.',
  )
  .version(VERSION)
  .option('--config <file>', 'the settings file (default: ./waymark.yaml, if it exists)')
  .option('--api-url <url>', 'the wiki, by any of its URLs')
  .option('--state-dir <dir>', 'the folder for the index, queue and journal')
  .option('--select <mode>', 'which names to create: confident, distinct, wanted or all')
  .option('--log-level <level>', 'debug, info, warn or error')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({
    outputError: (text, write) =>
      write(
        `${text
          .replace(/^error/, 'waymark')
          .replace(/\s*\n/g, ' ')
          .trim()}${quotingHint(text, process.argv.slice(2))}\n`,
      ),
  })
  .exitOverride();

program
  .command('init')
  .description('ask for the wiki and the login, and write the settings file')
  .option('--username <name>', "the bot password's login name, as in Account@waymark")
  .option('--password-file <file>', 'read the bot password from here; - is standard input')
  .addOption(
    new Option('--oauth-token-file <file>', 'log in with the OAuth 2 token in this file').conflicts(
      'passwordFile',
    ),
  )
  .option('--contact <text>', "how the wiki's admins reach you")
  .option('--listen-port <port>', 'set up for the extension: turn the listener on, with a new secret')
  .option('--subtopics', 'let {{Subtopic}} give a section a page of its own')
  .option('--create-page-from <templates>', 'let {{Create page}} use these templates, separated by |')
  .option(
    '--create-pages',
    "create the missing templates, category pages and the bot's user page without asking",
  )
  .option('--no-create-pages', 'do not offer to create them')
  .option('--generous', 'for a personal wiki: create nearly every plain heading, however large it grows')
  .option('--index', 'index the wiki without asking, and count what each choice would create')
  .option('--no-index', 'do not offer to index it')
  .addOption(
    new Option('--pages-only', 'only create those pages, with the settings that exist').conflicts([
      'username',
      'passwordFile',
      'oauthTokenFile',
      'contact',
      'listenPort',
      'subtopics',
      'createPageFrom',
      'createPages',
      'index',
      'force',
    ]),
  )
  .option('--force', 'replace the settings file and its secrets')
  .action(runs(() => import('./commands/init.js')));

program
  .command('doctor')
  .description('check the set-up, and say how to fix what is wrong; changes nothing')
  .addOption(format(['table', 'json']))
  .action(runs(() => import('./commands/doctor.js')));

program
  .command('preview')
  .description("show one page's plan; writes nothing")
  .argument('<title>', 'a title, or the URL of a page')
  .option('--file <draft>', 'plan this wikitext or .md file in place of the saved page; - is standard input')
  .addOption(format())
  .action(runs(() => import('./commands/preview.js')));

program
  .command('backfill')
  .description('create and repair the redirects of the whole wiki; run it again to resume')
  .option('--dry-run', 'show the plan, and write nothing to the wiki')
  .option('--prefix <text>', 'only pages whose titles start with this')
  .option('--category <name>', 'only pages in this category')
  .option('--limit <pages>', 'stop after this many pages that need a change', wholeNumber)
  .option(
    '--dump <file>',
    'read pages from an XML export (plain, gzip, bzip2, xz, zstd, 7z, or -); with --dry-run, no wiki is asked',
  )
  .addOption(
    new Option('--plan <file>', 'do only what is left in the JSON of a dry run').conflicts([
      'dump',
      'category',
    ]),
  )
  .option('--retry-refused', "try titles again that the wiki's filters refused")
  .option('--show-skips', 'list skipped names in the table too')
  .addOption(format())
  .action(runs(() => import('./commands/backfill.js')));

program
  .command('find')
  .description('list the sections and articles that some words may mean, best first; writes nothing')
  .argument('[names...]', 'each in quotes if it has spaces')
  .option('--from <page>', 'the page that the link stands on')
  .option('--file <file>', `one name a line, or a table with the columns name and from; ${FILE_HELP}`)
  .option('--dump <file>', 'search an XML export; no wiki is asked')
  .addOption(format(['table', 'json']))
  .action(runs(() => import('./commands/find.js')));

program
  .command('review')
  .description('accept or refuse suggested names in the browser')
  .option('--port <port>', 'the port on 127.0.0.1 (default: any free one)', portNumber)
  .option('--no-open', 'print the link, and do not open a browser')
  .option('--dump <file>', 'review an XML export; no wiki is asked, and decisions go to a file')
  .option('--out <file>', 'with --dump, that file (default: waymark-decisions.txt)')
  .action(runs(() => import('./commands/review.js')));

program
  .command('accept')
  .description("add names or pages to the wiki's list of decisions, and create their redirects")
  .argument('[names...]', 'each in quotes if it has spaces')
  .option('--to <page#section>', 'where they point (default: the one page that offers each)')
  .addOption(pageOption("all plain headings of a page, or a section's subheadings, now and after every save"))
  .option('--file <file>', `one a line: "Name" or "Name -> Page#Section", or a CSV file; ${FILE_HELP}`)
  .addOption(format(['table', 'json']))
  .action(runs(() => import('./commands/accept.js')));

program
  .command('refuse')
  .description("add names or pages to the wiki's list of decisions, so that they get no redirect")
  .argument('[names...]', 'each in quotes if it has spaces')
  .addOption(pageOption("no new names from a page, or a section's subsections; existing redirects stay"))
  .option('--file <file>', `one name a line; ${FILE_HELP}`)
  .addOption(format(['table', 'json']))
  .action(runs(() => import('./commands/refuse.js')));

program
  .command('take-back')
  .description('remove decisions from the list; a redirect that only an acceptance made is retired')
  .argument('[names...]', 'each in quotes if it has spaces')
  .addOption(pageOption('the decision about a page or section'))
  .option('--file <file>', `one name a line; ${FILE_HELP}`)
  .addOption(format(['table', 'json']))
  .action(runs(() => import('./commands/take-back.js')));

program
  .command('watch')
  .description('follow saves, and keep the redirects true')
  .option('--once', 'handle the saves since the last run, do what is due, and exit; for cron')
  .action(runs(() => import('./commands/watch.js')));

program
  .command('check')
  .description('list broken and double redirects and missing anchors; changes nothing')
  .option('--links', 'list the section links in content pages that no longer land')
  .option('--ties', 'list the names that several pages claim in the table too')
  .addOption(format())
  .action(runs(() => import('./commands/check.js')));

program
  .command('fix')
  .description("repair people's broken section links and redirects, where the repair is certain; asks first")
  .option('--dry-run', 'show the repairs, and write nothing to the wiki')
  .option('--yes', 'make them all without asking')
  .option('--show-skips', 'list what is not repaired in the table too')
  .addOption(format())
  .action(runs(() => import('./commands/fix.js')));

program
  .command('status')
  .description('list runs, the queue, the age of the cursor and failures')
  .addOption(format(['table', 'json']))
  .action(runs(() => import('./commands/status.js')));

program
  .command('undo')
  .description('take back what a run wrote')
  .argument('[run]', 'a run id from "waymark status"', wholeNumber)
  .option('--page <title>', "only this page's redirects, or this redirect")
  .option('--since <time>', 'only writes since then: 30m, 2h, 7d, or 2026-05-01T12:00Z')
  .option('--forget', 'as if the run had never been: the next backfill may create its names again')
  .option('--dry-run', 'show what would be undone')
  .addOption(format())
  .action(runs(() => import('./commands/undo.js')));

program
  .command('path')
  .description('print the folder where Waymark is installed; the extension is its folder "hooks"')
  .action(() => void process.stdout.write(`${PACKAGE_FOLDER}\n`));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : 2;
}
