// Whether the bot's account may do its work.
import type { Settings } from '../settings/schema.js';
import { ANY_ARTICLE, BLOCKS, objectionsTo } from '../wiki/permissions.js';
import { accountRights } from '../wiki/setup.js';
import { perMinute } from '../wiki/siteinfo.js';
import type { Wiki } from '../wiki/wiki.js';
import { type Diagnosis, diagnosesOf } from './diagnosis.js';

/** As Special:BotPasswords names them. */
export const GRANTS = {
  highVolume: 'High-volume (bot) access',
  edit: 'Edit existing pages',
  create: 'Create, edit, and move pages',
  delete: 'Delete pages, revisions, and log entries',
};

const GRANT_FOR = {
  edit: GRANTS.edit,
  createpage: GRANTS.create,
  delete: GRANTS.delete,
  undelete: GRANTS.delete,
  bot: GRANTS.highVolume,
  apihighlimits: GRANTS.highVolume,
};
type Right = keyof typeof GRANT_FOR;

function checkRateLimit({ info }: Wiki, { limits }: Settings): Diagnosis {
  const { ok, warn } = diagnosesOf('rate limit');
  const allowed = Math.min(...info.editLimits.map(perMinute));
  const pace = limits.editsPerMinute ? `; limits.editsPerMinute is ${limits.editsPerMinute}` : '';
  if (allowed === Infinity) return ok(`The wiki sets none${pace}.`);
  const found = `The wiki allows ${Number(allowed.toFixed(1))} edits a minute${pace}.`;
  if (allowed >= (limits.editsPerMinute ?? 30)) return ok(`${found} Waymark keeps to that.`);
  return warn(
    `${found} Waymark keeps to that, so a backfill will be slow.`,
    "Have an admin add the account to the bot group, and raise that group's limit: $wgRateLimits['edit']['bot'] = [ 600, 60 ];",
  );
}

function checkBlock({ info, user }: Wiki, fromArticles: boolean): Diagnosis {
  const { ok, warn, fail } = diagnosesOf('block');
  const fix = "See Special:BlockList for why, and ask the wiki's admins.";
  if (info.block === 'sitewide') return fail(`${user} is blocked.`, fix);
  if (fromArticles) return fail(`${user} is blocked from creating articles.`, fix);
  return info.block
    ? warn(`${user} is blocked from some pages. Waymark goes on with the others.`, fix)
    : ok('Not blocked.');
}

function checkModeration(wiki: Wiki): Diagnosis[] {
  // Moderation also lets through whoever may roll back.
  if (!wiki.info.extensions.includes('Moderation') || wiki.can('skip-moderation') || wiki.can('rollback'))
    return [];
  return [
    diagnosesOf('moderation').warn(
      `The Moderation extension would queue every edit of ${wiki.user}, unless it is off for articles.`,
      `Have an admin add ${wiki.user} to the bot or automoderated group, which have the skip-moderation right. Then run "waymark backfill --retry-refused".`,
    ),
  ];
}

function checkPassword({ client, user }: Wiki): Diagnosis[] {
  if (!client.session.usesMainPassword) return [];
  return [
    diagnosesOf('password').warn(
      `This is the main password of ${user}. It gives whoever reads it the whole account, and MediaWiki may stop taking it through the API.`,
      'Make a bot password on Special:BotPasswords, and run "waymark init --force" with that.',
    ),
  ];
}

/** Says nothing if the account may delete. */
export async function adviceOnUndo(wiki: Wiki, settings: Settings): Promise<string[]> {
  if (wiki.can('delete')) return [];
  return [
    '"waymark undo" needs the delete right to remove the redirects of a run. This login',
    'lacks it, so undo will only mark them for an admin. To change that:',
    `  ${howToGet('delete', wiki, settings, await accountRights(wiki))}`,
    '',
  ];
}

/** A right takes both a group that has it and a grant that lets it through. */
function howToGet(right: Right, { user }: Wiki, settings: Settings, ofAccount: string[]): string {
  const place =
    settings.oauthToken || settings.oauthTokenFile ? "the OAuth consumer's page" : 'Special:BotPasswords';
  const grant = `"${GRANT_FOR[right]}" on ${place}`;
  if (ofAccount.includes(right)) return `Tick ${grant}.`;
  const group =
    GRANT_FOR[right] === GRANTS.highVolume
      ? `add ${user} to the bot group on Special:UserRights`
      : `put ${user} in a group with the ${right} right (see Special:ListGroupRights)`;
  return `Have an admin ${group}, and tick ${grant}.`;
}

export async function checkAccount(wiki: Wiki, settings: Settings): Promise<Diagnosis[]> {
  const ofAccount = await accountRights(wiki);
  const fixFor = (right: Right) => howToGet(right, wiki, settings, ofAccount);
  const objections = await objectionsTo((params) => wiki.client.read(params), ANY_ARTICLE);
  const isBlock = ({ code }: { code: string }) => BLOCKS.includes(code);

  function checkRights(): Diagnosis {
    const { ok, fail } = diagnosesOf('rights');
    const forDeleting: Right[] = settings.maintenance.delete ? ['delete', 'undelete'] : [];
    const forUndo = wiki.can('delete') ? '' : ' Without delete, undo can only mark pages for an admin.';
    const needed: Right[] = ['edit', 'createpage', ...forDeleting];
    const lacking = needed.filter((right) => !wiki.can(right));
    if (lacking.length === 0) return checkArticles() ?? ok(`Has ${needed.join(', ')}.${forUndo}`);
    const fixes = new Set(lacking.map(fixFor));
    if (lacking.some((right) => forDeleting.includes(right))) fixes.add('Or turn maintenance.delete off.');
    return fail(`Lacks ${lacking.join(', ')}.`, [...fixes].join(' '));
  }

  /** Having the rights is not enough where the namespace is protected or an extension objects. */
  function checkArticles(): Diagnosis | undefined {
    const { fail } = diagnosesOf('rights');
    const objection = objections.find((one) => !isBlock(one));
    if (!objection) return undefined;
    return objection.code === 'protectednamespace'
      ? fail(
          `The main namespace is protected against ${wiki.user}.`,
          'Give the account the right that $wgNamespaceProtection asks for, and add that to a grant with $wgGrantPermissions.',
        )
      : fail(`${wiki.user} may not create articles: ${objection.text}`, "Ask the wiki's admins.");
  }

  function checkHelpful(check: string, right: Right, has: string, lacks: string): Diagnosis {
    const { ok, warn } = diagnosesOf(check);
    return wiki.can(right) ? ok(has) : warn(lacks, fixFor(right));
  }

  return [
    ...checkPassword(wiki),
    checkRights(),
    checkBlock(wiki, objections.some(isBlock)),
    ...checkModeration(wiki),
    checkHelpful(
      'bot flag',
      'bot',
      'Its edits are hidden from recent changes.',
      'Missing, so every redirect shows in recent changes.',
    ),
    checkHelpful(
      'high limits',
      'apihighlimits',
      'Asks about 500 titles at a time.',
      'Asks about only 50 titles at a time, not 500.',
    ),
    checkRateLimit(wiki, settings),
  ];
}
