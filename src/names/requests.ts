import { TEMPLATE_NAMESPACE } from '../site.js';
import { toTitle } from '../titles.js';
import { isPositional, namedValue, numberedValues, titleIn } from './calls.js';
import type { SourcePage } from './page.js';
import type { PageRequest } from './types.js';

/** `{{Create page|Title|template=Stub|x=1}}`. Further unnamed parameters become the new page's 1, 2 and so on. */
export function requestsOf(page: SourcePage): PageRequest[] {
  return page.callsOf(page.options.templates.createPage).flatMap((call) => {
    const [first, ...rest] = numberedValues(call);
    const title = first?.[0] === 1 ? toTitle(page.plainText(first[1]) ?? '', page.site) : '';
    if (title === '') return [];
    const template = titleIn(
      TEMPLATE_NAMESPACE,
      page.plainText(namedValue(call, 'template') ?? '') ?? '',
      page.site,
    );
    const parameters: PageRequest['parameters'] = [
      ...rest.map(([position, value]): [string, string] => [String(position - 1), value]),
      ...call.named.filter(([name]) => name.toLowerCase() !== 'template' && !isPositional(name)),
    ];
    return [{ title, template, parameters }];
  });
}
