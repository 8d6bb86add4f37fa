<?php
$magicWords = [ 'en' => [] ];
foreach ( [ 'ask', 'set', 'subobject', 'cargo_store', 'cargo_query', 'vardefine', 'var' ] as $id ) {
	$magicWords['en'][$id] = [ 0, $id ];
}
// Semantic MediaWiki's German name for it.
$magicWords['en']['set'][] = 'setze';
