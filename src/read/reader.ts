// From a revision to its digest: scan, then name. It needs no wiki and no state.

import { Terms } from '../match/terms.js';
import type { Digest, IndexedPage } from '../model/index.js';
import { hashesOf } from '../model/link-hashes.js';
import { sourceOfCopy } from '../names/copies.js';
import { baseLanguage, createNamer, languagesFor, type Namer } from '../names/index.js';
import { signatureOf } from '../plan/summary.js';
import { firstLink } from '../plan/wikitext.js';
import { guessedOutline } from '../scan/guess.js';
import { createScanner, type Outline, ScanLimitError, type Scanner } from '../scan/index.js';
import { TabReader, withTabs } from '../scan/tabs.js';
import { ruleSettings, type Settings } from '../settings/schema.js';
import type { Site } from '../site.js';
import { contributor } from '../weigh/contribution.js';
import { measure } from '../weigh/measure.js';
import { Vocabulary } from '../weigh/vocabulary.js';
import type { Revision } from '../wiki/revisions.js';

/** A template in a heading makes the scanner unsure, so only an outline from the wiki's parser has any. */
export type ExactOutline = Outline & { headingTemplates?: string[] };

export interface ReadPage {
  page: IndexedPage;
  /** What its text links to, if those links count. */
  links: string[];
  /** Links that the wiki's table adds to those of the text. */
  hints: string[];
  /** What the text index is made from. Absent if the page has no sections that are known. */
  source?: { text: string; outline: Outline };
  /** Whose save this is, as the limits count editors. */
  editor: string | null;
  /** Absent for a page from a dump. */
  save?: Pick<Revision, 'user' | 'parent'>;
}

export const emptyDigest = (key: string): Digest => ({
  key,
  claims: [],
  anchors: [],
  ids: [],
  categories: [],
  requests: [],
  declined: [],
  templates: [],
  links: '',
  skipReason: undefined,
  redirect: undefined,
  isSubtopic: undefined,
});

export const subtopicDigest = (key: string): Digest => ({
  ...emptyDigest(key),
  skipReason: 'generated',
  isSubtopic: true,
});

export class Reader {
  readonly namer: Namer;
  readonly scanner: Scanner;
  readonly tabs: TabReader;
  readonly stems: Vocabulary;
  readonly terms: Terms;
  /** By page id, a revision that Waymark crashes on. Neither it nor an older one is scanned. */
  setAside: Record<number, number> = {};
  private readonly contribute: ReturnType<typeof contributor>;

  /** `bot` is the account that Waymark writes as, if known. */
  constructor(
    readonly site: Site,
    { languages, words, templates, redirectTemplates, rules }: Settings,
    readonly bot: string | undefined,
  ) {
    const botNames = bot ? ['Waymark', bot] : ['Waymark'];
    this.namer = createNamer(site, {
      languages: languages ?? languagesFor(site.language),
      words,
      templates,
      redirectTemplates,
      botNames,
      ...(ruleSettings({ rules }, 'subtopic').enabled && { subtopics: true }),
    });
    const hasWordList = (languages ?? languagesFor(site.language)).includes(baseLanguage(site.language));
    this.stems = new Vocabulary(baseLanguage(site.language), this.namer.lexicon, hasWordList);
    this.terms = new Terms(this.stems, this.namer.lexicon);
    this.contribute = contributor(site, this.stems, this.namer.key);
    this.scanner = createScanner(site, { templates: this.namer.templates });
    this.tabs = new TabReader(site, this.scanner);
  }

  /** Undefined for a page that has no wikitext to scan, or too much. */
  outline({ id, revision, text, model, redirect }: Revision): Outline | undefined {
    if (text === null || redirect || model !== 'wikitext') return undefined;
    if (revision <= (this.setAside[id] ?? -1)) return undefined;
    try {
      const [outline, tabs] = [this.scanner.scan(text), this.tabs.tabsIn(text)];
      if (tabs.length === 0) return outline;
      return { ...withTabs(outline, tabs), unsure: outline.unsure ?? 'heading-in-extension' };
    } catch (error) {
      if (error instanceof ScanLimitError) return undefined;
      throw error;
    }
  }

  /** The `links` of `read`, without the work of naming. */
  links(revision: Revision): string[] {
    return this.generatedBy(revision) ? [] : (this.outline(revision)?.links ?? []);
  }

  read(revision: Revision, outline: ExactOutline | undefined = this.outline(revision)): ReadPage {
    const { id, namespace, title, time, size, touched } = revision;
    const rule = this.generatedBy(revision);
    const [generated, isSubtopic] = [rule !== undefined, rule === 'subtopic'];
    const links = generated ? [] : (outline?.links ?? []);
    const digest = isSubtopic
      ? subtopicDigest(this.namer.key(title))
      : this.digest(revision, outline, generated);
    const contribution =
      outline && namespace === 0 && !generated && !sourceOfCopy(title)
        ? this.contribute(title, digest, outline)
        : undefined;
    digest.links = hashesOf(
      links,
      contribution?.links.map(({ anchor, label }) => `${anchor}#${label}`) ?? [],
    );
    return {
      page: {
        id,
        namespace,
        title,
        revision: revision.revision,
        time,
        size,
        digest,
        touched,
        contribution,
        progress: 'never',
        lost: [],
      },
      links,
      hints: [],
      source: outline && { text: revision.text ?? '', outline },
      editor: null,
    };
  }

  /** For when there is no wiki to ask about an unsure page, and so nothing is written. */
  readAlone(revision: Revision): ReadPage {
    const outline = this.outline(revision);
    if (!outline?.unsure) return this.read(revision, outline);
    const read = this.read(revision, guessedOutline(revision.text ?? '', outline));
    read.page.digest.isGuessed = true;
    return read;
  }

  /** The rule by which Waymark wrote this page's text, if it did. Such a page gives no names and no links. */
  private generatedBy(revision: Revision): 'subtopic' | 'create-page' | undefined {
    const rule = signatureOf(revision, this.bot)?.rule;
    return rule === 'create-page' || (rule === 'subtopic' && !revision.redirect) ? rule : undefined;
  }

  private digest(revision: Revision, outline: ExactOutline | undefined, generated: boolean): Digest {
    const { title, namespace, model } = revision;
    const text = revision.text ?? '';
    const digest = emptyDigest(this.namer.key(title));
    if (revision.redirect) {
      digest.skipReason = 'not-a-source';
      digest.redirect = firstLink(text, this.site) ?? { title, fragment: null };
      return digest;
    }
    if (!outline || outline.unsure) {
      digest.skipReason = outline ? 'unsure' : model === 'wikitext' ? 'too-large' : 'not-a-source';
      return digest;
    }
    const { claims, offsets, requests, declined, optOut, wantsAll, styles, idleParameters } = this.namer.name(
      title,
      outline,
      text,
      this.scanner.plainText,
    );
    measure(title, text, outline, { claims, offsets }, this.stems);
    digest.claims = claims;
    digest.requests = requests;
    digest.declined = declined;
    digest.templates = outline.headingTemplates ?? [];
    digest.anchors = outline.headings.map(({ anchor }) => anchor);
    digest.ids = outline.ids.map((id) => id.text);
    digest.categories = outline.categories;
    if (wantsAll) digest.wantsAll = true;
    if (styles?.length) digest.styles = styles;
    if (idleParameters?.length) digest.idleParameters = idleParameters;
    digest.skipReason = namespace !== 0 ? 'not-a-source' : generated ? 'generated' : optOut;
    return digest;
  }
}
