// What every step is handed: settings, the state and, where there is one, the wiki.

import type { Logger } from './log.js';
import { Policy } from './plan/policy.js';
import { Reader } from './read/reader.js';
import type { Settings } from './settings/schema.js';
import type { Site } from './site.js';
import type { State } from './state/state.js';
import { fingerprintOfText } from './text/fingerprint.js';
import { createWeigher, type Weigher } from './weigh/index.js';
import { loadWeights } from './weigh/model.js';
import type { Wiki } from './wiki/wiki.js';

/** Raise this when digests, ranks or scanning change: stored indexes are then rebuilt. */
const INDEX_VERSION = 4;

/** What planning needs, with or without a wiki. */
export interface Workspace {
  settings: Settings;
  policy: Policy;
  reader: Reader;
  weigher: Weigher;
  state: State;
  log: Logger;
}

export interface Context extends Workspace {
  wiki: Wiki;
}

export function setupOf(
  settings: Settings,
  site: Site,
  bot: string | undefined,
  log: Logger,
): Omit<Workspace, 'state'> {
  const weigher = createWeigher(() => loadWeights(settings.weightsFile));
  return {
    settings,
    log,
    weigher,
    policy: new Policy(settings, site),
    reader: new Reader(site, settings, bot),
  };
}

export function fingerprintOf({ policy, reader }: Workspace): string {
  const parts = [
    INDEX_VERSION,
    reader.namer.fingerprint,
    policy.indexed,
    reader.site.extensionTags.toSorted(),
    reader.site.extensions?.toSorted(),
    reader.bot,
    policy.settings.maintenance.helperAccounts,
  ];
  return fingerprintOfText(JSON.stringify(parts));
}
