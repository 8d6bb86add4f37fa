import type { View } from './protocol.js';

interface Wording {
  label: string;
  /** Above each name. */
  intro: string;
  /** When the view has no names. */
  empty: string;
  accept: string;
  refuse: string;
}

export const VIEWS: Record<View, Wording> = {
  agenda: {
    label: 'Checklists',
    intro: '',
    empty: 'No name waits for a decision.',
    accept: 'Accept ticked',
    refuse: 'Refuse all',
  },
  suggested: {
    label: 'Suggested',
    intro: 'Should this name be a redirect?',
    empty: 'No name waits for a decision.',
    accept: 'Accept',
    refuse: 'Refuse',
  },
  tied: {
    label: 'Ties',
    intro: 'Another page claims this name too.',
    empty: 'No two pages claim the same name.',
    accept: 'Accept',
    refuse: 'Refuse',
  },
  planned: {
    label: 'Planned',
    intro: 'A backfill would create this redirect. The most doubtful come first.',
    empty: 'A backfill would create nothing.',
    accept: 'Accept',
    refuse: 'Refuse',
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
    accept: 'Accept',
    refuse: 'Refuse',
  },
};

export const VIEW_IDS = Object.keys(VIEWS) as View[];
