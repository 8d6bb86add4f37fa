import { WaymarkError } from '../errors.js';

/** native/core/outline.h enforces these. */
export const LIMITS = Object.freeze({
  /** UTF-16 code units of a string, or bytes: 16 times MediaWiki's default page size limit. */
  pageLength: 32 * 1024 * 1024,
  headings: 1_000_000,
  /** Complete template calls inside one another. MediaWiki itself expands 100. */
  nesting: 1000,
});

export type Limit = keyof typeof LIMITS;

const EXCESS: Record<Limit, (most: string) => string> = {
  pageLength: (most) => `is longer than ${most} characters. Split it`,
  headings: (most) => `has more than ${most} headings. Split it`,
  nesting: (most) => `nests templates more than ${most} deep. Repair it`,
};

/** The page is refused; other pages can still be scanned. */
export class ScanLimitError extends WaymarkError {
  override name = 'ScanLimitError';

  constructor(readonly limit: Limit) {
    super(`The page ${EXCESS[limit](LIMITS[limit].toLocaleString('en'))}, or leave it out.`);
  }
}
