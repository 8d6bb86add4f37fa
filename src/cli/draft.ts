import type { Logger } from '../log.js';
import { readTextFile } from '../settings/text-file.js';

const MARKDOWN_FILE = /\.(?:md|markdown|mdown|mkd)$/i;
const WIKITEXT_HEADING = /^=+[^=\n].*=[ \t]*$/m;
/** In wikitext `#` numbers a list, whose items come in runs. Only Markdown underlines with `=`. */
const MARKDOWN_HEADING = /(?<!^[#*:;].*\n)^#{1,6} +\S.*$(?!\n[#*:;][^*\n])|^\S.*\n={3,}[ \t]*$/m;

/** What to tell the author if the text seems to be in the other language than it is read as. */
export function doubtAbout(text: string, asMarkdown: boolean): string | undefined {
  const [wikitext, markdown] = [WIKITEXT_HEADING.test(text), MARKDOWN_HEADING.test(text)];
  if (asMarkdown && wikitext && !markdown)
    return 'The draft looks like wikitext, but is read as Markdown. Give it a name that ends in .wiki.';
  if (!asMarkdown && markdown && !wikitext)
    return 'The draft looks like Markdown, but is read as wikitext, where # starts a list. Give it a name that ends in .md.';
  return undefined;
}

/** The draft as wikitext. */
export async function readDraft(file: string, log: Logger): Promise<string> {
  const text = readTextFile(file, 'draft');
  const asMarkdown = MARKDOWN_FILE.test(file);
  const doubt = doubtAbout(text, asMarkdown);
  if (doubt) log.warn(doubt);
  return asMarkdown ? (await import('../scan/markdown.js')).markdownToWikitext(text) : text;
}
