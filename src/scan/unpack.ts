// Builds results from what the core packed: one array of numbers and one string (native/core/outline.h).
import type { Heading, Mark, Outline, PipedLink, TemplateCall } from './types.js';

const PARAMETER_FIELDS = 5;

export class Unpacker {
  // The first two fields are the doubt and `hasTranslateTags`.
  private at = 2;

  constructor(
    private readonly fields: Uint32Array,
    private readonly pool: string,
  ) {}

  get hasTranslateTags(): boolean {
    return this.fields[1] === 1;
  }

  private headings(): Heading[] {
    const headings = new Array<Heading>(this.number());
    for (let index = 0; index < headings.length; index++) {
      const level = this.number();
      const offset = this.number();
      const end = this.number();
      const isOwnAnchor =
        this.fields[this.at + 1] === this.fields[this.at + 3] &&
        this.fields[this.at] === this.fields[this.at + 2];
      const text = this.text();
      if (isOwnAnchor) this.at += 2;
      headings[index] = { level, offset, end, text, anchor: isOwnAnchor ? text : this.text() };
    }
    return headings;
  }

  outline(
    doubts: readonly string[],
    templateNames: readonly string[],
    trailAt: (end: number) => string,
  ): Outline {
    const links = this.texts();
    return {
      unsure: doubts[this.fields[0] as number] || null,
      headings: this.headings(),
      ids: this.marks(),
      bold: this.marks(),
      definitions: this.marks(),
      links,
      categories: this.texts(),
      switches: this.texts(),
      pipedLinks: this.pipedLinks(links, trailAt),
      displayTitle: this.texts().at(-1) || null,
      templates: this.calls(templateNames),
    };
  }

  private pipedLinks(links: readonly string[], trailAt: (end: number) => string): PipedLink[] {
    const piped = new Array<PipedLink>(this.number());
    for (let index = 0; index < piped.length; index++) {
      const place = this.number();
      const target = place === 0 ? '' : (links[place - 1] as string);
      const link: PipedLink = { target, fragment: this.textOrNull(), label: this.textOrNull() };
      const trail = trailAt(this.number());
      piped[index] = trail ? { ...link, trail } : link;
    }
    return piped;
  }

  private textOrNull(): string | null {
    const begin = this.number();
    const end = this.number();
    return begin === end ? null : this.pool.substring(begin, end);
  }

  private number(): number {
    return this.fields[this.at++] as number;
  }

  private text(): string {
    return this.pool.substring(this.number(), this.number());
  }

  private texts(): string[] {
    const texts = new Array<string>(this.number());
    for (let index = 0; index < texts.length; index++) texts[index] = this.text();
    return texts;
  }

  private list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.number(); left > 0; left--) items.push(read());
    return items;
  }

  private marks(): Mark[] {
    const marks = new Array<Mark>(this.number());
    for (let index = 0; index < marks.length; index++)
      marks[index] = { offset: this.number(), text: this.text() };
    return marks;
  }

  private calls(names: readonly string[]): TemplateCall[] {
    if (this.fields[this.at] === 0) return [];
    const calls = this.list(() => ({
      offset: this.number(),
      name: this.number(),
      first: this.number(),
      count: this.number(),
    }));
    // The parameters of all calls follow, after their count.
    const parameters = this.at + 1;
    return calls.map(({ offset, name, first, count }) => {
      const call: TemplateCall = { offset, name: names[name] as string, positional: [], named: [] };
      this.at = parameters + first * PARAMETER_FIELDS;
      for (let left = count; left > 0; left--) {
        const isNamed = this.number() === 1;
        const pair: [string, string] = [this.text(), this.text()];
        if (isNamed) call.named.push(pair);
        else call.positional.push(pair[1]);
      }
      return call;
    });
  }
}
