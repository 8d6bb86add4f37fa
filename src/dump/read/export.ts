// What the elements of an export mean, in schemas 0.3 to 0.11.
import type { Attributes } from 'saxen';
import { usualLinkTrail } from '../../scan/link-trail.js';
import { DEFAULT_SITE, type Site } from '../../site.js';
import { namespaceOf } from '../../titles.js';
import { decode } from './text.js';
import { DumpFault, type DumpPage } from './types.js';

const WITH_VARIANTS = 'ban crh gan iu kk ku mni sh shi sr tg tly uz wuu zgh zh'.split(' ');
/** A dump does not list its wiki's extensions, but a page that uses one of these tags comes from a wiki that has it. */
const USUAL_TAGS = ['syntaxhighlight', 'source', 'math'];
const REDIRECT = /^\s*#redirect\s*(?::\s*)?\[\[/i;
/** A dump does not list its language's word for it: take one in capitals or in another script. */
const LOCAL_REDIRECT = /^\s*#[\p{Lu}\p{M}_\u0100-\uffff]+\s*(?::\s*)?\[\[/u;
const FIRST_SCHEMA_THAT_ALWAYS_MARKS_REDIRECTS = 5;

type Version = Pick<DumpPage, 'revision' | 'timestamp'>;

/** Still undecoded, since most revisions of a full history are dropped. */
interface OpenRevision extends Version {
  user: string | null;
  comment: string;
  model: string;
  text: string | null;
}

interface OpenPage {
  id: number;
  namespace?: number;
  title?: string;
  redirect: boolean;
  newest?: OpenRevision;
}

const blankRevision = (): OpenRevision => ({
  revision: 0,
  timestamp: '',
  user: null,
  comment: '',
  model: '',
  text: null,
});

/** Imported revisions have high ids and old dates, so the date decides. */
const isNewer = (a: Version, b: Version) =>
  a.timestamp === b.timestamp ? a.revision >= b.revision : a.timestamp > b.timestamp;

function integer(raw: string, name: string): number {
  const value = Number(raw);
  if (Number.isInteger(value)) return value;
  throw new DumpFault('corrupt', `<${name}> holds no number`);
}

/** Whether an empty <text> stands for text that is elsewhere or hidden, and not for a blank page. */
function isWithheld({ deleted, bytes, id, location }: ReturnType<Attributes>): boolean {
  return deleted !== undefined || (bytes === undefined ? (id ?? location) !== undefined : bytes !== '0');
}

/** Is told of each element, and collects the site and the pages. */
export class ExportReader {
  readonly site: Site = {
    ...structuredClone(DEFAULT_SITE),
    extensionTags: [...DEFAULT_SITE.extensionTags, ...USUAL_TAGS],
  };
  base?: string;
  /** Whether `site` and `base` are final. */
  headerRead = false;
  /** Finished pages, for the caller to take. */
  readonly pages: DumpPage[] = [];
  /** The title that was read last. */
  title?: string;
  /** The names of the open elements. */
  readonly path: string[] = [];

  private marksRedirects = true;
  private namespaceKey = 0;
  private textWithheld = false;
  private page: OpenPage = { id: 0, redirect: false };
  private revision = blankRevision();
  /** The last page, kept back since some dumps give each revision a <page> of its own. */
  private held?: DumpPage;
  private lastMadeUpId = 0;

  open(name: string, attributes: Attributes, empty: boolean): void {
    const depth = this.path.push(name);
    if (depth === 1) this.openRoot(name, attributes());
    else if (depth === 2 && name === 'page') {
      this.headerRead = true;
      this.page = { id: 0, namespace: undefined, title: undefined, redirect: false, newest: undefined };
    } else if (depth === 3 && name === 'revision') this.revision = blankRevision();
    else if (depth === 4 && name === 'text') this.textWithheld = empty && isWithheld(attributes());
    else if (depth === 4 && name === 'namespace' && !this.headerRead) this.openNamespace(attributes());
  }

  /** `raw` is the text since the last tag. */
  close(name: string, raw: string): void {
    const { path } = this;
    const depth = path.length;
    if (depth === 1) this.flush();
    else if (path[1] !== 'page') this.closeInHeader(name, raw);
    else if (depth === 2) this.hold(this.finishPage());
    else if (depth === 3) this.closeInPage(name, raw);
    else if (path[2] === 'revision') {
      // Deeper down are the contributor's id and the other slots' model and text.
      if (depth === 4) this.closeInRevision(name, raw);
      else if (name === 'username' || name === 'ip') this.revision.user = raw;
    }
    path.pop();
  }

  /** Hands out the page that was kept back. */
  flush(): void {
    if (this.held) this.pages.push(this.held);
    this.held = undefined;
  }

  private hold(page: DumpPage): void {
    if (this.held?.title !== page.title) this.flush();
    if (!this.held || isNewer(page, this.held)) this.held = page;
  }

  private openRoot(name: string, attributes: ReturnType<Attributes>): void {
    if (name !== 'mediawiki')
      throw new DumpFault('foreign', `it starts with <${name.slice(0, 40)}>, not <mediawiki>`);
    if (this.headerRead) return;
    this.site.language = decode(attributes['xml:lang'] || this.site.language).toLowerCase();
    this.site.linkTrail = usualLinkTrail(this.site.language);
    this.site.hasVariants = WITH_VARIANTS.includes(this.site.language);
    this.marksRedirects =
      Number(attributes.version?.split('.')[1]) >= FIRST_SCHEMA_THAT_ALWAYS_MARKS_REDIRECTS;
  }

  private openNamespace({ key = '', case: letterCase }: ReturnType<Attributes>): void {
    this.namespaceKey = integer(key, 'namespace key');
    if (this.namespaceKey === 0 && letterCase) this.site.caseSensitive = letterCase === 'case-sensitive';
  }

  private closeInHeader(name: string, raw: string): void {
    if (this.headerRead) return;
    if (name === 'base') this.base = decode(raw);
    else if (name === 'case') this.site.caseSensitive = raw === 'case-sensitive';
    else if (name === 'namespace' && this.namespaceKey !== 0) {
      this.site.namespaces[decode(raw).toLowerCase()] = this.namespaceKey;
    } else if (name === 'siteinfo') this.headerRead = true;
  }

  private closeInPage(name: string, raw: string): void {
    const { page, revision } = this;
    if (name === 'title') page.title = this.title = decode(raw);
    else if (name === 'ns') page.namespace = integer(raw, name);
    else if (name === 'id') page.id = integer(raw, name);
    else if (name === 'redirect') page.redirect = true;
    else if (name === 'revision' && (!page.newest || isNewer(revision, page.newest))) page.newest = revision;
  }

  private closeInRevision(name: string, raw: string): void {
    const { revision } = this;
    if (name === 'id') revision.revision = integer(raw, name);
    else if (name === 'timestamp') revision.timestamp = raw;
    else if (name === 'comment') revision.comment = raw;
    else if (name === 'model') revision.model = raw;
    else if (name === 'text') revision.text = this.textWithheld ? null : raw;
  }

  private finishPage(): DumpPage {
    const { id, namespace, title, redirect, newest = blankRevision() } = this.page;
    if (!title) throw new DumpFault('corrupt', 'a page has no title');
    const text = newest.text && decode(newest.text);
    const model = newest.model === '' || newest.model === 'wikitext' ? 'wikitext' : decode(newest.model);
    const wikitext = (model === 'wikitext' && text) || '';
    return {
      id: id > 0 ? id : --this.lastMadeUpId,
      namespace: namespace ?? namespaceOf(title, this.site),
      title,
      revision: newest.revision,
      timestamp: decode(newest.timestamp),
      user: newest.user && decode(newest.user),
      comment: newest.comment && decode(newest.comment),
      model,
      redirect:
        redirect || REDIRECT.test(wikitext) || (!this.marksRedirects && LOCAL_REDIRECT.test(wikitext)),
      text,
    };
  }
}
