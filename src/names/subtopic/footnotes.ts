// A section's footnotes may be written anywhere on its page, and are listed at the page's end.
import { tidy } from '../../titles.js';
import { edited, type Markup, type Replacement, type Span, type Tag, within } from './markup.js';

const ATTRIBUTE = /(?<!\S)(name|group)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/gi;

function attribute({ attributes }: Tag, wanted: 'name' | 'group'): string {
  const found = [...attributes.matchAll(ATTRIBUTE)].findLast(([, name]) => name?.toLowerCase() === wanted);
  return tidy(found?.[2] ?? found?.[3] ?? found?.[4] ?? '');
}

const idOf = (ref: Tag, group = attribute(ref, 'group')) => `${group}\n${attribute(ref, 'name')}`;
const isWrittenOut = (ref: Tag) => ref.content.trim() !== '';

export class Footnotes {
  private readonly refs: Tag[];
  /** `<references>`, and calls such as `{{Reflist|refs=…}}`. A footnote in one is an error unless the text uses it. */
  private readonly lists: (Span & { group?: string })[];
  private readonly texts = new Map<string, string>();

  constructor(private readonly page: Markup) {
    const { tags, calls, live } = page;
    this.refs = tags.filter(({ name }) => name === 'ref');
    const holders = [...live.matchAll(/\|\s*refs\s*=/g)].slice(0, 10).flatMap(({ index }) => {
      return calls.find((call) => within({ start: index, end: index }, call)) ?? [];
    });
    const references = tags.filter(({ name }) => name === 'references').slice(0, 100);
    this.lists = [...holders, ...references.map((tag) => ({ ...tag, group: attribute(tag, 'group') }))];
    for (const ref of this.refs.filter(isWrittenOut).reverse())
      this.texts.set(idOf(ref, attribute(ref, 'group') || this.listOf(ref)?.group), ref.content);
  }

  /** The body with the text of every footnote that it uses, and the lists that must follow it to show them. */
  complete(body: Span): { text: string; lists: string[] } {
    const used = this.refs.filter((ref) => within(ref, body) && !this.listOf(ref));
    const written = new Set(used.filter(isWrittenOut).map((ref) => idOf(ref)));
    const edits: Replacement[] = this.lists.map((list) => ({ ...list, text: '' }));
    for (const ref of used) {
      const text = attribute(ref, 'name') && !written.has(idOf(ref)) && this.texts.get(idOf(ref));
      if (text) edits.push({ ...ref, text: `<ref${ref.attributes.trimEnd()}>${text}</ref>` });
      written.add(idOf(ref));
    }
    const groups = new Set(used.map((ref) => attribute(ref, 'group')));
    const lists = [...groups].map((group) =>
      group ? `<references group="${group.replaceAll('"', '&quot;')}" />` : '<references />',
    );
    return { text: edited(this.page.text, edits, body), lists };
  }

  private listOf(ref: Tag) {
    return this.lists.find((list) => within(ref, list));
  }
}
