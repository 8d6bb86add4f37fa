// What Waymark can and cannot tell about what this wiki's readers see.
import { SILENT } from '../log.js';
import type { Settings } from '../settings/schema.js';
import { renderPage } from '../wiki/parser.js';
import { someRedirects } from '../wiki/setup.js';
import { APPROVED_REVS, FLAGGED_REVS } from '../wiki/shown-revisions.js';
import { visibleTextOf } from '../wiki/visible-text.js';
import { Visitor } from '../wiki/visitor.js';
import type { Wiki } from '../wiki/wiki.js';
import { type Diagnosis, diagnosesOf } from './diagnosis.js';

/** Extensions that are known to restrict reading. Any other may do so too, through a hook. */
const RESTRICTS_PAGES =
  /lockdown|access ?control|acl|page ?ownership|category ?permissions|simple ?security/i;

function approvals({ info }: Wiki): Diagnosis[] {
  const { warn } = diagnosesOf('approvals');
  if (info.extensions.includes(FLAGGED_REVS)) {
    return [
      warn(
        "Redirects go by each page's stable revision. The API does not say whether readers see that one.",
        'Nothing, if $wgFlaggedRevsOverride is true. Otherwise redirects follow a rename only once it is reviewed.',
      ),
    ];
  }
  if (!info.extensions.includes(APPROVED_REVS)) return [];
  return [
    warn(
      "Redirects go by each page's approved revision, and by the latest of a page that has none.",
      'Nothing, unless $egApprovedRevsBlankIfUnapproved is true: then keep blank pages out with excludePages.',
    ),
  ];
}

/** The API does not show DisplayTitle's settings, so this looks at how links to the wiki's redirects read. */
async function linkTexts(wiki: Wiki): Promise<Diagnosis[]> {
  if (!wiki.info.extensions.includes('DisplayTitle')) return [];
  const { ok, warn } = diagnosesOf('link text');
  const redirects = await someRedirects(wiki);
  const text = redirects.map((title) => `[[:${title}]]`).join(' ');
  const rendering = text && (await renderPage(wiki, { title: 'Waymark', text, contentmodel: 'wikitext' }));
  if (rendering && (await visibleTextOf(rendering.html)).whole() === redirects.join(' '))
    return [ok('DisplayTitle leaves links to redirects as they are written.')];
  const when = rendering ? '' : ' by default';
  return [
    warn(
      `DisplayTitle${when} shows a link to a redirect as its target, so [[Mutex]] will read "Mutex vs spin lock".`,
      'Set $wgDisplayTitleFollowRedirects = false; in LocalSettings.php.',
    ),
  ];
}

async function restrictions(wiki: Wiki, settings: Settings): Promise<Diagnosis> {
  const { ok, warn } = diagnosesOf('readers');
  const visitor = Visitor.of({ wiki, settings, log: SILENT });
  const { pages } = await visitor.list('');
  const closed = pages.filter(({ readable }) => !readable).length;
  if (visitor.isPrivate) {
    const why =
      settings.readers === 'members' ? 'readers is set to members' : 'The API is closed to visitors';
    const found = `${why}, so every page that the bot may read gives names.`;
    const extension = wiki.info.extensions.find((name) => RESTRICTS_PAGES.test(name));
    const fix = `Keep the bot out of the groups that ${extension} lets read more than every member may.`;
    return extension ? warn(found, fix) : ok(`${found} Let it read no more than every member may.`);
  }
  if (closed > 0 && closed === pages.length) {
    return warn(
      'Visitors may list titles but read no article, so no page gives names: a redirect would show them a heading.',
      "If the whole wiki is private, set $wgGroupPermissions['*']['read'] = false. If visitors may see the titles, set readers: members.",
    );
  }
  const some = closed > 0 ? ` That is ${closed} of the first ${pages.length} articles.` : '';
  return ok(`Pages that visitors may not read give no names.${some}`);
}

export async function checkReaders(wiki: Wiki, settings: Settings): Promise<Diagnosis[]> {
  return [await restrictions(wiki, settings), ...approvals(wiki), ...(await linkTexts(wiki))];
}
