// The parameters of `{{Aliases}}` that have no effect. The template shows nothing, so their author cannot see a slip.
import { isPlainName } from '../titles.js';
import { isPositional, numberedValues } from './calls.js';
import { AUTO_ALL, AUTO_OFF, NOT_PARAMETER } from './opt-out.js';
import type { SourcePage } from './page.js';
import { allowedTemplate, CATEGORY_PARAMETER } from './styles.js';
import type { IdleParameter } from './types.js';

const MOST_REPORTED = 20;
const LONGEST_QUOTE = 80;

function faultOf(name: string, value: string, page: SourcePage): IdleParameter['why'] | undefined {
  const unless = (works: unknown, why: IdleParameter['why']) => (works || value === '' ? undefined : why);
  if (/^auto$/i.test(name)) return unless(AUTO_ALL.test(value) || AUTO_OFF.test(value), 'value');
  if (/^template$/i.test(name)) return unless(allowedTemplate(value, page), 'not-allowed');
  if (CATEGORY_PARAMETER.test(name)) return unless(isPlainName(page.plainText(value) ?? ''), 'value');
  return isPositional(name) || NOT_PARAMETER.test(name) ? unless(page.plainText(value), 'value') : 'unknown';
}

export function idleParametersOf(page: SourcePage): IdleParameter[] {
  const idle = new Map<string, IdleParameter['why']>();
  for (const call of page.callsOf(page.options.templates.aliases)) {
    const names = numberedValues(call).map(([position, value]) => [String(position), value] as const);
    for (const [name, value] of [...names, ...call.named]) {
      const why = idle.size < MOST_REPORTED && faultOf(name, value, page);
      const written = isPositional(name) ? value : `${name}=${value}`;
      if (why) idle.set([...written].slice(0, LONGEST_QUOTE).join(''), why);
    }
  }
  return Array.from(idle, ([written, why]) => ({ written, why }));
}
