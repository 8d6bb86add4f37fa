<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Hook\SidebarBeforeOutputHook;
use SpecialPage;

/** Adds to a page's tools the list of its red links, and "Redirects from this page" if it can give names. */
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
			|| !$skin->getAuthority()->probablyCan( 'read', $title )
			|| !$title->exists()
			|| $title->isRedirect()
			|| !$title->hasContentModel( CONTENT_MODEL_WIKITEXT )
		) {
			return;
		}
		$tools = [ 'waymark-links' => $title->getLocalURL( [ 'redlinks' => 1 ] ) ];
		if ( $title->inNamespace( NS_MAIN ) ) {
			$tools['waymark'] = SpecialPage::getTitleFor( 'Waymark', $title->getPrefixedDBkey() )->getLocalURL();
		}
		foreach ( $tools as $id => $href ) {
			$text = $skin->msg( "$id-toolbox" )->text();
			$sidebar['TOOLBOX'][$id] = [ 'id' => "t-$id", 'text' => $text, 'href' => $href, 'rel' => 'nofollow' ];
		}
	}
}
