// What to do about a redirect of Waymark's, given where it belongs.
import type { Intent, OwnRedirect } from '../model/index.js';
import type { Policy } from '../plan/policy.js';
import { fragmentOf, type Step } from '../plan/steps.js';
import { isSubtopic, redirectRule, uncopyable } from '../plan/subtopic.js';
import { basisOf, summaryFor, summaryOf } from '../plan/summary.js';
import { intentOf, type Target } from '../plan/target.js';
import { type Action, CHANGE_REASONS, type ChangeReason, type SkipReason } from '../plan/types.js';
import { firstLink, redirectPage } from '../plan/wikitext.js';
import type { Location } from './locate.js';

export interface RepairOptions {
  policy: Policy;
  now: number;
  mayDelete: boolean;
  /** The page is closed to visitors only as every article is, and so is the redirect. */
  membersOnly?: boolean;
}

/** A link through a template can go with no save of the page that had it. */
const RECHECK_LINKS_MS = 3_600_000;

export const RECHECK_RENDERING_MS = 900_000;

const describe = ({ title, pointsTo, place, rule, retired }: Intent): Omit<Action, 'action'> => ({
  title,
  target: pointsTo,
  fragment: retired ? null : fragmentOf(place.anchor),
  rule,
});

function leave(redirect: OwnRedirect, reason: SkipReason, changes?: Partial<Intent>): Step {
  const changed = { ...redirect, ...changes };
  return {
    action: { action: 'skip', ...describe(changed), reason },
    remember: JSON.stringify(changed) === JSON.stringify(redirect) ? undefined : changed,
  };
}

/** What a record says only for as long as something is amiss. */
const CLEARED = {
  goneSince: undefined,
  retired: undefined,
  searched: undefined,
  trail: undefined,
  undone: undefined,
};

/** Whether the text need not change although it differs, since it leads to the right place. */
function leadsAlike(before: OwnRedirect, after: Intent, { site }: Policy): boolean {
  if (isSubtopic(before) || isSubtopic(after)) return false;
  const [was, is] = [before, after].map(({ text }) => firstLink(text, site));
  return !before.retired === !after.retired && was?.title === is?.title && was?.fragment === is?.fragment;
}

function bringInLine(
  before: OwnRedirect,
  after: Intent,
  categories: string[],
  reason: ChangeReason,
  summary: string,
): Step {
  if (after.text === before.text)
    return leave(before, 'up-to-date', { ...CLEARED, onlyAccepted: undefined, ...after });
  if (before.undone?.includes(after.text)) return leave(before, 'undone');
  const base = { id: before.id, revision: before.revision };
  return {
    action: { action: 'update', ...describe(after), categories, reason },
    write: { kind: 'update', title: before.title, text: after.text, summary, base, before, after },
  };
}

function changeOf(before: OwnRedirect, after: Intent, target: Target, given?: ChangeReason): ChangeReason {
  if (isSubtopic(before) && uncopyable(target.subtopic)) return 'uncopyable';
  if (isSubtopic(before) !== isSubtopic(after)) return isSubtopic(after) ? 'promoted' : 'demoted';
  if (given) return given;
  if (after.place.title !== before.place.title) return 'moved';
  if (after.place.anchor !== before.place.anchor) return 'renamed';
  return before.retired ? 'returned' : isSubtopic(after) ? 'edited' : 'restyled';
}

function retarget(redirect: OwnRedirect, target: Target, location: Location, policy: Policy): Step {
  const { reason, sources, keepsText } = location;
  const { intent, categories } = intentOf(redirect.title, target, policy);
  const why = changeOf(redirect, intent, target, reason);
  const after = { ...intent, origin: redirect.origin ?? intent.origin, ...(sources && { trail: sources }) };
  if ((keepsText || redirect.helped) && leadsAlike(redirect, after, policy)) after.text = redirect.text;
  const summary = `${summaryFor(after)}. ${CHANGE_REASONS[why]}`;
  return bringInLine(redirect, after, categories, why, summary);
}

/** For a name that a `{{Subtopic}}` marker asks for. */
function followMarker(redirect: OwnRedirect, marked: Target, location: Location, policy: Policy): Step {
  // A former name of the section is that again once the marker goes.
  const target = { ...marked, follows: marked.follows || redirect.follows };
  const obstacle = uncopyable(target.subtopic);
  const staysMarked = redirect.frozen && !redirect.forgotten && !isSubtopic(redirect);
  if (!obstacle && !staysMarked) return retarget(redirect, target, location, policy);
  const subtopic = obstacle && target.subtopic;
  const step = retarget(redirect, { ...target, rule: redirect.rule, subtopic }, location, policy);
  const why = step.write
    ? obstacle && { detail: obstacle.detail }
    : { rule: 'subtopic' as const, ...obstacle };
  return { ...step, action: { ...step.action, ...why } };
}

/** A summary must not quote the heading of a page that not everyone may read. */
const quotable = ({ place }: OwnRedirect, { page }: Location) =>
  page?.digest.skipReason === 'restricted' ? null : place.anchor;

/** Points to the top of whatever is left, in the maintenance category. */
function pointToTop(redirect: OwnRedirect, location: Location, goneSince: number, policy: Policy): Step {
  const { title, place, origin, undone, onlyAccepted } = redirect;
  const rule = redirectRule(redirect);
  const { inheritCategories, maintenance } = policy.settings;
  const follows = redirect.follows && !location.withdrawn;
  // With no article left, any target is broken; the page's own title at least works again after an undeletion.
  const target = location.page?.title ?? place.title;
  const extra = [
    ...(inheritCategories ? (location.page?.digest.categories ?? []) : []),
    maintenance.category,
  ];
  const { text, categories } = redirectPage({ title, target, anchor: null, rule, categories: extra }, policy);
  const searched = location.searched ?? redirect.searched;
  const after = {
    title,
    text,
    rule,
    follows,
    place,
    pointsTo: target,
    origin,
    onlyAccepted,
    goneSince,
    retired: true,
    searched,
    trail: location.trail,
    undone,
  };
  if (redirect.helped && leadsAlike(redirect, after, policy)) after.text = redirect.text;
  const status = location.declined ? 'declined' : follows ? 'gone' : 'withdrawn';
  const summary = summaryOf(rule, place.title, status, quotable(redirect, location)) + basisOf(after);
  const step = bringInLine(redirect, after, categories, 'gone', summary);
  // "Right as it is" would sound as if the refusal had failed.
  return location.declined && step.action.reason === 'up-to-date'
    ? { ...step, action: { ...step.action, reason: 'declined', detail: 'its redirect is retired' } }
    : step;
}

function deletion(redirect: OwnRedirect, location: Location): Step {
  const { title, rule, place, id, revision } = redirect;
  const summary = summaryOf(rule, place.title, 'retired', quotable(redirect, location));
  return {
    action: { action: 'delete', ...describe(redirect), reason: 'gone' },
    write: { kind: 'delete', title, text: '', summary, base: { id, revision }, before: redirect },
  };
}

/**
 * Retires the redirect. Where deleting is allowed, it is deleted after the grace period if a person took it back or
 * nothing links to it.
 */
function retire(redirect: OwnRedirect, location: Location, goneSince: number, options: RepairOptions): Step {
  const { policy, now, mayDelete } = options;
  const { maintenance } = policy.settings;
  const graceEnds = goneSince + maintenance.graceSeconds * 1000;
  const retiring = pointToTop(redirect, location, goneSince, policy);
  if (!maintenance.delete || !mayDelete || redirect.undone?.includes('')) return retiring;
  // Taking back what Waymark has only just written loses nothing that a revert would have to save.
  const isFresh = !redirect.retired && now - redirect.written < maintenance.graceSeconds * 1000;
  if (location.declined && (isFresh || now >= graceEnds)) return deletion(redirect, location);
  if (now < graceEnds) return { ...retiring, recheckAt: graceEnds };
  return { ...retiring, recheckAt: now + RECHECK_LINKS_MS, ifUnlinked: deletion(redirect, location) };
}

export function repair(redirect: OwnRedirect, location: Location, options: RepairOptions): Step {
  const { policy, now } = options;
  const { page, target } = location;
  const skipReason = page?.digest.skipReason;
  if (skipReason === 'unsure' || skipReason === 'too-large') return leave(redirect, skipReason);
  if (options.membersOnly) return leave(redirect, 'restricted');
  if (location.unrendered) return { ...leave(redirect, 'unsure'), recheckAt: now + RECHECK_RENDERING_MS };

  const goneSince = redirect.goneSince ?? Math.min(now, location.lostAt ?? now);
  const graceEnds = goneSince + policy.settings.maintenance.graceSeconds * 1000;
  // Text that not everyone may read any more does not wait for a revert.
  const exposes = isSubtopic(redirect) && skipReason === 'restricted';
  if (location.sweeping && now < graceEnds && !exposes)
    return { ...leave(redirect, 'grace', { goneSince, trail: location.trail }), recheckAt: graceEnds };
  // Its source was redirected to it, so it is all that is left of the text.
  if (isSubtopic(redirect) && (target?.page ?? page)?.id === redirect.id) return leave(redirect, 'self');
  if (!target) return retire(redirect, location, goneSince, options);
  if (target.subtopic)
    return { ...followMarker(redirect, target, location, policy), recheckAt: target.subtopic.retryAt };

  const following = retarget(redirect, target, location, policy);
  if (!location.typo) return following;
  const retiring = retire(redirect, { page, withdrawn: true }, goneSince, options);
  return { ...following, ifUnlinked: retiring.ifUnlinked ?? retiring };
}
