// Answers the review page's questions, and turns its choices into decisions.
import { distinct } from '../collections.js';
import { decisionOf, pageDecisionOf, placeRefusalOf } from '../decisions/format.js';
import { obstaclesToAccepting } from '../decisions/obstacles.js';
import type { Verdicts } from '../decisions/write.js';
import { UsageError } from '../errors.js';
import { subjectOf, topicOf } from '../model/decision.js';
import type { ListedDecision } from '../model/index.js';
import { fragmentOf } from '../plan/steps.js';
import { SKIP_REASONS } from '../plan/types.js';
import { RULE_WORDS } from '../report/words.js';
import { detailsOf } from '../suggest/details.js';
import { withLinkers } from './lists.js';
import type {
  Change,
  Choice,
  Details,
  Item,
  NameView,
  Overview,
  Progress,
  Question,
  Sheet,
} from './page/protocol.js';
import { spellingsOf } from './page/row.js';
import { valid } from './places.js';
import type { DecisionSaver, ReviewSource } from './source.js';

const choiceOf = ({ scope, verdict, target, anchor }: ListedDecision): Choice =>
  scope === 'page' || target === null ? { verdict } : { verdict, target, fragment: fragmentOf(anchor) };

export class ReviewSession {
  private readonly changes = new Map<string, Change>();
  private wanted?: Promise<Item[]>;

  constructor(
    readonly source: ReviewSource,
    readonly saver: DecisionSaver,
  ) {}

  /** How many decisions this review has made. */
  get decided(): number {
    return [...this.changes.values()].filter(({ choice }) => choice).length;
  }

  overview(): Overview {
    const { about, lists, workspace, outcomes } = this.source;
    const { agenda, ...names } = lists;
    const total = (items: Item[]) => items.reduce((sum, { count = 1 }) => sum + count, 0);
    const counts = Object.entries(names).map(([view, items]) => [view, total(items)]);
    return {
      ...about,
      ruleWords: RULE_WORDS,
      maxPerPage: workspace.settings.maxPerPage,
      counts: { agenda: agenda.length, ...Object.fromEntries(counts) },
      earlier: {
        choices: workspace.state.decisions.all().map((one) => [subjectOf(one), choiceOf(one)]),
        outcomes,
      },
      progress: this.progress(),
    };
  }

  async items(view: NameView | 'agenda'): Promise<Item[] | Sheet[]> {
    if (view !== 'wanted') return this.source.lists[view];
    this.wanted ??= this.mostWanted();
    this.wanted.catch(() => Object.assign(this, { wanted: undefined }));
    return this.wanted;
  }

  async details(questions: Question[]): Promise<Details[]> {
    const { linkers, workspace, read } = this.source;
    const linked = distinct(questions.flatMap(({ linked }) => linked));
    return detailsOf(questions, await linkers(linked), workspace.reader, read);
  }

  /** The title that a person typed, if a redirect can have it. */
  freeName(typed: string): string {
    const { workspace } = this.source;
    const { name } = valid(decisionOf('accept', typed, undefined, workspace.reader.site));
    const obstacle = obstaclesToAccepting(workspace, [name]).get(name);
    if (obstacle) throw new UsageError(`"${name}": ${SKIP_REASONS[obstacle.reason]}`);
    return name;
  }

  /** It asks the wiki nothing, so a decision reaches the disk whatever the wiki does. */
  decide(changes: Change[]): Progress {
    const news = changes.filter(({ name, at }) => at > (this.changes.get(name)?.at ?? 0));
    const verdicts: Verdicts = new Map(
      news.map(({ name, choice }) => [name, choice && valid(this.decisionFor(name, choice))]),
    );
    if (verdicts.size > 0) this.saver.put(verdicts, (subject) => this.namesOf(subject));
    for (const change of news) this.changes.set(change.name, change);
    return this.progress();
  }

  private progress(): Progress {
    return { ...this.saver.status(), changes: [...this.changes.values()] };
  }

  private async mostWanted(): Promise<Item[]> {
    const { wanted } = this.source.lists;
    const linkers = await this.source.linkers(wanted.flatMap(({ linked = [] }) => linked));
    return wanted
      .map((item) => ({ ...item, ...withLinkers(item.linked ?? [], linkers) }))
      .filter(({ wantedBy }) => wantedBy)
      .sort((a, b) => (b.wantedBy ?? 0) - (a.wantedBy ?? 0) || b.places.length - a.places.length);
  }

  private namesOf(subject: string): string[] {
    const topic = topicOf(subject);
    if (topic.scope !== 'page') return [topic.name];
    const { items = [], also = [] } =
      this.source.lists.agenda.find(({ page }) => page === topic.written) ?? {};
    return [...items, ...also].filter(({ withPage }) => withPage).flatMap(spellingsOf);
  }

  private decisionFor(subject: string, { verdict, target, fragment }: Choice): ListedDecision | string {
    const { site } = this.source.workspace.reader;
    const topic = topicOf(subject);
    if (topic.scope === 'page') return pageDecisionOf(verdict, subject.slice(1), site);
    const place = target && `${target}#${fragment ?? ''}`;
    if (topic.scope === 'place') return placeRefusalOf(topic.name, place ?? '', site);
    return decisionOf(verdict, subject, place, site);
  }
}
