// Whether a change to a template's argument moved a link, and changed nothing else that readers get.
import { unescape as percentDecoded } from 'node:querystring';
import { decodeHTML } from 'entities';
import type { LinkTarget } from '../../plan/types.js';
import type { Site } from '../../site.js';
import { dotted } from '../check/anchors.js';
import { isSameTitle } from '../check/written-links.js';

const CODE_OR_LINK = /<(code|pre|tt|kbd|samp)\b[\s\S]*?<\/\1>|<a ([^<>]*)>([\s\S]*?)<\/a>/g;

const spaced = (text: string) => text.replace(/[_\s]+/g, ' ');

/** `before` and `after` are the HTML of the page `title`. A link's text may follow its target. */
export function movesOnlyLink(
  [before, after]: [string, string],
  [from, to]: [LinkTarget, LinkTarget],
  title: string,
  site: Site,
): boolean {
  const placeOf = (attributes: string) => {
    const value = (name: string) =>
      decodeHTML(new RegExp(`(?:^| )${name}="([^"]*)"`).exec(attributes)?.[1] ?? '');
    const [, path, anchor = ''] = /^([^#]*)#?(.*)/s.exec(value('href')) ?? [];
    return [from, to].find(({ target, fragment }) => {
      const wanted = (fragment ?? '').replaceAll(' ', '_');
      // The wiki writes a link to a missing page without its fragment, and adds words to its title.
      if (/\bredlink=1/.test(path ?? '')) return value('title').startsWith(`${target} (`);
      return (
        [anchor, percentDecoded(anchor)].some((one) => one === wanted || one === dotted(wanted)) &&
        isSameTitle(value('title') || title, target, site)
      );
    });
  };
  const masked = (html: string) => {
    let arrived = 0;
    const text = html.replace(CODE_OR_LINK, (whole, _, attributes?: string, label = '') => {
      const place = attributes === undefined ? undefined : placeOf(attributes);
      if (!place) return whole;
      if (place === to) arrived++;
      const names = [from, to].flatMap(({ target, fragment }) => [target, fragment ?? '']);
      const rest = names
        .sort((a, b) => b.length - a.length)
        .reduce(
          (left, name) => left.replaceAll(name.toLowerCase(), ''),
          spaced(decodeHTML(label)).toLowerCase(),
        );
      return `<a>${rest}</a>`;
    });
    return { text, arrived };
  };
  const [old, now] = [masked(before), masked(after)];
  return old.text === now.text && now.arrived > old.arrived;
}
