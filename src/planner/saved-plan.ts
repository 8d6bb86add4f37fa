// The JSON of a dry run, after an admin has removed what they do not want. It only ever narrows the plan.
import * as z from 'zod';
import { UsageError } from '../errors.js';
import type { PlannedPage } from '../plan/steps.js';
import type { Action } from '../plan/types.js';
import { readTextFile } from '../settings/text-file.js';

const line = z.object({
  page: z.string().min(1),
  actions: z.array(
    z.object({
      action: z.enum(['create', 'update', 'delete', 'skip']),
      title: z.string(),
      target: z.string().optional(),
      fragment: z.string().nullable().optional(),
      rule: z.string().nullable().optional(),
    }),
  ),
});

type Approved = z.output<typeof line>['actions'][number];

/** Whoever approved a redirect did not approve a page in its place. */
const idOf = ({ action, title, target, fragment, rule }: Approved | Action) =>
  JSON.stringify([action, title, target, fragment ?? null, rule === 'subtopic']);

export class SavedPlan {
  readonly pages: string[];
  private readonly approved = new Map<string, Approved>();
  private readonly matched = new Set<string>();

  constructor(file: string) {
    const pages = new Set<string>();
    for (const [index, text] of readTextFile(file, 'plan').split('\n').entries()) {
      if (text.trim() === '') continue;
      const { page, actions } = parseLine(text, `${file}, line ${index + 1}`);
      for (const action of actions.filter((one) => one.action !== 'skip')) {
        this.approved.set(idOf(action), action);
        pages.add(page);
      }
    }
    this.pages = [...pages];
  }

  restrict(plan: PlannedPage): PlannedPage {
    const steps = plan.steps.filter(({ action }) => this.approved.has(idOf(action)));
    for (const { action } of steps) this.matched.add(idOf(action));
    return { ...plan, whole: false, steps };
  }

  /** The titles whose approved action is no longer what Waymark would do. */
  outdated(): string[] {
    return [...this.approved].filter(([id]) => !this.matched.has(id)).map(([, { title }]) => title);
  }
}

function parseLine(text: string, where: string): z.output<typeof line> {
  try {
    return line.parse(JSON.parse(text));
  } catch {
    throw new UsageError(
      `${where}: this is not a line of "waymark backfill --dry-run --format json". Each page must stay on one line.`,
    );
  }
}
