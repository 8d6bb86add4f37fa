// The extension reads the list's lines and a checklist's boxes by the same tables as the bot and the review.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ScratchWiki } from '../../scripts/wiki/scratch.js';
import { parseList } from '../../src/decisions/format.js';
import { DEFAULT_SITE } from '../../src/site.js';
import { errorsOf, extensionSettings } from './extension-support.js';

const cases = (name: string) =>
  JSON.parse(readFileSync(new URL(`../cases/${name}.json`, import.meta.url), 'utf8'));

let wiki: ScratchWiki;
beforeAll(async () => {
  wiki = await ScratchWiki.start();
});
afterAll(() => wiki?.stop());

/** What a PHP function, given as its body over `$one`, makes of each input inside the wiki. */
async function inWiki(body: string, inputs: unknown[]): Promise<unknown[]> {
  const file = join(wiki.dir, 'inputs.json');
  writeFileSync(file, JSON.stringify(inputs));
  wiki.configure(`${extensionSettings(wiki, 1)}
    $wgHooks['ApiBeforeMain'][] = static function () {
      $inputs = json_decode( file_get_contents( '${file}' ), true );
      exit( json_encode( array_map( static function ( $one ) { ${body} }, $inputs ) ) );
    };`);
  const outputs = await (await fetch(wiki.apiUrl)).json();
  expect(errorsOf(wiki)).toEqual([]);
  return outputs;
}
const OURS = '\\MediaWiki\\Extension\\Waymark';

test('the extension finds the subject of every line that the bot reads, and of no other', async () => {
  const lines: string[] = cases('list-lines').map(({ line }) => line);
  const subjects = await inWiki(`return ${OURS}\\DecisionLines::subjectsIn( $one )[0];`, lines);
  const ofBot = (text: string) =>
    [...parseList([{ title: '', text }], DEFAULT_SITE).decisions.keys()][0] ?? null;
  expect(lines.map((line, at) => [line, subjects[at]])).toEqual(lines.map((line) => [line, ofBot(line)]));
});

test('taking back leaves prose, examples and the opening of a comment', async () => {
  const text =
    'Prose\n* refuse: a\n<pre>\n* refuse: A\n</pre>\n* refuse: B <!-- because\n* refuse: C -->\n* nonsense';
  const [left] = await inWiki(`return ${OURS}\\DecisionLines::without( $one, [ 'A', 'B', 'C' ] );`, [text]);
  expect(left).toBe('Prose\n<pre>\n* refuse: A\n</pre>\n<!-- because\n* refuse: C -->\n* nonsense');
});

test('the buttons of a checklist make of each box what the keys of a review do', async () => {
  const table = cases('ticks');
  const verdicts = await inWiki(
    `$row = [ 'sheet' => '0', 'kind' => strtr( $one['sheet'], [ 'shared' => 'mixed' ] ), 'names' => 'A', 'page' => 'P',
       'proposed' => (string)$one['proposed'], 'withPage' => (string)$one['withPage'] ];
     $list = new ${OURS}\\Checklist( [ json_encode( $row ) ], array_filter( [ $one['ticked'] ] ) );
     $named = array_column( $list->decisions( $one['key'], '0' ), null, 'name' )['A'] ?? null;
     return $named ? $named['verdict'] . ( isset( $named['scope'] ) ? "-$named[scope]" : '' ) : null;`,
    table,
  );
  expect(table.map((row, at) => ({ ...row, verdict: verdicts[at] }))).toEqual(table);
});
