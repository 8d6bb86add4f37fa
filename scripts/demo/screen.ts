// How the demo looks.
import { styleText } from 'node:util';
import { table } from '../../src/report/table.js';

const INDENT = '   ';
const room = () => (process.stdout.columns || Infinity) - INDENT.length;

const paint = (style: Parameters<typeof styleText>[0], text: string) =>
  process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;

const indented = (text: string) => console.log(text.trimEnd().replace(/^(?=.)/gm, INDENT));

let steps = 0;

export const step = (title: string) => console.log(`\n${paint(['bold', 'cyan'], `${++steps}. ${title}`)}\n`);

export const say = (text: string) => indented(table([[text]], room()));

export const rows = (cells: string[][]) => indented(table(cells, room()));

export const proved = (text: string) => indented(`\n${paint('green', '✓')} ${text}`);

/** Never wrapped, so that it can be clicked. */
export const link = (what: string, url: string) =>
  indented(`${what}\n  ${paint('underline', decodeURIComponent(url))}`);

export function command(args: string[], output = ''): void {
  const line = args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)).join(' ');
  indented(`${paint('bold', `$ waymark ${line}`)}\n${output}`);
}

export function wikitext(title: string, text: string): void {
  indented(`\n${paint('bold', title)}\n${text.replace(/^.*$/gm, (line) => paint('dim', `│ ${line}`))}`);
}
