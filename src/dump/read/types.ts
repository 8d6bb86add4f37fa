import type { Site } from '../../site.js';

/** A page with its newest revision. A title can come again, though never twice in a row. No string in it keeps a larger one alive. */
export interface DumpPage {
  /** Negative, and unique in the dump, for a page that has none. */
  id: number;
  namespace: number;
  /** With its namespace prefix. */
  title: string;
  revision: number;
  timestamp: string;
  /** A name or an IP address; null when hidden. */
  user: string | null;
  comment: string;
  model: string;
  redirect: boolean;
  /** Null when the text is hidden or the dump is a stub dump. */
  text: string | null;
}

export interface Dump {
  site: Site;
  /** The URL of the wiki's main page. */
  base?: string;
  /** Can be iterated once, and reads no faster than it is iterated. Leaving the loop closes the dump. */
  pages: AsyncIterable<DumpPage[]>;
  /** In bytes of the file as it is stored, or of the export in a 7z archive. A pipe has no total. */
  progress(): { bytes: number; total?: number };
  close(): Promise<void>;
}

/** What is wrong with a dump, from a layer that knows neither the file's name nor the position. */
export class DumpFault extends Error {
  constructor(
    readonly kind: 'truncated' | 'corrupt' | 'foreign' | 'packed',
    cause: string,
    readonly fix?: string,
  ) {
    super(cause);
  }
}

export const endsEarly = (format: string) => new DumpFault('truncated', `the ${format} data ends early`);

export const damaged = (format: string, cause: string) =>
  new DumpFault('corrupt', `the ${format} data is damaged (${cause})`);
