import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setupOf } from '../../../src/context.js';
import { openDump } from '../../../src/dump/read/index.js';
import { indexDump } from '../../../src/dump/seed.js';
import { SILENT } from '../../../src/log.js';
import { publicPlan } from '../../../src/plan/steps.js';
import { Planner } from '../../../src/planner/planner.js';
import { offline } from '../../../src/planner/remote.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { State } from '../../../src/state/state.js';
import { dumpOf } from '../../support/dump.js';

/** The actions of a dry run of an export, by page and title. */
export async function planOfXml(xml: string, given: object = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'waymark-weigh-'));
  writeFileSync(join(dir, 'dump.xml'), xml);
  const [settings, state, dump] = [
    validateSettings(given),
    State.inMemory(),
    await openDump(join(dir, 'dump.xml')),
  ];
  await indexDump(state, settings, dump);
  const planner = new Planner({ ...setupOf(settings, dump.site, undefined, SILENT), state }, offline());
  const plans = await planner.plan([...state.pages.titleBatches(1000)].flat().map((title) => ({ title })));
  state.close();
  rmSync(dir, { recursive: true });
  const actions = plans
    .flatMap((plan) => publicPlan(plan).actions)
    .filter(({ reason }) => reason !== 'duplicate');
  const on = (title: string, target?: string) =>
    actions.find((one) => one.title === title && (target ?? one.target) === one.target);
  return {
    actions,
    on,
    created: Object.fromEntries(
      actions
        .filter(({ action }) => action === 'create')
        .map(({ title, target, fragment }) => [title, fragment ? `${target}#${fragment}` : target]),
    ),
    outcome: (title: string, target?: string) => on(title, target)?.reason ?? on(title, target)?.action,
  };
}

export const planOf = (pages: Record<string, string>, settings: object = {}, language = 'en') =>
  planOfXml(dumpOf(pages).replace('xml:lang="en"', `xml:lang="${language}"`), settings);
