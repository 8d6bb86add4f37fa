// What the settings say about claims.

import type { IndexedPage } from '../model/index.js';
import { sourceOfCopy } from '../names/copies.js';
import { RANK } from '../names/rank.js';
import { rankOf } from '../names/rules/index.js';
import { type Claim, isChosen, RULES, type Rule } from '../names/types.js';
import { titleFilter } from '../settings/patterns.js';
import { ruleSettings, type Settings } from '../settings/schema.js';
import type { Site } from '../site.js';
import type { SkipReason } from './types.js';

export class Policy {
  readonly allowsName: (name: string) => boolean;
  readonly allowsPage: (title: string) => boolean;
  private readonly rules: Map<Rule, ReturnType<typeof ruleSettings>>;

  constructor(
    readonly settings: Settings,
    readonly site: Site,
  ) {
    this.rules = new Map(RULES.map((rule) => [rule, ruleSettings(settings, rule)]));
    this.allowsName = titleFilter(settings.include, settings.exclude);
    this.allowsPage = titleFilter(settings.includePages, settings.excludePages);
  }

  /** The settings that decide what the index holds. */
  get indexed(): unknown {
    const { select, headingLevels, includePages, excludePages } = this.settings;
    const off = RULES.filter((rule) => !this.rule(rule).enabled);
    return [select === 'all', headingLevels, includePages, excludePages, off.sort()];
  }

  rule(rule: Rule): { enabled: boolean; categories: string[]; body?: string } {
    return this.rules.get(rule) ?? ruleSettings(this.settings, rule);
  }

  /** Why the page gives no names, or none but declared ones. */
  skipReason(page: IndexedPage, declared: boolean): SkipReason | undefined {
    if (!this.allowsPage(page.title)) return 'excluded';
    const { skipReason } = page.digest;
    return skipReason === 'auto-off' && declared ? undefined : skipReason;
  }

  objection({ rule, level, flaw }: Pick<Claim, 'rule' | 'level' | 'flaw'>): SkipReason | undefined {
    if (!this.rule(rule).enabled) return 'rule-off';
    if (isChosen(rule)) return undefined;
    if (level !== undefined && !this.settings.headingLevels.includes(level)) return 'level';
    return flaw === 'generic' && this.settings.select !== 'all' ? 'generic' : undefined;
  }

  /** The page's best rank for each key that it may contest. */
  entries(page: IndexedPage): Map<string, number> {
    const { key, claims, declined, redirect, isSubtopic } = page.digest;
    const isCopy = sourceOfCopy(page.title) !== undefined;
    const ranks = new Map<string, number>();
    if (!redirect?.ours && !isSubtopic) ranks.set(key, redirect ? RANK.redirect : RANK.article);
    const silent = { declared: this.skipReason(page, true), derived: this.skipReason(page, false) };
    for (const claim of claims) {
      if (
        silent[isChosen(claim.rule) ? 'declared' : 'derived'] ||
        declined.includes(claim.name) ||
        this.objection(claim)
      )
        continue;
      const rank = isCopy && !isChosen(claim.rule) ? RANK.copy : rankOf(claim);
      ranks.set(claim.key, Math.min(rank, ranks.get(claim.key) ?? rank));
    }
    return ranks;
  }
}
