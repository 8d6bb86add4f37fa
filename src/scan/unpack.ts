// Builds results from what the core packed: one array of numbers and one string (native/core/outline.h).
import type { Heading, Mark, Outline, TemplateCall } from './types.js';

export class Unpacker {
  // The first field is the doubt.
  private at = 1;

  constructor(
    private readonly fields: Uint32Array,
    private readonly pool: string,
  ) {}

  unsure(doubts: readonly string[]): string | null {
    return doubts[this.fields[0] as number] || null;
  }

  headings(): Heading[] {
    const headings: Heading[] = [];
    for (let left = this.number(); left > 0; left--) {
      headings.push({
        level: this.number(),
        offset: this.number(),
        end: this.number(),
        text: this.text(),
        anchor: this.text(),
      });
    }
    return headings;
  }

  outline(doubts: readonly string[], templateNames: readonly string[]): Outline {
    return {
      unsure: this.unsure(doubts),
      headings: this.headings(),
      ids: this.marks(),
      bold: this.marks(),
      definitions: this.marks(),
      links: this.texts(),
      categories: this.texts(),
      templates: this.calls(templateNames),
    };
  }

  private number(): number {
    return this.fields[this.at++] as number;
  }

  private text(): string {
    return this.pool.slice(this.number(), this.number());
  }

  private texts(): string[] {
    const texts: string[] = [];
    for (let left = this.number(); left > 0; left--) texts.push(this.text());
    return texts;
  }

  private list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.number(); left > 0; left--) items.push(read());
    return items;
  }

  private marks(): Mark[] {
    return this.list(() => ({ offset: this.number(), text: this.text() }));
  }

  private calls(names: readonly string[]): TemplateCall[] {
    const parameters = this.list(() => ({
      isNamed: this.number() === 1,
      name: this.text(),
      value: this.text(),
    }));
    return this.list(() => {
      const call: TemplateCall = {
        offset: this.number(),
        name: names[this.number()] as string,
        positional: [],
        named: [],
      };
      const first = this.number();
      for (const { isNamed, name, value } of parameters.slice(first, first + this.number())) {
        if (isNamed) call.named.push([name, value]);
        else call.positional.push(value);
      }
      return call;
    });
  }
}
