// From an offer to the redirect that points to it.

import type { IndexedPage, Intent, Place } from '../model/index.js';
import { ruleOf } from '../names/rules/index.js';
import { combined } from '../names/styles.js';
import type { Rule, Style, SubtopicText } from '../names/types.js';
import type { Offer } from './offers.js';
import type { Policy } from './policy.js';
import { redirectRule } from './subtopic.js';
import { redirectPage, subtopicPage } from './wikitext.js';

/** A page may call hundreds of templates, and each that is watched costs a row. */
export const MOST_SOURCES_WATCHED = 100;

/** Its style is that of a declaration. */
export interface Target extends Style {
  page: IndexedPage;
  anchor: string | null;
  rule: Rule;
  follows: boolean;
  onlyAccepted?: boolean;
  /** With a text here, the page is a copy of the section and no redirect. */
  subtopic?: SubtopicText;
}

export const targetOf = (page: IndexedPage, { anchor, rule, claim, needsPage = false }: Offer): Target => ({
  page,
  anchor,
  rule,
  // A title that is given in a marker goes with the marker, as a declared name does.
  follows: claim?.subtopic ? claim.source === 'heading' : ruleOf(claim?.rule ?? rule).follows,
  onlyAccepted: needsPage || claim?.rule === 'accepted',
  categories: claim?.categories,
  template: claim?.template,
  subtopic: rule === 'subtopic' ? claim?.subtopic : undefined,
});

export const placeOf = (page: IndexedPage, anchor: string | null): Place => ({
  page: page.id,
  title: page.title,
  anchor,
  revision: page.revision,
  size: page.size,
  sections: page.digest.anchors.length,
});

export function intentOf(
  title: string,
  target: Target,
  policy: Policy,
): { intent: Intent; categories: string[] } {
  const { page, anchor, follows } = target;
  const copied = target.subtopic && !policy.skipReason(page, true) ? target.subtopic.text : undefined;
  const rule = copied ? 'subtopic' : redirectRule(target);
  const { inheritCategories, maintenance } = policy.settings;
  const styles = copied ? undefined : page.digest.styles;
  const style = styles
    ? combined([...styles.filter(({ anchors }) => anchors?.includes(anchor ?? '') ?? true), target])
    : target;
  const extra = [
    ...(style.categories ?? []),
    ...(inheritCategories ? page.digest.categories : []),
    // Many wikis frown on redirects out of the main namespace.
    ...(page.namespace === 0 ? [] : [maintenance.category]),
  ];
  const spec = { title, target: page.title, anchor, rule, categories: extra, template: style.template };
  const { text, categories } = copied
    ? subtopicPage(spec, copied, target.subtopic?.section, policy)
    : redirectPage(spec, policy);
  const place = placeOf(page, anchor);
  const intent: Intent = { title, text, rule, follows, place, pointsTo: page.title, origin: page.id };
  if (target.onlyAccepted !== (rule === 'accepted')) intent.onlyAccepted = target.onlyAccepted;
  // An edit to one of these can change whether the section can be copied.
  if (target.subtopic?.sources?.length) intent.trail = target.subtopic.sources.slice(0, MOST_SOURCES_WATCHED);
  return { intent, categories };
}

const MOST_SECTIONS_LOST_AT_ONCE = 5;

/** Whether a page lost so much since `before` that vandalism is likelier than editing. */
export function isSweeping(before: Pick<Place, 'size' | 'sections'>, now: IndexedPage | undefined): boolean {
  if (!now || now.digest.redirect || now.size === 0) return true;
  const sections = now.digest.anchors.length;
  return (
    now.size < before.size / 10 ||
    before.sections - sections > MOST_SECTIONS_LOST_AT_ONCE ||
    (sections === 0 && before.sections > 1)
  );
}
