// The evidence for a wiki's names, gathered by the same code that plans use.
import { setupOf } from '../../src/context.js';
import { indexDump } from '../../src/dump/seed.js';
import { SILENT } from '../../src/log.js';
import type { Model } from '../../src/names/rules/rule.js';
import { IndexView } from '../../src/planner/index-view.js';
import { offline } from '../../src/planner/remote.js';
import { validateSettings } from '../../src/settings/validate.js';
import { State } from '../../src/state/state.js';
import { valuesOf, type Weigher } from '../../src/weigh/index.js';
import type { Subject } from '../../src/weigh/subject.js';
import { dumpOf, idOf } from './wikis.js';

export interface Example {
  id: string;
  model: Model;
  values: number[];
}

/** Calls `visit` for the best claim to each name of each page, whatever a plan would do with it. */
export async function eachExample(
  file: string,
  visit: (example: Example, subject: Subject) => void,
): Promise<void> {
  const settings = validateSettings({});
  const dump = await dumpOf(file);
  const state = State.temporary();
  const weigher: Weigher = (subject, model) => {
    visit(
      { id: idOf(subject.page.indexed.title, subject.claim.name), model, values: valuesOf(subject, model) },
      subject,
    );
    return { score: 0, evidence: [], why: [] };
  };
  try {
    await indexDump(state, settings, dump);
    const workspace = { ...setupOf(settings, dump.site, undefined, SILENT), state, weigher };
    const after = (title = '') => state.pages.after(title, 500, { kind: 'articles' });
    for (let pages = after(); pages.length > 0; pages = after(pages.at(-1)?.title)) {
      const view = new IndexView(workspace, offline(), false, pages);
      const batch = [];
      for (const page of pages) batch.push(await view.offers(page));
      const facts = view.factsFor(batch);
      for (const offers of batch) {
        for (const [claim] of offers.names())
          if (claim && claim.flaw !== 'generic') facts.weigh(claim, offers.page);
      }
    }
  } finally {
    state.close();
  }
}
