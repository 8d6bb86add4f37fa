// From flags, variables and answers to settings that are known to log in.
import { UsageError, WaymarkError } from '../errors.js';
import type { OnProgress } from '../indexer/rescan.js';
import type { Logger } from '../log.js';
import type { Settings } from '../settings/schema.js';
import { credentialsOf } from '../settings/secrets.js';
import { validateSettings } from '../settings/validate.js';
import { publicUrl } from '../wiki/http.js';
import { findApi } from '../wiki/setup.js';
import type { Wiki } from '../wiki/wiki.js';
import type { Asker } from './ask.js';
import { GRANTS } from './check-account.js';

export interface Dialogue {
  /** Absent without a terminal. */
  ask?: Asker;
  say(...lines: string[]): Promise<void>;
  connect(settings: Settings): Promise<Wiki>;
  signal: AbortSignal;
  log: Logger;
  onProgress: OnProgress;
}

/** Fewer than the five failed logins after which a stock wiki locks the account for a while. */
const TRIES = 3;
const USUAL_PORT = 8731;

const grantsHelp = (apiUrl: string) => [
  '',
  'Waymark logs in with a bot password. Give it an account of its own, and have',
  'an admin add that to the bot group. Logged in as that account, open',
  `  ${publicUrl(apiUrl).replace(/api\.php$/, 'index.php')}?title=Special:BotPasswords`,
  'create a bot named "waymark", and tick these grants:',
  `  [x] ${GRANTS.highVolume} (on MediaWiki 1.39: High-volume editing)`,
  `  [x] ${GRANTS.edit}`,
  `  [x] ${GRANTS.create}`,
  `  [ ] ${GRANTS.delete} (optional)`,
  'The last, with the delete right, lets "waymark undo" remove the redirects of a run.',
  'Without it, undo can only mark them for an admin to delete.',
  '',
];

/** On a terminal, a mistake is explained and the step is taken again. */
async function untilRight<T>({ ask, say }: Dialogue, answer: (again: boolean) => Promise<() => Promise<T>>) {
  for (let tries = 1; ; tries++) {
    const verify = await answer(tries > 1);
    try {
      return await verify();
    } catch (error) {
      if (!ask || !(error instanceof WaymarkError) || tries === TRIES) throw error;
      await say(error.message, '');
    }
  }
}

export async function interview(
  given: Settings,
  dialogue: Dialogue,
): Promise<{ settings: Settings; wiki: Wiki }> {
  const { ask, say, connect, signal } = dialogue;
  const settings = { ...given, listen: { ...given.listen } };

  settings.apiUrl = await untilRight(dialogue, async (again) => {
    if (ask && (again || !settings.apiUrl))
      settings.apiUrl = await ask.text('The address of any page of the wiki');
    if (!settings.apiUrl) throw new UsageError('No wiki is set. Give --api-url, or run this on a terminal.');
    return () => findApi(settings, signal);
  });
  await say(`Found the wiki's API at ${publicUrl(settings.apiUrl)}`);

  // A file is read once, since it may be standard input.
  const known = credentialsOf({ ...settings, username: settings.username ?? '?' });
  Object.assign(settings, known, {
    username: given.username,
    passwordFile: undefined,
    oauthTokenFile: undefined,
  });
  const isComplete = () => Boolean(settings.oauthToken || (settings.username && settings.password));
  if (!isComplete()) await say(...grantsHelp(settings.apiUrl));
  const wiki = await untilRight(dialogue, async (again) => {
    if (ask && again && settings.oauthToken) {
      settings.oauthToken = await ask.secret('OAuth 2 access token');
    } else if (ask && (again || !isComplete())) {
      settings.username = await ask.text('Login name, as in Account@waymark', settings.username);
      if (again || !settings.password) settings.password = await ask.secret('Bot password');
    }
    if (!isComplete()) {
      throw new UsageError(
        'There is no login. Give --username, with the password in --password-file (- is standard input) or WAYMARK_PASSWORD.',
      );
    }
    return () => connect(settings);
  });
  await say(`Logged in to ${wiki.info.name} (MediaWiki ${wiki.info.version}) as ${wiki.user}.`, '');

  if (ask && !settings.contact)
    settings.contact =
      (await ask.text("How the wiki's admins reach you (email or URL; optional)", '')) || undefined;
  if (ask && !settings.listen.port) {
    const isLoaded = wiki.info.extensions.includes('Waymark');
    await say(
      '',
      "Waymark's optional extension completes links while editors type, and fixes a red link with",
      'one click. It takes three lines in LocalSettings.php, and a "waymark watch" that keeps running.',
    );
    if (
      await ask.confirm(isLoaded ? 'The wiki has it. Set Waymark up for it?' : 'Will you add it?', isLoaded)
    )
      settings.listen.port = USUAL_PORT;
  }
  return { settings, wiki };
}

export interface FeatureFlags {
  subtopics?: boolean;
  createPageFrom?: string;
}

/** The settings for the two features that write whole pages, and are therefore off unless asked for. */
export async function chooseFeatures(flags: FeatureFlags, dialogue: Dialogue): Promise<Partial<Settings>> {
  const { ask } = dialogue;
  const subtopics =
    flags.subtopics ?? (await ask?.confirm('May {{Subtopic}} give a section a page of its own?', false));
  const question = 'From which templates may {{Create page}} make pages? (A|B; Enter for none)';
  const templates = await untilRight(dialogue, async (again) => {
    const answer = (!again && flags.createPageFrom) || (await ask?.text(question, '')) || '';
    const createPageFrom = answer.split('|').filter((name) => name.trim());
    return async () => validateSettings({ createPageFrom }).createPageFrom;
  });
  return {
    ...(subtopics && { rules: { subtopic: true } }),
    ...(templates.length > 0 && { createPageFrom: templates }),
  };
}
