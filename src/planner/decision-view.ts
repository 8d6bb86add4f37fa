// The decisions as one round of planning sees them, with each question asked once.
import { groupBy } from '../collections.js';
import { turnedDownBy } from '../decisions/standing.js';
import type { Decision, IndexedPage, PageDecision, PlaceRefusal } from '../model/index.js';
import { type PageVerdicts, pageVerdicts } from '../plan/accepted.js';
import type { State } from '../state/state.js';

export class DecisionView {
  private readonly known = new Map<string, Decision[]>();
  private readonly verdicts = new Map<IndexedPage, PageVerdicts>();
  private byPage?: Map<string, PageDecision[]>;
  private placesByKey?: Map<string, PlaceRefusal[]>;
  private readonly isEmpty: boolean;

  constructor(
    private readonly state: State,
    private readonly keyOf: (name: string) => string,
  ) {
    this.isEmpty = !state.hasDecisions();
  }

  /** Those about the page's names, and the acceptances that point to it. */
  about({ title, digest }: IndexedPage): Decision[] {
    if (this.isEmpty) return [];
    const keys = new Set([digest.key, ...digest.claims.map(({ key }) => key)]);
    const decisions = this.state.decisions.about([...keys], [title]);
    for (const key of keys)
      this.known.set(
        key,
        decisions.filter((decision) => decision.key === key),
      );
    return decisions;
  }

  onPage(title: string): PageDecision[] {
    this.byPage ??= groupBy(this.isEmpty ? [] : this.state.decisions.onPages(), ({ target }) => target);
    return this.byPage.get(title) ?? [];
  }

  /** What a decision about the page, or about a section above that place, says. */
  pageVerdict(page: IndexedPage, anchor: string | null): Decision['verdict'] | undefined {
    const verdicts = this.verdicts.get(page) ?? pageVerdicts(page, this.onPage(page.title));
    this.verdicts.set(page, verdicts);
    return verdicts(anchor);
  }

  /** The places that were turned down for any spelling with this key. */
  onPlaces(key: string): PlaceRefusal[] {
    this.placesByKey ??= groupBy(this.isEmpty ? [] : this.state.decisions.onPlaces(), (one) => one.key);
    return this.placesByKey.get(key) ?? [];
  }

  isTurnedDown(name: string, target: string, anchor: string | null): boolean {
    if (this.isEmpty) return false;
    const refusals = this.onPlaces(this.keyOf(name)).filter((one) => one.name === name);
    return turnedDownBy(this.state, refusals)(target, anchor);
  }

  byKey(key: string): Decision[] {
    if (this.isEmpty) return [];
    const decisions = this.known.get(key) ?? this.state.decisions.about([key], []);
    this.known.set(key, decisions);
    return decisions;
  }

  named(name: string): Decision | undefined {
    return this.isEmpty ? undefined : this.byKey(this.keyOf(name)).find((decision) => decision.name === name);
  }

  acceptance(name: string): Decision | undefined {
    const decision = this.named(name);
    return decision?.verdict === 'accept' ? decision : undefined;
  }
}
