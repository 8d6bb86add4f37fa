// Edit summaries. They mark an edit as Waymark's, and hold enough to rebuild its record from the wiki alone.
import type { Intent } from '../model/index.js';
import { RULES } from '../names/types.js';
import type { ActionRule } from './types.js';
import { linkTo } from './wikitext.js';

const STATUSES = ['gone', 'withdrawn', 'declined', 'retired', 'restored', 'undone', 'forgotten'] as const;

/** `gone` may come back as a section; `withdrawn` only by being claimed again; `declined` is a person's decision. */
export type RedirectStatus = (typeof STATUSES)[number];

const SUMMARY = new RegExp(
  `^Waymark \\((${[...RULES, 'create-page'].join('|')})(?:, (${STATUSES.join('|')}))?\\): `,
);
const MAX_SUMMARY_LENGTH = 500;

export function summaryOf(
  rule: ActionRule,
  source: string,
  status?: RedirectStatus,
  anchor: string | null = null,
): string {
  const link = linkTo(source, anchor);
  const words: Record<RedirectStatus, string> = {
    gone: `${link} is gone`,
    withdrawn: `${link} no longer offers this name`,
    declined: `this name is not wanted for ${link}`,
    retired: `${link} is gone, and nothing links here`,
    restored: `undoing an earlier change for ${link}`,
    undone: `undoing its creation for ${link}`,
    forgotten: `undoing its creation for ${link}; it may be created again`,
  };
  const plain =
    rule === 'create-page' || rule === 'subtopic' ? `page requested by ${link}` : `redirect for ${link}`;
  const summary = status ? `Waymark (${rule}, ${status}): ${words[status]}` : `Waymark (${rule}): ${plain}`;
  return summary.length > MAX_SUMMARY_LENGTH && anchor ? summaryOf(rule, source, status) : summary;
}

/** Says that only an acceptance made the redirect, which the rules `spelling` and `heading` would not show. */
export const BY_ACCEPTANCE = '; made because a person accepted it';

export const basisOf = ({ onlyAccepted }: Pick<Intent, 'onlyAccepted'>): string =>
  onlyAccepted ? BY_ACCEPTANCE : '';

/** The summary for a working redirect or subtopic page. A subtopic page credits the revision that its text was taken from. */
export function summaryFor(intent: Pick<Intent, 'rule' | 'place' | 'onlyAccepted'>): string {
  const { rule, place } = intent;
  if (rule !== 'subtopic') return summaryOf(rule, place.title) + basisOf(intent);
  const credit = (anchor: string | null) =>
    `Waymark (subtopic): text from ${linkTo(place.title, anchor)}, [[Special:PermanentLink/${place.revision}|revision ${place.revision}]]`;
  return credit(credit(place.anchor).length > MAX_SUMMARY_LENGTH ? null : place.anchor);
}

export interface Signature {
  rule: Exclude<ActionRule, 'fix'>;
  status?: RedirectStatus;
}

/**
 * What Waymark said of an edit or log entry, if it is Waymark's. The name alone does not tell, as a bot
 * password may belong to a person's own account. Without a login, `bot` is unknown and the summary decides.
 */
export function signatureOf(
  { user, comment }: { user: string | null; comment: string },
  bot: string | undefined,
): Signature | undefined {
  if (user === null || (bot !== undefined && user !== bot)) return undefined;
  const found = SUMMARY.exec(comment);
  return found
    ? { rule: found[1] as Signature['rule'], status: found[2] as RedirectStatus | undefined }
    : undefined;
}
