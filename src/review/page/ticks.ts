// What the three keys make of a checklist's boxes. test/cases/ticks.json holds the extension to the same rules.
import { type Choices, pageSubject, type Sheet } from './protocol.js';
import { accepting, type Row, refusing, turningDown } from './row.js';

export type SheetKey = 'accept' | 'accept-page' | 'refuse';

/** A box that a person has changed is a verdict on that name, and counts with any of the keys. */
export function verdictOn(
  row: Row,
  sheet: Sheet,
  key: SheetKey,
): 'accept' | 'refuse' | 'refuse-place' | null {
  // Of a red link, the question is only whether it means this place.
  const refusal = sheet.kind === 'links' ? 'refuse-place' : 'refuse';
  if (row.byHand) return row.box === 'ticked' ? 'accept' : refusal;
  if (row.box === 'struck') return null;
  if (key === 'refuse') return sheet.page === undefined ? refusal : null;
  // A name that is accepted by itself does not count against the page's limit.
  if (key === 'accept-page' && row.goesWithPage && !hasOwnLine(row)) return sheet.overCap ? 'accept' : null;
  return row.box === 'ticked' && !row.isSettled ? 'accept' : null;
}

const hasOwnLine = ({ standing }: Row) => standing !== undefined && !standing.ofPage;

/** `also` are the rows of the sheet's names that only a decision about the page concerns. */
export function choicesFor(sheet: Sheet, rows: Row[], also: Row[], key: SheetKey): Choices {
  const names = [...rows, ...(key === 'accept-page' ? also : [])].flatMap((row) => {
    const verdict = verdictOn(row, sheet, key);
    if (!verdict || !row.place) return [];
    if (verdict === 'refuse') return refusing(row);
    return verdict === 'accept' ? accepting(row, row.place) : turningDown(row, row.place);
  });
  if (sheet.page === undefined || key === 'accept') return names;
  return [[pageSubject(sheet.page), { verdict: key === 'refuse' ? 'refuse' : 'accept' }], ...names];
}
