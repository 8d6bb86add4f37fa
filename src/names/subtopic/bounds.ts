// Where a section starts and ends, and whether what stands between is whole enough to be a page.
import type { Heading } from '../../scan/types.js';
import { COMMENT, type Markup, type Span, within } from './markup.js';

const UNSURE = 'where the section starts or ends is not certain';
const BLOCK = /<(\/?)(div|table|blockquote|center)(?:\s[^<>]*)?>|^[ \t:]*(\{\|)|^[ \t]*\|\}(?!\})/gim;

/** The level of the heading that this line is, or 0. */
function levelOf(line: string): number {
  const bare = line.replaceAll(COMMENT, '').trimEnd();
  let level = 0;
  while (level < 6 && bare[level] === '=' && bare.at(-1 - level) === '=' && 2 * level + 2 < bare.length)
    level++;
  return level;
}

/** The wiki also lists `<h2>` tags and headings inside calls, whose places in the text are only guessed. */
function isPlainHeading({ live, calls, tags }: Markup, { offset, end, level }: Heading): boolean {
  const encloses = (span: Span) => span.start < offset && span.end > offset;
  return levelOf(live.slice(offset, end)) === level && !calls.some(encloses) && !tags.some(encloses);
}

function unbalancedBlock(live: string): string | undefined {
  const depths = new Map<string, number>();
  for (const { 0: whole, 1: slash, 2: tag, 3: opensTable } of live.replaceAll(COMMENT, '').matchAll(BLOCK)) {
    if (whole.endsWith('/>')) continue;
    const name = tag ? `<${tag.toLowerCase()}>` : 'table';
    const depth = (depths.get(name) ?? 0) + ((tag ? !slash : opensTable) ? 1 : -1);
    if (depth < 0) return `the section closes a ${name} that it does not open`;
    depths.set(name, depth);
  }
  const open = [...depths].find(([, depth]) => depth > 0);
  return open && `the section leaves a ${open[0]} open`;
}

/** The body of the section under `headings[index]`, with its subsections; or why it cannot be told or taken out. */
export function bodyOf(page: Markup, headings: Heading[], index: number): Span | string {
  const heading = headings[index] as Heading;
  const next = headings.find(({ level }, at) => at > index && level <= heading.level);
  if (!isPlainHeading(page, heading) || (next && !isPlainHeading(page, next))) return UNSURE;
  const body = { start: heading.end, end: next?.offset ?? page.text.length };
  const live = page.live.slice(body.start, body.end);
  const endsSection = (line: string) => (levelOf(line) || Infinity) <= heading.level;
  if (live.split('\n').some(endsSection)) return UNSURE;
  const open = page.unclosed.find((span) => within(span, body));
  if (open) return `the section leaves ${page.text.slice(open.start, open.end).slice(0, 40)} open`;
  return unbalancedBlock(live) ?? body;
}
