// A small wiki has little evidence to give, so Waymark is generous there: a plain heading is enough.
import type { Settings } from '../settings/schema.js';

export const YOUNG_ARTICLES = 60;

export const isGenerous = ({ generous }: Pick<Settings, 'generous'>, articles: number): boolean =>
  generous ?? articles <= YOUNG_ARTICLES;

/** What to tell the admin of a wiki of this size, if its size is what decides. */
export function generosityNote(settings: Settings, articles: number): string | undefined {
  if (settings.select !== 'confident' || (settings.generous ?? settings.threshold) !== undefined)
    return undefined;
  const fix =
    'To have every plain heading created at any size, as suits a personal wiki, set "generous: true".';
  return isGenerous(settings, articles)
    ? `Nearly every plain heading is created while the wiki has at most ${YOUNG_ARTICLES} articles. ${fix}`
    : `The wiki has over ${YOUNG_ARTICLES} articles, so most new headings wait for a link or for "waymark review". ${fix}`;
}
