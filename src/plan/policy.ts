// What the settings say about claims, and how claims rank.

import type { IndexedPage } from '../model/index.js';
import type { Claim, Rule } from '../names/types.js';
import { titleFilter } from '../settings/patterns.js';
import type { Settings } from '../settings/schema.js';
import type { Site } from '../site.js';
import type { SkipReason } from './types.js';

/** Lower wins. Stored in the index, so a change needs a new INDEX_VERSION. */
export const RANK = {
  article: 0,
  declared: 1,
  /** A redirect that a person made. */
  redirect: 2,
  fromTitle: 3,
  heading: 4,
  headingSide: 5,
  weak: 6,
  /** A term somewhere below the lead. */
  aside: 7,
} as const;

export const isWeak = (rank: number): boolean => rank >= RANK.weak;

export function rankOf({ rule, source, anchor }: Claim): number {
  switch (rule) {
    case 'declared':
      return RANK.declared;
    case 'heading':
    case 'abbreviation':
      return source === 'title' ? RANK.fromTitle : RANK.heading;
    case 'versus':
      return source === 'title' ? RANK.fromTitle : RANK.headingSide;
    case 'bold':
    case 'definition':
      return anchor === null ? RANK.weak : RANK.aside;
    default:
      return RANK.weak;
  }
}

export class Policy {
  readonly allowsName: (name: string) => boolean;
  readonly allowsPage: (title: string) => boolean;

  constructor(
    readonly settings: Settings,
    readonly site: Site,
  ) {
    this.allowsName = titleFilter(settings.include, settings.exclude);
    this.allowsPage = titleFilter(settings.includePages, settings.excludePages);
  }

  /** The settings that decide what the index holds. */
  get indexed(): unknown {
    const { select, headingLevels, includePages, excludePages, rules } = this.settings;
    const off = Object.keys(rules).filter((rule) => !this.rule(rule as Rule).enabled);
    return [select === 'all', headingLevels, includePages, excludePages, off.sort()];
  }

  rule(rule: Rule): { enabled: boolean; categories: string[]; body?: string } {
    const given = this.settings.rules[rule] ?? true;
    return typeof given === 'boolean' ? { enabled: given, categories: [] } : given;
  }

  /** Why the page gives no names, or none but declared ones. */
  skipReason(page: IndexedPage, declared: boolean): SkipReason | undefined {
    if (!this.allowsPage(page.title)) return 'excluded';
    const { skipReason } = page.digest;
    return skipReason === 'auto-off' && declared ? undefined : skipReason;
  }

  objection({ rule, level, flaw }: Pick<Claim, 'rule' | 'level' | 'flaw'>): SkipReason | undefined {
    if (!this.rule(rule).enabled) return 'rule-off';
    if (rule === 'declared') return undefined;
    if (level !== undefined && !this.settings.headingLevels.includes(level)) return 'level';
    return flaw === 'generic' && this.settings.select !== 'all' ? 'generic' : undefined;
  }

  /** The page's best rank for each key that it may contest. */
  entries(page: IndexedPage): Map<string, number> {
    const { key, claims, redirect } = page.digest;
    const ranks = new Map<string, number>();
    if (!redirect?.ours) ranks.set(key, redirect ? RANK.redirect : RANK.article);
    const silent = { declared: this.skipReason(page, true), derived: this.skipReason(page, false) };
    for (const claim of claims) {
      if (silent[claim.rule === 'declared' ? 'declared' : 'derived'] || this.objection(claim)) continue;
      ranks.set(claim.key, Math.min(rankOf(claim), ranks.get(claim.key) ?? RANK.aside));
    }
    return ranks;
  }
}
