<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Hook\SidebarBeforeOutputHook;
use SpecialPage;

/** Puts "Redirects from this page" among the tools of every page that can give names. */
class ToolboxHook implements SidebarBeforeOutputHook {
	private Daemon $daemon;

	public function __construct( Daemon $daemon ) {
		$this->daemon = $daemon;
	}

	/** @inheritDoc */
	public function onSidebarBeforeOutput( $skin, &$sidebar ): void {
		$title = $skin->getRelevantTitle();
		if (
			!$this->daemon->isConfigured()
			|| !$title
			|| !$title->inNamespace( NS_MAIN )
			|| !$skin->getAuthority()->probablyCan( 'read', $title )
			|| !$title->exists()
			|| $title->isRedirect()
		) {
			return;
		}
		$sidebar['TOOLBOX']['waymark'] = [
			'id' => 't-waymark',
			'text' => $skin->msg( 'waymark-toolbox' )->text(),
			'href' => SpecialPage::getTitleFor( 'Waymark', $title->getPrefixedDBkey() )->getLocalURL(),
			'rel' => 'nofollow',
		];
	}
}
