import { devNull } from 'node:os';
import { dirname, resolve } from 'node:path';
import { UsageError } from '../../errors.js';
import { openContext } from '../../indexer/open.js';
import { DEFAULT_SETTINGS_FILE, loadSettings, settingsFileHere } from '../../settings/load.js';
import type { Settings } from '../../settings/schema.js';
import { credentialsOf, listenerSecretOf } from '../../settings/secrets.js';
import { Asker } from '../../setup/ask.js';
import { adviceOnUndo, checkAccount } from '../../setup/check-account.js';
import { checkVersion } from '../../setup/check-wiki.js';
import { diagnosisLines } from '../../setup/diagnosis-lines.js';
import { checkUrl } from '../../setup/doctor.js';
import { extensionSteps } from '../../setup/extension-steps.js';
import { filesFor, type NewFile, refuseToOverwrite, secretPaths, writeFile } from '../../setup/files.js';
import { chooseFeatures, type Dialogue, type FeatureFlags, interview } from '../../setup/interview.js';
import { offerSelection } from '../../setup/offer-selection.js';
import { createPages, supportPageStatuses } from '../../setup/pages.js';
import { openInTurn } from '../../state/turns.js';
import { printable } from '../../text/printable.js';
import { retryLimitsOf } from '../../wiki/client.js';
import { Wiki } from '../../wiki/wiki.js';
import type { Cli, GlobalFlags } from '../execute.js';
import { createLogger } from '../logger.js';

interface Flags extends GlobalFlags, FeatureFlags {
  username?: string;
  passwordFile?: string;
  oauthTokenFile?: string;
  contact?: string;
  listenPort?: string;
  createPages?: boolean;
  pagesOnly?: boolean;
  index?: boolean;
  generous?: boolean;
  force?: boolean;
}

/** Long enough to sit out a rate limit. */
const BUSY_RETRY_MS = 90_000;

const LEFT_ALONE = {
  exists: 'exists already',
  removed: 'was deleted or moved, so it is not created again',
  barred: 'is protected against creation',
};

/** Returns the exit code. */
async function offerPages(
  session: Dialogue,
  settings: Settings,
  wiki: Wiki,
  wanted?: boolean,
): Promise<number> {
  const { ask, say, log } = session;
  const pages = await supportPageStatuses(wiki, settings);
  for (const { title, status } of pages)
    if (status !== 'missing') await say(`${title} ${LEFT_ALONE[status]}.`);
  const missing = pages.filter(({ status }) => status === 'missing');
  if (missing.length === 0) return 0;
  if (!wanted) {
    await say('These pages explain Waymark to editors, and the wiki lacks them:');
    await say(...missing.map(({ title }) => `  ${title}`));
    if (wanted === false || !(await ask?.confirm('Create them?', true))) {
      await say('"waymark init --pages-only" creates them.');
      return 0;
    }
  }
  const state = await openInTurn(settings, log, wiki.signal);
  try {
    const refusals = await createPages(
      await openContext(settings, wiki, state, log),
      missing,
      (title, refusal) => say(refusal ? `The wiki refused ${title}: ${refusal}` : `Created ${title}`),
    );
    return refusals > 0 ? 1 : 0;
  } finally {
    state.close();
  }
}

/** It does without `cli.settings`, as the settings file may be missing or broken. */
function sessionOf(cli: Cli, interactive: boolean): Dialogue {
  const { signal, scrubber } = cli;
  const log = createLogger('warn', (line) => {
    cli.progress.clear();
    process.stderr.write(scrubber.scrub(line));
  });
  return {
    log,
    signal,
    onProgress: cli.progress.to(createLogger('info', (line) => process.stderr.write(line))),
    ask: interactive ? new Asker(process.stdin, process.stderr, signal) : undefined,
    say: (...lines) => cli.print(lines.map((line) => `${printable(line)}\n`).join('')),
    connect(settings) {
      scrubber.hide('password', settings.password);
      scrubber.hide('token', settings.oauthToken);
      return Wiki.connect(settings, { log, signal, retryLimits: retryLimitsOf(0, { busy: BUSY_RETRY_MS }) });
    },
  };
}

function givenSettings(flags: Flags, { log }: Dialogue): Settings {
  const { apiUrl, stateDir, select, logLevel, username, passwordFile, oauthTokenFile, contact } = flags;
  const login = { username, passwordFile, oauthTokenFile };
  const settings = loadSettings({
    file: devNull,
    environment: process.env,
    flags: { apiUrl, stateDir, select, logLevel, contact, ...login, 'listen.port': flags.listenPort },
    warn: log.warn,
  });
  // In the file, a relative path would start at the file's folder.
  if (stateDir || process.env.WAYMARK_STATE_DIR) settings.stateDir = resolve(settings.stateDir);
  settings.listen.secret = listenerSecretOf(settings);
  return settings;
}

export async function run(cli: Cli, flags: Flags): Promise<number> {
  const readsInput = [flags.passwordFile, flags.oauthTokenFile].includes('-');
  const session = sessionOf(cli, Boolean(process.stdin.isTTY && process.stdout.isTTY) && !readsInput);
  const { say } = session;
  if (flags.pagesOnly) {
    if (!credentialsOf(cli.settings))
      throw new UsageError('Writing needs a login. Run "waymark init" first.');
    return offerPages(session, cli.settings, await session.connect(cli.settings), true);
  }

  const file = flags.config || process.env.WAYMARK_CONFIG || (settingsFileHere() ?? DEFAULT_SETTINGS_FILE);
  const secrets = secretPaths(file);
  if (!flags.force) refuseToOverwrite([file, secrets.login]);
  const { settings, wiki } = await interview(givenSettings(flags, session), session);

  const features = await chooseFeatures(flags, session);
  const files = filesFor(file, settings, { ...features, select: flags.select, generous: flags.generous });
  if (!flags.force) refuseToOverwrite(files.map(({ path }) => path));
  for (const one of files) {
    writeFile(one, Boolean(flags.force));
    await say(`Wrote ${one.path}${one.secret ? ', which only you can read' : ''}`);
  }
  await say('');

  const diagnoses = [
    checkUrl(wiki.url),
    checkVersion(wiki.info.version),
    ...(await checkAccount(wiki, settings)),
  ].filter(({ status }) => status !== 'ok');
  for (const diagnosis of diagnoses) await cli.print(diagnosisLines(diagnosis, process.stdout));
  if (diagnoses.length > 0) await say('');
  if (diagnoses.some(({ status }) => status === 'fail')) {
    await say('The settings are saved. Once that is fixed, run "waymark init --pages-only".');
    return 1;
  }

  await say(...(await adviceOnUndo(wiki, settings)));

  const saved = {
    ...settings,
    ...features,
    generous: flags.generous,
    stateDir: resolve(dirname(file), settings.stateDir),
  };
  const code = await offerPages(session, saved, wiki, flags.createPages);
  // Indexing takes long enough to meet a hiccup, which should not end it.
  const patient = wiki.withRetryLimits(retryLimitsOf(BUSY_RETRY_MS, { account: 0 }), session.log);
  const select = await offerSelection(session, saved, patient, {
    index: flags.index,
    given: Boolean(flags.select || flags.generous) || settings.select !== 'confident',
  });
  if (select === 'generous') {
    writeFile(filesFor(file, settings, { ...features, generous: true }).at(-1) as NewFile, true);
    await say(`Set "generous: true" in ${file}`);
  }
  const secret = files.find(({ path }) => path === secrets.listener);
  if (secret && settings.listen.port) {
    const isLoaded = wiki.info.extensions.includes('Waymark');
    await say('', ...extensionSteps(settings.listen.port, secret, isLoaded, Boolean(session.ask)));
  }
  await say(
    '',
    flags.config ? `Next, each with --config ${file}:` : 'Next:',
    '  waymark doctor     checks the whole set-up',
    '  waymark review     shows in a browser what would be created and what is suggested,',
    '                     and lets you accept or refuse each name',
    '  waymark backfill   creates the redirects; with --dry-run, it only lists them',
    '  waymark watch      follows every save from then on; with --once, it suits cron',
  );
  return code;
}
