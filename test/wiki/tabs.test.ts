import { expect, test } from 'vitest';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { notLanding, scene, section } from '../support/scene.js';

// TabberNeue parts its content at "|-|" and at each part's first "=", and has the parser render every tab by itself.
// <panel> stands for any other tag that renders wikitext, and <sample> for one that only shows it.
const TAGS = String.raw`$wgHooks['ParserFirstCallInit'][] = static function ( $parser ) {
	$parser->setHook( 'tabber', static function ( $input, $args, $parser, $frame ) {
		$panels = '';
		foreach ( explode( '|-|', $input ) as $tab ) {
			$parts = explode( '=', $tab, 2 );
			if ( count( $parts ) === 2 && trim( $parts[0] ) !== '' ) {
				$html = $parser->recursiveTagParse( "\n" . trim( $parts[1] ) . "\n", $frame );
				$panels .= "<div class=\"tabber__panel\">$html</div>";
			}
		}
		return "<div class=\"tabber\">$panels</div>";
	} );
	$parser->setHook( 'panel', static fn ( $input, $args, $parser ) => $parser->recursiveTagParse( $input ) );
	$parser->setHook( 'sample', static fn ( $input ) => '<pre>' . htmlspecialchars( $input ) . '</pre>' );
};`;

const WEAPONS = `${section('Melee weapons')}<tabber>
Fire=${section('Flame sword')}{{Aliases|Burner}}
=== Upkeep cost ===
=== History ===
|-|Ice=
{{Aliases|Cold steel}}
${section('Frost axe (R&D)')}=== Upkeep cost ===
{{Aliases|Axe upkeep}}
${section('{{Icon}} Rime dagger')}{{Shared}}
</tabber>
{{Aliases|Close combat}}
<panel>
${section('Storm bow')}{{Aliases|Thunderer}}
</panel>
<sample>
${section('Paper spear')}{{Aliases|Example name}}
</sample>
<!-- <tabber>Old=\n${section('Rusty pike')}</tabber> -->
${section('Siege engine')}`;

test('headings in tabs give names, as far as the wiki renders them', async () => {
  const settings = { select: 'distinct', maintenance: { graceSeconds: 0 } };
  const { waymark, editor, admin, redirects } = await scene({ php: NO_RATE_LIMITS + TAGS, settings });
  await editor.save('Template:Icon', 'Great');
  await editor.save('Template:Shared', section('Borrowed blade'));
  await editor.save('Weapons', WEAPONS);
  await waymark.json('backfill');
  await waymark.json('accept', 'Sword lore', '--to', 'Weapons#History');
  const at = (places: Record<string, string>) =>
    Object.fromEntries(Object.entries(places).map(([name, place]) => [name, `Weapons#${place || name}`]));
  const expected = at({
    'Melee weapons': '',
    'Flame sword': '',
    Burner: 'Flame sword',
    'Upkeep cost': '',
    'Sword lore': 'History',
    // No heading of its own tab stands above it.
    'Cold steel': 'Melee weapons',
    'Frost axe (R&D)': '',
    // Its heading has the same id as the first tab's.
    'Axe upkeep': 'Frost axe (R&D)',
    'Great Rime dagger': '',
    'Close combat': 'Melee weapons',
    'Storm bow': '',
    Thunderer: 'Storm bow',
    'Siege engine': '',
  });
  expect(await redirects()).toEqual(expected);

  await editor.save('Weapons', WEAPONS.replace('== Flame sword ==', '== Flame sabre =='));
  await waymark.json('backfill');
  const renamed = at({ 'Flame sabre': '', 'Flame sword': 'Flame sabre', Burner: 'Flame sabre' });
  expect(await redirects()).toEqual({ ...expected, ...renamed });
  expect(await notLanding(admin, await redirects())).toEqual([]);
});
