/// <reference lib="dom" />
// Everything on the page is built from text nodes, so no name or page can become markup.

type Child = Node | string | false | undefined;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

export function fill(element: HTMLElement, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export const byId = <Kind extends HTMLElement = HTMLElement>(id: string) =>
  document.getElementById(id) as Kind;

/** The wiki's text, whose direction must not spill into what surrounds it. */
export const quoted = (text: string, className = '') => make('bdi', { className }, text);

export const number = (count: number) => count.toLocaleString('en');

export const percent = (score?: number) => (score === undefined ? '' : `${Math.round(score * 100)}%`);

export const counted = (count: number, noun: string) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
