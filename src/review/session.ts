// Answers the review page's questions, and turns its choices into decisions.
import { distinct } from '../collections.js';
import { decisionOf, pageDecisionOf } from '../decisions/format.js';
import type { Verdicts } from '../decisions/write.js';
import { UsageError } from '../errors.js';
import { didYouMean } from '../match/did-you-mean.js';
import type { ListedDecision } from '../model/index.js';
import { acceptedTarget } from '../plan/accepted.js';
import { fragmentOf } from '../plan/steps.js';
import { RULE_WORDS } from '../report/words.js';
import { linkersOf } from '../suggest/agenda.js';
import { detailsOf } from '../suggest/details.js';
import { toTitle } from '../titles.js';
import type { Revision } from '../wiki/revisions.js';
import type {
  Change,
  Choice,
  Destination,
  Details,
  Item,
  Overview,
  Question,
  Sheet,
  View,
} from './page/protocol.js';
import type { DecisionSaver, ReviewSource } from './source.js';

const PAGES_KEPT = 200;
const PAGE_LIFE_MS = 60_000;
const MOST_COMPLETIONS = 12;
const LEAST_SHARED = 4;

const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** Those that share most letters with the typed words, so that a red link finds titles that are merely like it. */
function matching(all: string[], typed: string): string[] {
  const words = wordsOf(typed);
  if (words.length === 0) return all.slice(0, MOST_COMPLETIONS);
  const scored = all.map((text) => {
    const lower = text.toLowerCase();
    const shared = words.reduce((sum, word) => sum + (lower.includes(word) ? word.length : 0), 0);
    return { text, score: shared + (lower.startsWith(words[0] as string) ? 0.5 : 0) };
  });
  const least = Math.min(LEAST_SHARED, words.join('').length);
  return scored
    .filter(({ score }) => score >= least)
    .sort((a, b) => b.score - a.score || a.text.length - b.text.length)
    .slice(0, MOST_COMPLETIONS)
    .map(({ text }) => text);
}

export class ReviewSession {
  private readonly changes = new Map<string, Change>();
  private readonly pages = new Map<string, { page: Revision | undefined; until: number }>();
  private wanted?: Item[];

  constructor(
    private readonly source: ReviewSource,
    private readonly saver: DecisionSaver,
  ) {}

  get choices(): [string, Choice][] {
    return [...this.changes.values()].flatMap(({ name, choice }): [string, Choice][] =>
      choice ? [[name, choice]] : [],
    );
  }

  overview(): Overview {
    const { about, lists, policy } = this.source;
    const { agenda, ...names } = lists;
    const total = (items: Item[]) => items.reduce((sum, { count = 1 }) => sum + count, 0);
    const counts = Object.entries(names).map(([view, items]) => [view, total(items)]);
    return {
      ...about,
      ruleWords: RULE_WORDS,
      maxPerPage: policy.settings.maxPerPage,
      counts: { agenda: agenda.length, ...Object.fromEntries(counts) },
      choices: this.choices,
    };
  }

  async items(view: View): Promise<Item[] | Sheet[]> {
    if (view !== 'wanted') return this.source.lists[view];
    if (this.wanted) return this.wanted;
    const { wanted } = this.source.lists;
    const linkers = await this.source.linkers(wanted.flatMap(({ linked = [] }) => linked));
    this.wanted = wanted
      .map((item) => ({ ...item, wantedBy: linkersOf(item.linked ?? [], linkers).length }))
      .filter(({ wantedBy }) => wantedBy > 0)
      .sort((a, b) => b.wantedBy - a.wantedBy || b.places.length - a.places.length);
    return this.wanted;
  }

  async details(questions: Question[]): Promise<Details[]> {
    const linkers = await this.source.linkers(distinct(questions.flatMap(({ linked }) => linked)));
    return detailsOf(questions, linkers, this.source.reader, async (titles) =>
      [...(await this.read(titles)).values()].filter((page) => page !== undefined),
    );
  }

  /** Titles that match what was typed, or after `#` the sections of that page. */
  async completions(typed: string): Promise<string[]> {
    const { articles, reader } = this.source;
    const [page = '', section] = typed.split('#');
    if (section === undefined) return matching(articles, page);
    const title = toTitle(page, reader.site);
    const found = articles.includes(title) ? (await this.read([title])).get(title) : undefined;
    const sections =
      (found && reader.outline(found)?.headings.map(({ anchor }) => fragmentOf(anchor) ?? '')) ?? [];
    return matching(sections, section).map((one) => `${title}#${one}`);
  }

  /** The destination that a person typed, if a redirect would land there. */
  async destinationOf(name: string, typed: string): Promise<Destination> {
    const { reader, articles } = this.source;
    const decision = this.valid(decisionOf('accept', name, typed, reader.site));
    const title = decision.target ?? '';
    const revision = (await this.read([title])).get(title);
    if (!revision) throw new UsageError(`There is no page "${title}".${didYouMean(title, articles)}`);
    // Where the scanner is unsure, its best guess will do: the plan asks the wiki's parser before any write.
    const outline = reader.outline(revision);
    const { page } = reader.read(revision, outline && { ...outline, unsure: null });
    return {
      target: title,
      fragment: fragmentOf(this.valid(acceptedTarget(decision, page, this.source)).anchor),
    };
  }

  /** The title that a person typed, if a redirect can have it. */
  async freeName(typed: string): Promise<string> {
    const { name } = this.valid(decisionOf('accept', typed, undefined, this.source.reader.site));
    if ((await this.read([name])).get(name)) throw new UsageError(`The page "${name}" exists already.`);
    return name;
  }

  decide(changes: Change[]): void {
    const { earlier } = this.source;
    const news = changes.filter(({ name, at }) => at > (this.changes.get(name)?.at ?? 0));
    const verdicts: Verdicts = new Map();
    for (const { name, choice } of news) {
      const decision = choice && this.valid(this.decisionFor(name, choice));
      // Only what this review decided can be taken back in it.
      if (decision || this.changes.has(name)) verdicts.set(name, decision ?? earlier.get(name) ?? null);
    }
    if (verdicts.size > 0) this.saver.put(verdicts);
    for (const change of news) this.changes.set(change.name, change);
  }

  private decisionFor(name: string, { verdict, target = '', fragment }: Choice): ListedDecision | string {
    const { site } = this.source.reader;
    if (name.startsWith('#')) return pageDecisionOf(verdict, name.slice(1), site);
    return decisionOf(verdict, name, verdict === 'accept' ? `${target}#${fragment ?? ''}` : undefined, site);
  }

  private valid<Listed extends ListedDecision>(decision: Listed | string): Listed {
    if (typeof decision === 'string') throw new UsageError(decision);
    return decision;
  }

  /** A page's names tend to be looked at one after another. */
  private async read(titles: string[]): Promise<Map<string, Revision | undefined>> {
    if (this.pages.size > PAGES_KEPT) this.pages.clear();
    const found = new Map<string, Revision | undefined>();
    for (const title of titles) {
      const kept = this.pages.get(title);
      if (kept && kept.until > Date.now()) found.set(title, kept.page);
    }
    const missing = distinct(titles).filter((title) => !found.has(title));
    const read = await this.source.read(missing);
    for (const title of missing) {
      const page = read.find((one) => one.title === title);
      found.set(title, page);
      this.pages.set(title, { page, until: Date.now() + PAGE_LIFE_MS });
    }
    return found;
  }
}
