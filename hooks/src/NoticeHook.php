<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Hook\BeforePageDisplayHook;
use MediaWiki\Title\Title;

/** Adds the scripts for notices and for completing links. The page itself never waits for the daemon. */
class NoticeHook implements BeforePageDisplayHook {
	private Daemon $daemon;

	public function __construct( Daemon $daemon ) {
		$this->daemon = $daemon;
	}

	/** @inheritDoc */
	public function onBeforePageDisplay( $out, $skin ): void {
		$title = $out->getTitle();
		if ( !$this->daemon->isConfigured() || !$title ) {
			return;
		}
		$isSearch = $title->isSpecial( 'Search' );
		if ( $isSearch ) {
			$title = Title::newFromText( $out->getRequest()->getText( 'search', self::subPageOf( $title ) ) );
		}
		if ( !$title || !$title->canExist() || !$out->getAuthority()->probablyCan( 'read', $title ) ) {
			return;
		}
		$action = $out->getActionName();
		$isWikitext = !$isSearch && $title->hasContentModel( CONTENT_MODEL_WIKITEXT );
		if ( $isWikitext && in_array( $action, [ 'edit', 'submit' ], true ) ) {
			$out->addModules( 'ext.waymark.complete' );
		}
		if ( $title->inNamespace( NS_MAIN ) && !$title->exists() && in_array( $action, [ 'view', 'edit' ], true ) ) {
			$kind = $isSearch ? 'search' : 'redlink';
		} elseif ( $isWikitext && in_array( $action, [ 'view', 'edit' ], true ) ) {
			// On every page, since VisualEditor saves without loading one.
			$kind = 'saved';
		} else {
			return;
		}
		$out->addJsConfigVars( 'wgWaymarkNotice', [ 'kind' => $kind, 'title' => $title->getText() ] );
		$out->addModules( 'ext.waymark.notice' );
	}

	private static function subPageOf( Title $special ): string {
		return explode( '/', $special->getText(), 2 )[1] ?? '';
	}
}
