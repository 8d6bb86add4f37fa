// From a dump's pages to rows that are ready to store. Each thread has its own.

import type { Workspace } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { signatureOf } from '../plan/summary.js';
import type { BulkRows } from '../state/bulk-load.js';
import { claimRows, pageRows } from '../state/rows.js';
import { toTitle } from '../titles.js';
import type { DumpPage } from './read/index.js';

export interface DumpUse {
  /** The dump seeds the index of a live wiki. */
  live: boolean;
  category?: string;
}

export interface Digested extends BulkRows {
  /** The titles that the run is about, unless that is all of the index. */
  marked: string[];
}

export function createDigester({ reader, policy }: Omit<Workspace, 'state'>, { live, category }: DumpUse) {
  const wanted = category === undefined ? undefined : toTitle(category, reader.site);
  const isWanted = ({ digest }: IndexedPage) =>
    wanted === undefined ? live : digest.categories.some((name) => toTitle(name, reader.site) === wanted);

  return (batch: DumpPage[]): Digested => {
    const digested: Digested = { pages: [], claims: [], links: '[]', marked: [] };
    const linked = new Set<string>();
    for (const source of batch) {
      const { id, namespace, title, redirect, revision, user, comment, model, text } = source;
      const time = Date.parse(source.timestamp) || 0;
      const size = Buffer.byteLength(text ?? '');
      const { page, links } = reader.read({
        id,
        namespace,
        title,
        redirect,
        revision,
        parent: 0,
        time,
        user,
        comment,
        model,
        size,
        text,
      });
      if (!live) for (const link of links) linked.add(link);
      if (namespace !== 0) continue;
      if (isWanted(page)) digested.marked.push(title);

      const signed = signatureOf(source, reader.bot) !== undefined;
      // Only the wiki can confirm that a page is still Waymark's, so those are left to be read from there.
      if (live && signed) continue;
      if (signed && page.digest.redirect) page.digest.redirect.ours = true;
      // A stub dump has no text to go by.
      if (text === null) page.digest.skipReason = 'unsure';
      digested.pages.push(...pageRows([page]));
      for (const value of claimRows([page], (one) => policy.entries(one))) digested.claims.push(value);
    }
    return { ...digested, links: JSON.stringify([...linked]) };
  };
}
