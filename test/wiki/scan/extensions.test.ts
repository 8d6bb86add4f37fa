// Stand-ins that change the text at the same points of parsing as Translate, Semantic MediaWiki and Tabber do.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { askWiki, faultsOf } from '../../../scripts/conformance/compare.js';
import { translatedPages } from '../../../scripts/conformance/generate.js';
import { Person } from '../../../scripts/wiki/person.js';
import { ScratchWiki } from '../../../scripts/wiki/scratch.js';
import { createScanner } from '../../../src/scan/index.js';
import { DEFAULT_SITE } from '../../../src/site.js';

// The first hook covers well-formed markup only, which is all that the scanner is sure of.
const STAND_INS = String.raw`
$wgHooks['ParserBeforeInternalParse'][] = static function ( $parser, &$text ) {
	$values = static fn ( $unit ) =>
		preg_replace( '~<tvar\|[^>]+>(.*?)</>|<tvar name=[^>]*>(.*?)</tvar *>~si', '$1$2', $unit );
	$hasSections = false;
	$text = preg_replace_callback(
		'~<nowiki>.*?</nowiki>(*SKIP)(*F)|<translate(?: nowrap)?>\n?((?:<nowiki>.*?</nowiki>|.)*?)\n?</translate>~s',
		static fn ( $section ) => implode( array_map(
			static fn ( $unit ) =>
				$values( preg_replace( '~\A<!--T:\d+-->[ \n]|\s*<!--T:\d+-->$~m', '', $unit ) ),
			preg_split( '~(\A\s+|\s*\n\n\s*)~', $section[1], -1, PREG_SPLIT_DELIM_CAPTURE )
		) ),
		$text, -1, $hasSections
	);
	$text = $hasSections ? $text : $values( $text );
};
$wgHooks['InternalParseBeforeLinks'][] = static function ( $parser, &$text ) {
	$text = preg_replace( '~\[\[[^][:]+::([^][|]+)]]~', '[[:$1|$1]]', $text );
};
$wgHooks['ParserFirstCallInit'][] = static function ( $parser ) {
	$parser->setHook( 'tabber', static fn ( $text, $args, $parser ) => $parser->recursiveTagParse( $text ) );
	$parser->setHook( 'inline', static fn ( $text ) => [ $text, 'markerType' => 'none' ] );
};`;

const scanner = createScanner({
  ...DEFAULT_SITE,
  extensions: ['Translate'],
  extensionTags: [...DEFAULT_SITE.extensionTags, 'languages', 'tabber', 'inline'],
});
let wiki: ScratchWiki;
let reader: Person;

beforeAll(async () => {
  wiki = await ScratchWiki.start({ settings: STAND_INS });
  reader = new Person(wiki.apiUrl);
});
afterAll(() => wiki?.stop());

test('translatable pages that the scanner is sure of have the wiki’s headings', async () => {
  const sure = translatedPages(60, 1).filter((page) => !scanner.scan(page).unsure);
  expect(sure.length).toBeGreaterThan(40);
  for (const page of sure) expect(faultsOf(scanner, page, await askWiki(reader, page)), page).toEqual([]);
});

test.each([
  ['== [[Has part::Ring buffer]] ==', [['Ring buffer', 'Ring_buffer', 0]]],
  ['== List<T> ==', [['List<T>', 'List<T>', 0]]],
  ['<tabber>A=\n== Tab ==\n</tabber>\n== Tab ==', [['Tab', 'Tab', 31]]],
  [
    '<inline>\n== A ==\n</inline>\n== A ==',
    [
      ['A', 'A', 0],
      ['A', 'A_2', 27],
    ],
  ],
  [
    '<translate>\n== A == <!--T:1-->\n\n== {{lc:B}} == <!--T:2-->\n</translate>',
    [
      ['A', 'A', 12],
      ['b', 'b', 32],
    ],
  ],
])('%j is unsure, and then has what readers see', async (page, expected) => {
  const outline = scanner.scan(page);
  expect(outline.unsure).not.toBeNull();
  const { headings } = scanner.withParsed(page, outline, (await askWiki(reader, page)).sections);
  expect(headings.map(({ text, anchor, offset }) => [text, anchor, offset])).toEqual(expected);
});
