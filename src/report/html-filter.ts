// The one script of an HTML report. Its source is put into the page, so it can use nothing from outside itself.

/** The little of the DOM that it needs, since the project is compiled without a browser's types. */
interface PageElement {
  hidden: boolean;
  open: boolean;
  value: string;
  textContent: string;
  closest(selector: string): PageElement | null;
  firstElementChild: PageElement | null;
  querySelector(selector: string): PageElement | null;
  querySelectorAll(selector: string): Iterable<PageElement>;
  addEventListener(type: 'input', listener: () => void): void;
}

function filterReport(page: PageElement): void {
  const MOST_UNFOLDED = 300;
  const [box, input, status] = ['search', 'search input', 'search output'].map((one) =>
    page.querySelector(one),
  );
  if (!box || !input || !status) return;
  const ITEM = ':is(tbody tr, li)';
  const items = [...page.querySelectorAll(ITEM)];
  let texts: string[] | undefined;
  box.hidden = false;
  input.addEventListener('input', () => {
    // A list's reason is in the label of its fold. Accents count for nothing, as they are hard to type on a phone.
    texts ??= items
      .map(
        (item) =>
          `${item.textContent} ${item.closest('ul')?.closest('details')?.firstElementChild?.textContent ?? ''}`,
      )
      .map((text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase());
    const words = input.value.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().match(/\S+/g) ?? [];
    let count = 0;
    for (const [index, item] of items.entries()) {
      const hidden = !words.every((word) => texts?.[index]?.includes(word));
      if (item.hidden !== hidden) item.hidden = hidden;
      if (!hidden) count++;
    }
    const filtering = words.length > 0;
    for (const group of page.querySelectorAll('section, details, table'))
      group.hidden = filtering && !group.querySelector(`${ITEM}:not([hidden])`);
    for (const fold of page.querySelectorAll('details')) fold.open = filtering && count <= MOST_UNFOLDED;
    status.textContent = filtering
      ? `${count.toLocaleString('en')} ${count === 1 ? 'line matches' : 'lines match'}`
      : '';
  });
}

export const FILTER_SCRIPT = `(${filterReport})(document);`.replace(/^\s+/gm, '');
