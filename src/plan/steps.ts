import type { IndexedPage, Intent, OwnRedirect } from '../model/index.js';
import type { IdleParameter } from '../names/types.js';
import type { Action, LinkTarget, PagePlan } from './types.js';

/** One change to the wiki. It is journalled as it is: see docs/state.md before changing it. */
export interface Write {
  kind: 'create' | 'update' | 'delete';
  title: string;
  /** Empty for a deletion. */
  text: string;
  summary: string;
  /** The page as it must still be for an update or deletion. */
  base?: { id: number; revision: number };
  before?: OwnRedirect;
  /** Absent for a deletion and for a page that is no redirect. */
  after?: Intent;
  /** When Waymark itself deleted the title that it now creates again. */
  retiredAt?: number;
  /** Only on a repair of a person's page, and empty on its undo. The journal keeps this in place of the text. */
  retargeted?: Retargeted[];
  /** The repair was undone, and may be made again. */
  forgotten?: boolean;
}

/** A link's target before and after. The link is the `nth`, from 0, `among` those that the page then spelt so. */
export interface Retargeted {
  was: string;
  now: string;
  nth: number;
  among: number;
  /** Where it led before. Absent on a repair that takes another back, and on those of release 0.3. */
  from?: LinkTarget;
  inRedirect?: boolean;
  /** The pages whose change broke it. */
  causes?: string[];
}

/** An action with all that carrying it out takes. */
export interface Step {
  action: Action;
  write?: Write;
  /** A record that changed although its page need not. */
  remember?: OwnRedirect;
  /** When waiting is over and the page should be planned again. */
  recheckAt?: number;
  /** What to do instead if nothing links to the title. */
  ifUnlinked?: Step;
}

export interface PlannedPage {
  title: string;
  page?: IndexedPage;
  /** False when only some of its names were asked for. */
  whole: boolean;
  /** The page changed faster than it could be planned, so writes were left out. */
  unsettled?: boolean;
  steps: Step[];
}

const GUESSED =
  'Some anchors are unconfirmed, since only the wiki can tell them where a heading holds a picture, a template or the like. A real run asks it.';

const IDLE_BECAUSE: Record<IdleParameter['why'], string> = {
  unknown: 'The parameters are category, template, not and auto. Write 1= before a name that holds "=".',
  value: 'A name or a category must be plain text, and auto takes "all" or "no".',
  'not-allowed': 'The setting redirectTemplates does not list that template.',
};

export function publicPlan({ title, page, steps }: PlannedPage): PagePlan {
  const { idleParameters = [], isGuessed } = page?.digest ?? {};
  const notes = idleParameters.map(
    ({ written, why }) => `On "${title}", the parameter "${written}" has no effect. ${IDLE_BECAUSE[why]}`,
  );
  if (isGuessed) notes.push(GUESSED);
  return { page: title, actions: steps.map((step) => step.action), ...(notes.length > 0 && { notes }) };
}

export const fragmentOf = (anchor: string | null): string | null =>
  anchor?.includes('_') ? anchor.replace(/_/g, ' ') : anchor;
