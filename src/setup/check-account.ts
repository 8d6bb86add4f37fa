// Whether the bot's account may do its work.
import type { Settings } from '../settings/schema.js';
import { accountRights } from '../wiki/setup.js';
import type { Wiki } from '../wiki/wiki.js';
import { type Verdict, verdictsOn } from './verdict.js';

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

function checkRateLimit({ info }: Wiki, { limits }: Settings): Verdict {
  const { ok, warn } = verdictsOn('rate limit');
  const perMinute = Math.min(...info.editLimits.map(({ hits, seconds }) => (60 * hits) / seconds));
  const pace = limits.editsPerMinute ? `; limits.editsPerMinute is ${limits.editsPerMinute}` : '';
  if (perMinute === Infinity) return ok(`The wiki sets none${pace}.`);
  const found = `The wiki allows ${Number(perMinute.toFixed(1))} edits a minute${pace}.`;
  if (perMinute >= (limits.editsPerMinute ?? 30)) return ok(`${found} Waymark keeps to that.`);
  return warn(
    `${found} Waymark keeps to that, so a backfill will be slow.`,
    "Have an admin add the account to the bot group, or set $wgGroupPermissions['bot']['noratelimit'] = true;",
  );
}

export async function checkAccount(wiki: Wiki, settings: Settings): Promise<Verdict[]> {
  const ofAccount = await accountRights(wiki);
  const place =
    settings.oauthToken || settings.oauthTokenFile ? "the OAuth consumer's page" : 'Special:BotPasswords';

  /** A right takes both a group that has it and a grant that lets it through. */
  function howToGet(right: Right): string {
    const grant = `"${GRANT_FOR[right]}" on ${place}`;
    if (ofAccount.includes(right)) return `Tick ${grant}.`;
    const group =
      GRANT_FOR[right] === GRANTS.highVolume
        ? `add ${wiki.user} to the bot group on Special:UserRights`
        : `put ${wiki.user} in a group with the ${right} right (see Special:ListGroupRights)`;
    return `Have an admin ${group}, and tick ${grant}.`;
  }

  function checkRights(): Verdict {
    const { ok, fail } = verdictsOn('rights');
    const forDeleting: Right[] = settings.maintenance.delete ? ['delete', 'undelete'] : [];
    const needed: Right[] = ['edit', 'createpage', ...forDeleting];
    const lacking = needed.filter((right) => !wiki.can(right));
    if (lacking.length === 0) return ok(`Has ${needed.join(', ')}.`);
    const fixes = new Set(lacking.map(howToGet));
    if (lacking.some((right) => forDeleting.includes(right))) fixes.add('Or turn maintenance.delete off.');
    return fail(`Lacks ${lacking.join(', ')}.`, [...fixes].join(' '));
  }

  function checkHelpful(check: string, right: Right, has: string, lacks: string): Verdict {
    const { ok, warn } = verdictsOn(check);
    return wiki.can(right) ? ok(has) : warn(lacks, howToGet(right));
  }

  const block = verdictsOn('block');
  return [
    checkRights(),
    wiki.info.blocked
      ? block.fail(`${wiki.user} is blocked.`, "See Special:BlockList for why, and ask the wiki's admins.")
      : block.ok('Not blocked.'),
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
