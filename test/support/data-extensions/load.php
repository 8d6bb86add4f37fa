<?php
// Stands in for Semantic MediaWiki 5, Cargo 3 and Variables 2, which Debian lacks. It has their words and hooks, and
// like them leaves no trace of stored data in what the API answers. Each save adds what it stores to stored.log.
use MediaWiki\MediaWikiServices;

$wgExtensionMessagesFiles['DataExtensionsMagic'] = __DIR__ . '/magic.php';

$store = static function ( $parser, string $data ): string {
	$output = $parser->getOutput();
	$output->setExtensionData( 'data', [ ...( $output->getExtensionData( 'data' ) ?? [] ), $data ] );
	return '';
};
$variables = new ArrayObject();

$wgHooks['ParserClearState'][] = static function ( $parser ) use ( $variables ) {
	$variables[spl_object_id( $parser )] = [];
};

$wgHooks['ParserFirstCallInit'][] = static function ( $parser ) use ( $store, $variables ) {
	foreach ( [ 'set', 'subobject', 'cargo_store' ] as $id ) {
		$parser->setFunctionHook( $id, static fn ( $parser ) => $store( $parser, $id ) );
	}
	$parser->setFunctionHook( 'cargo_query', static fn () => 'No results' );
	$parser->setFunctionHook( 'ask', static function ( $parser, $conditions ) {
		if ( !preg_match( '/\[\[Category:(\w+)\]\]/', $conditions, $match ) ) {
			return '';
		}
		$titles = MediaWikiServices::getInstance()->getDBLoadBalancer()->getConnection( DB_REPLICA )
			->selectFieldValues( [ 'page', 'categorylinks' ], 'page_title', [ 'cl_from = page_id', 'cl_to' => $match[1] ] );
		return implode( ', ', array_map( static fn ( $title ) => "[[:$title|$title]]", $titles ) );
	} );
	$parser->setFunctionHook( 'vardefine', static function ( $parser, $name, $value = '' ) use ( $variables ) {
		$variables[spl_object_id( $parser )][$name] = $value;
		return '';
	} );
	$parser->setFunctionHook( 'var', static fn ( $parser, $name ) => $variables[spl_object_id( $parser )][$name] ?? '' );
};

// Annotations are read after templates are expanded, so they are still in what action=expandtemplates gives.
$wgHooks['InternalParseBeforeLinks'][] = static function ( $parser, &$text ) use ( $store ) {
	$text = preg_replace_callback(
		'/\[\[([^:][^]|]*)::([^[\]]+)\]\]/',
		static fn ( $match ) => $store( $parser, $match[1] ) . "[[:$match[2]|$match[2]]]",
		$text
	);
};

$wgHooks['LinksUpdateComplete'][] = static function ( $update ) {
	foreach ( $update->getParserOutput()->getExtensionData( 'data' ) ?? [] as $data ) {
		file_put_contents( dirname( MW_CONFIG_FILE ) . '/stored.log', "{$update->getTitle()}\t$data\n", FILE_APPEND );
	}
};
