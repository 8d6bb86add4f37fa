// Whether the wiki has what Waymark and its editors need.
import { fullBytesOf, listPages, nextPage } from '../decisions/pages.js';
import type { Settings } from '../settings/schema.js';
import { namespaceOf } from '../titles.js';
import { objectionsTo } from '../wiki/permissions.js';
import { outputOfTemplate, pageStatusOf, pingDaemon } from '../wiki/setup.js';
import type { Wiki } from '../wiki/wiki.js';
import { type Diagnosis, diagnosesOf } from './diagnosis.js';
import { supportPageStatuses } from './pages.js';

const OLDEST = 39;
const NEWEST = 43;

export function checkVersion(version: string): Diagnosis {
  const { ok, warn, fail } = diagnosesOf('version');
  const minor = Number(/^1\.(\d+)/.exec(version)?.[1]);
  if (minor < OLDEST) return fail(`MediaWiki ${version} is too old.`, `Upgrade to 1.${OLDEST} or later.`);
  if (minor <= NEWEST) return ok(`MediaWiki ${version}.`);
  return warn(
    `MediaWiki ${version} is newer than those tested, 1.${OLDEST} and 1.${NEWEST}.`,
    'Read "waymark backfill --dry-run" first, and run "waymark check" afterwards.',
  );
}

const ABSENCES = {
  missing: ['is missing', 'Run "waymark init --pages-only".'],
  removed: ['was deleted or moved', 'Ask an admin to restore it, or choose another name in the settings.'],
  barred: [
    'is protected against creation',
    'Ask an admin to create it, or choose another name in the settings.',
  ],
} as const;

export async function checkPages(wiki: Wiki, settings: Settings): Promise<Diagnosis[]> {
  const diagnoses: Diagnosis[] = [];
  for (const { kind, title, status } of await supportPageStatuses(wiki, settings)) {
    const { ok, warn } = diagnosesOf(kind);
    if (status !== 'exists') {
      const [what, fix] = ABSENCES[status];
      diagnoses.push(warn(`${title} ${what}, so it shows as a red link.`, fix));
    } else if (kind === 'template' && (await outputOfTemplate(wiki, title))) {
      diagnoses.push(
        warn(
          `${title} shows text, so it may serve another purpose. Waymark acts on its parameters all the same.`,
          'If it does, choose another name under templates in the settings.',
        ),
      );
    } else {
      diagnoses.push(ok(`${title} exists.`));
    }
  }
  return diagnoses;
}

export async function checkStopPage(wiki: Wiki, { stopPage }: Settings): Promise<Diagnosis> {
  const { ok, warn, fail } = diagnosesOf('stop page');
  const { bytes, guarded } = await pageStatusOf(wiki, stopPage);
  if (bytes > 0) {
    return fail(
      `${stopPage} has text, so Waymark writes nothing.`,
      `See why at ${wiki.pageUrl(stopPage)} and have an admin blank it.`,
    );
  }
  return guarded
    ? ok(`An admin can stop Waymark by writing anything on ${stopPage}.`)
    : warn(
        `Any editor can stop or restart Waymark by editing ${stopPage}.`,
        'Have an admin protect that page.',
      );
}

export async function checkDecisionsPage(wiki: Wiki, settings: Settings): Promise<Diagnosis> {
  const { ok, warn, fail } = diagnosesOf('decisions');
  const { decisionsPage } = settings;
  if (namespaceOf(decisionsPage, wiki.info.site) <= 0) {
    return fail(
      `${decisionsPage} is in no namespace of this wiki that can hold the list.`,
      'Set decisionsPage to a title such as Project:Waymark decisions.',
    );
  }
  const setup = { wiki, settings, reader: wiki.info };
  const { title } = nextPage(await listPages(setup), fullBytesOf(wiki), setup).next;
  const [objection] = await objectionsTo((params) => wiki.client.read(params), title);
  return objection
    ? warn(
        `${wiki.user} may not edit ${title} (${objection.code}), so review, accept and refuse cannot save. What people write there still counts.`,
        'Have an admin let the account edit it (a protected page also takes the grant "Edit protected pages"), or set decisionsPage to another.',
      )
    : ok(`${wiki.user} may edit ${title}, where accepted and refused names are listed.`);
}

export async function checkHook(wiki: Wiki, { listen }: Settings): Promise<Diagnosis> {
  const { ok, warn, fail } = diagnosesOf('hook');
  if (!wiki.info.extensions.includes('Waymark')) {
    return listen.secret || listen.secretFile
      ? warn(
          'The listener has a secret, but the wiki has not loaded the Waymark extension.',
          'Install it as docs/extension.md says.',
        )
      : ok('The optional extension is not installed; saves are found by polling.');
  }
  if (!wiki.user)
    return warn('The extension is installed, but testing it takes a login.', 'Set up the login.');
  switch (await pingDaemon(wiki)) {
    case 'ok':
      return ok('The wiki woke the daemon.');
    case 'unconfigured':
      if (!listen.port) return ok('The extension has no daemon to ask, so it serves only subtopic pages.');
      return fail(
        'The extension is installed but not set up.',
        'Set $wgWaymarkUrl and $wgWaymarkSecret in LocalSettings.php.',
      );
    case 'unreachable':
      return fail(
        'The wiki cannot reach the daemon.',
        listen.port
          ? `Start "waymark watch", and check that $wgWaymarkUrl leads from the web server to ${listen.host} port ${listen.port}.`
          : 'Set listen.port and listen.secretFile, and start "waymark watch".',
      );
    default:
      return fail(
        "The wiki's wake-up was refused.",
        'Make $wgWaymarkSecret the text of listen.secretFile, then check $wgWaymarkUrl.',
      );
  }
}
