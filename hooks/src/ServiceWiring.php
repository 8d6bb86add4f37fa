<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\MediaWikiServices;
use MediaWiki\Title\Title;

// Early releases of 1.39 lack this name. Type checks call no autoloader, so the alias cannot wait until it is used.
if ( version_compare( MW_VERSION, '1.40', '<' ) && !class_exists( Title::class ) ) {
	class_alias( 'Title', Title::class );
}

return [
	'Waymark.Daemon' => static function ( MediaWikiServices $services ): Daemon {
		$config = $services->getMainConfig();
		return new Daemon( $config->get( 'WaymarkUrl' ), $config->get( 'WaymarkSecret' ) );
	},
	'Waymark.DecisionList' => static fn ( MediaWikiServices $services ): DecisionList => new DecisionList(
		$services->get( 'Waymark.Daemon' ),
		$services->getDBLoadBalancerFactory(),
		$services->getLocalServerObjectCache(),
		$services->getRevisionLookup()
	),
	'Waymark.Pause' => static fn ( MediaWikiServices $services ): Pause => new Pause(
		$services->getLocalServerObjectCache()
	),
	'Waymark.Views' => static fn ( MediaWikiServices $services ): Views => new Views(
		$services->getLinkRenderer(),
		$services->getLinkBatchFactory(),
		$services->getRedirectLookup(),
		$services->get( 'Waymark.DecisionList' )
	),
];
