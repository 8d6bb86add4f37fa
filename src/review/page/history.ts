// What was decided in this tab, step by step. The browser keeps it, so that taking back survives a reload.
import type { Choice } from './protocol.js';

export type Choices = [name: string, choice: Choice | null][];

export interface Step {
  /** The id of the sheet on which it was taken. */
  sheet: string;
  /** Whether it dealt with that sheet, although names may have been left undecided. */
  closes: boolean;
  /** The choices that it replaced. */
  replaced: Choices;
}

/** Each review has a path of its own. */
const key = () => `history ${location.pathname}`;

export function storedHistory(): Step[] {
  try {
    return JSON.parse(sessionStorage.getItem(key()) ?? '[]');
  } catch {
    return [];
  }
}

export function storeHistory(steps: Step[]): void {
  try {
    sessionStorage.removeItem(key());
    sessionStorage.setItem(key(), JSON.stringify(steps));
  } catch {
    // Storage is off or full. Taking back then works until a reload, and no decision is lost.
  }
}
