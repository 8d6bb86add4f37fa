// A name as it is drawn, and the choices that a decision about it makes. Keys act on rows, and on nothing else.
import type { Ledger } from './ledger.js';
import {
  type Choice,
  type Choices,
  type Destination,
  type Item,
  type Option,
  type Outcome,
  placeSubject,
} from './protocol.js';

/** As many as there are digit keys. */
export const MOST_PLACES = 9;

/** A struck box stands for a refusal, and an empty one for no decision. */
export type Box = 'ticked' | 'empty' | 'struck';

/** What a person has changed on the screen, and not yet decided. */
export interface Draft {
  byHand?: Box;
  /** By "All" or "None". */
  together?: Box;
  place?: Destination;
}

export interface Row {
  item: Item;
  /** The item's own, unless a person has edited it. */
  name: string;
  places: Option[];
  /** The one of them that a key would accept. */
  place?: Option;
  turnedDown: Destination[];
  box: Box;
  byHand: boolean;
  /** Whether accepting its page gives it this place. */
  goesWithPage: boolean;
  /** What stands decided, and the page if the decision is about that. */
  standing?: Choice & { ofPage?: string };
  /** Whether the box and the place are as that decision has them. */
  isSettled: boolean;
  outcome?: Outcome;
}

export const isSamePlace = (a?: Partial<Destination>, b?: Partial<Destination>): boolean =>
  a?.target !== undefined && a.target === b?.target && (a.fragment ?? null) === (b.fragment ?? null);

/** The one page's place for the name. A tie has none, until all but one are turned down or refused. */
function offerOf({ name, places }: Item, ledger: Ledger): Option | undefined {
  const isOut = (place: Option) =>
    ledger.turnedDown(name).some((one) => isSamePlace(one, place)) ||
    (places.length > 1 && ledger.onPage(place.target)?.verdict === 'refuse');
  const [only, rival] = places.filter((place) => !isOut(place));
  return rival ? undefined : only;
}

/** A decision about a name beats one about its page. */
export function standingOf(item: Item, ledger: Ledger): { name: string; standing: Row['standing'] } {
  const { replacedBy = '' } = ledger.choices.get(item.name) ?? {};
  const name = ledger.choices.get(replacedBy)?.verdict === 'accept' ? replacedBy : item.name;
  const own = ledger.choices.get(name);
  // An acceptance that names no place, where several pages have the name, has settled nothing.
  if (own?.target || own?.verdict === 'refuse') return { name, standing: own };
  const offer = offerOf(item, ledger);
  const [ofPage, verdict] = [offer?.target, ledger.onPage(offer?.target)?.verdict];
  if (verdict === 'refuse') return { name, standing: item.exists ? undefined : { verdict, ofPage } };
  return { name, standing: verdict && item.withPage ? { ...offer, verdict, ofPage } : undefined };
}

/** `found` are the finder's places for the name. */
export function rowOf(item: Item, ledger: Ledger, draft: Draft = {}, found: Option[] = []): Row {
  const { name, standing } = standingOf(item, ledger);
  const turnedDown = ledger.turnedDown(item.name);
  const offered = [...item.places, ...found]
    .filter((one, at, all) => ![...turnedDown, ...all.slice(0, at)].some((other) => isSamePlace(one, other)))
    .slice(0, MOST_PLACES);
  const isElsewhere = standing?.target && !offered.some((one) => isSamePlace(one, standing));
  const places = isElsewhere
    ? [{ target: standing.target ?? '', fragment: standing.fragment ?? null }, ...offered]
    : offered;
  const at = (wanted?: Partial<Destination>) => places.find((one) => isSamePlace(one, wanted));
  const offer = offerOf(item, ledger);
  const place = at(draft.place) ?? at(standing) ?? at(offer) ?? places[0];
  const isProposed = isSamePlace(place, item.places[0]);

  const isAccepted = standing?.verdict === 'accept';
  const decidedBox = standing && (isAccepted ? 'ticked' : standing.ofPage ? 'empty' : 'struck');
  const unchanged =
    decidedBox === 'ticked' || decidedBox === 'struck'
      ? decidedBox
      : (draft.together ?? decidedBox ?? (item.ticked && isProposed ? 'ticked' : 'empty'));
  const box = place ? (draft.byHand ?? unchanged) : 'struck';
  const isSettled = box === decidedBox && (!isAccepted || isSamePlace(place, standing));
  return {
    item,
    name,
    places,
    place,
    turnedDown,
    box,
    byHand: draft.byHand === box && !isSettled,
    goesWithPage: Boolean(item.withPage) && isSamePlace(place, offer),
    standing,
    isSettled,
    outcome: ledger.outcomeOf(name, standing?.ofPage),
  };
}

/** All spellings of a name are one decision. */
export const spellingsOf = ({ name, spellings }: Item): string[] => [name, ...spellings];

/** Whatever is decided about a row, a name that was accepted in its place goes. */
function about({ item, name }: Row, choice: Choice | null): Choices {
  const edited: Choices = name === item.name ? [] : [[name, null]];
  return [...edited, ...spellingsOf(item).map((one): Choices[number] => [one, choice])];
}

const aboutPlace = (item: Item, place: Destination, choice: Choice | null): Choices =>
  spellingsOf(item).map((one) => [placeSubject(one, place), choice]);

export function accepting(row: Row, { target, fragment }: Destination, name = row.name): Choices {
  const choice: Choice = { verdict: 'accept', target, fragment };
  const reopened = aboutPlace(row.item, { target, fragment }, null);
  if (name === row.item.name) return [...reopened, ...about(row, choice)];
  return [...reopened, ...about(row, { verdict: 'refuse', replacedBy: name }), [name, choice]];
}

export const refusing = (row: Row): Choices => about(row, { verdict: 'refuse' });

/** The name stays free for another place. */
export function turningDown(row: Row, { target, fragment }: Destination): Choices {
  const withdrawn = isSamePlace(row.standing, { target, fragment }) ? about(row, null) : [];
  return [
    ...withdrawn,
    ...aboutPlace(row.item, { target, fragment }, { verdict: 'refuse', target, fragment }),
  ];
}

export const takingBack = (row: Row): Choices => [
  ...about(row, null),
  ...row.turnedDown.flatMap((place) => aboutPlace(row.item, place, null)),
];
