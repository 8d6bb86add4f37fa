// Whether a change to a template's argument moved a link, and changed nothing else that readers get.
import { unescape as percentDecoded } from 'node:querystring';
import { decodeHTML } from 'entities';
import type { LinkTarget } from '../../plan/types.js';
import type { Site } from '../../site.js';
import { dotted } from '../../text/dotted.js';
import { isSameTitle, myLanguageIn } from '../check/written-links.js';

/** An element that is never closed runs to the end, so that no text is searched twice. */
const CODE_OR_LINK = /<(code|pre|tt|kbd|samp)\b[\s\S]*?(?:<\/\1>|$)|<a ([^<>]*)>([\s\S]*?)(?:<\/a>|$)/g;

const spaced = (text: string) => text.replace(/[_\s]+/g, ' ');

type Move = [from: LinkTarget, to: LinkTarget];

/** Whether the link with these attributes, on the page `title`, leads to a place. */
function leadsTo(attributes: string, title: string, site: Site): (place: LinkTarget) => boolean {
  const value = (name: string) =>
    decodeHTML(new RegExp(`(?:^| )${name}="([^"]*)"`).exec(attributes)?.[1] ?? '');
  const [, path = '', anchor = ''] = /^([^#]*)#?(.*)/s.exec(value('href')) ?? [];
  const [shown, address] = [value('title') || title, spaced(percentDecoded(path))];
  return ({ target, fragment }) => {
    // The wiki writes a link to a missing page without its fragment, and with a tooltip in its own language.
    if (/\bredlink=1/.test(path))
      return address.includes(`title=${target}&`) || address.includes(`/${target}?`);
    const wanted = (fragment ?? '').replaceAll(' ', '_');
    return (
      [anchor, percentDecoded(anchor)].some((one) => one === wanted || one === dotted(wanted)) &&
      isSameTitle(shown.slice(myLanguageIn(shown, site).length), target, site)
    );
  };
}

/**
 * `before` and `after` are the HTML of the page `title`, and `moves` has an entry for each changed target. A link's
 * text may follow its target.
 */
export function movesOnlyLinks(
  [before, after]: [string, string],
  moves: Move[],
  title: string,
  site: Site,
): boolean {
  const [old = [], now = []] = [before, after].map((html) => [...html.matchAll(CODE_OR_LINK)]);
  if (old.length !== now.length || before.replace(CODE_OR_LINK, '\0') !== after.replace(CODE_OR_LINK, '\0'))
    return false;
  const unseen = new Set(moves);
  for (const [index, was] of old.entries()) {
    const is = now[index] ?? was;
    if (is[0] === was[0]) continue;
    if (was[2] === undefined || is[2] === undefined) return false;
    const [ledTo, leadsNowTo] = [leadsTo(was[2], title, site), leadsTo(is[2], title, site)];
    // A template may show one link twice.
    const move = [...unseen, ...moves].find(([from, to]) => ledTo(from) && leadsNowTo(to));
    if (!move) return false;
    unseen.delete(move);
    const names = move
      .flatMap(({ target, fragment }) => [target, fragment ?? ''])
      .sort((a, b) => b.length - a.length);
    const rest = (label = '') =>
      names.reduce(
        (left, name) => left.replaceAll(name.toLowerCase(), ''),
        spaced(decodeHTML(label)).toLowerCase(),
      );
    // The sign between a title and its section goes with the section.
    const [left, right] = [was, is].map((link) => rest(link[3]).replace(/[#§ ]/g, ''));
    if (left !== right) return false;
  }
  return unseen.size === 0;
}
