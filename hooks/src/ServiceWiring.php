<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\MediaWikiServices;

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
