<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\MediaWikiServices;

return [
	'Waymark.Daemon' => static function ( MediaWikiServices $services ): Daemon {
		$config = $services->getMainConfig();
		return new Daemon( $config->get( 'WaymarkUrl' ), $config->get( 'WaymarkSecret' ) );
	},
];
