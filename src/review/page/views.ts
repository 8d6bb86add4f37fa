import type { View } from './protocol.js';

interface Wording {
  label: string;
  /** Above each name. */
  intro: string;
  /** When the view has no names. */
  empty: string;
  /** Where the keys mean more than "Accept" and "Refuse". */
  accept?: string;
  refuse?: string;
}

export const VIEWS: Record<View, Wording> = {
  agenda: {
    label: 'Checklists',
    intro: '',
    empty: 'No name waits for a decision.',
  },
  suggested: {
    label: 'Suggested',
    intro: 'Should this name be a redirect?',
    empty: 'No name waits for a decision.',
  },
  tied: {
    label: 'Ties',
    intro: 'Another page claims this name too.',
    empty: 'No two pages claim the same name.',
  },
  planned: {
    label: 'Planned',
    intro: 'A backfill would create this redirect. The most doubtful come first.',
    empty: 'A backfill would create nothing.',
  },
  existing: {
    label: 'Existing',
    intro: 'Waymark made this redirect. The worst come first.',
    empty: 'Waymark has no redirects here that nobody has decided about.',
    accept: 'Keep',
    refuse: 'Retire',
  },
  wanted: {
    label: 'Red links',
    intro: 'Pages link to this missing title. The most wanted come first.',
    empty: 'There are no red links that a redirect could mend.',
  },
  decided: {
    label: 'Decided',
    intro: 'Names that got no redirect come first, and then the latest decisions.',
    empty: 'Nothing stands decided.',
  },
};

export const VIEW_IDS = Object.keys(VIEWS) as View[];
