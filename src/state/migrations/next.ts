/** The migration to version 4, as literal SQL. At the release it moves to `released.ts`. */
export const NEXT_MIGRATION = `
  ALTER TABLE decisions ADD COLUMN editor TEXT;
`;
