/** When several pages claim a name, the lowest rank wins. It is stored in the index, so a change needs a new INDEX_VERSION. */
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
  /** Whatever a translated copy offers without declaring it. */
  copy: 8,
} as const;

/** A weak name waits until some page links to it. */
export const isWeak = (rank: number): boolean => rank >= RANK.weak;
