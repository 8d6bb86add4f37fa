// The evidence for a wiki's names, gathered by the same code that plans use.
import { setupOf } from '../../src/context.js';
import { indexDump } from '../../src/dump/seed.js';
import { SILENT } from '../../src/log.js';
import { IndexView } from '../../src/planner/index-view.js';
import { offline } from '../../src/planner/remote.js';
import { validateSettings } from '../../src/settings/validate.js';
import { State } from '../../src/state/state.js';
import { EVIDENCE } from '../../src/weigh/evidence/index.js';
import type { Weigher } from '../../src/weigh/index.js';
import type { LabelledExample } from './table.js';
import { dumpOf, idOf, type LabelledWiki } from './wikis.js';

/** The best claim to each labelled name of each page, whatever a plan would do with it. */
export async function examplesOf({ name: wiki, file, labels }: LabelledWiki): Promise<LabelledExample[]> {
  const examples: LabelledExample[] = [];
  const settings = validateSettings({});
  const dump = await dumpOf(file);
  const state = State.temporary();
  const weigher: Weigher = (subject, model) => {
    const id = idOf(subject.page.indexed.title, subject.claim.name);
    const label = labels.get(id);
    const values = () =>
      EVIDENCE[model].map(({ id, of }) => [id, Math.round(100 * Number(of(subject))) / 100]);
    if (label) examples.push({ wiki, id, label, model, values: Object.fromEntries(values()) });
    return { score: 0, evidence: [], why: [], against: [] };
  };
  try {
    await indexDump(state, settings, dump);
    const workspace = { ...setupOf(settings, dump.site, undefined, SILENT), state, weigher };
    for (const pages of state.pages.batches(500)) {
      const view = new IndexView(workspace, offline(), false, pages);
      const batch = [];
      for (const page of pages) batch.push(await view.offers(page));
      const facts = view.factsFor(batch);
      for (const offers of batch) {
        for (const [claim] of offers.names())
          if (claim && claim.flaw !== 'generic') facts.weigh(claim, offers.page);
      }
    }
    return examples;
  } finally {
    state.close();
  }
}
