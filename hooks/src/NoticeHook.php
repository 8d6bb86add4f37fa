<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Extension\Waymark\Core\OutputPage;
use MediaWiki\Extension\Waymark\Core\Title;

/** Adds the scripts for notices and for completing links. The page itself never waits for the daemon. */
class NoticeHook {
	private Daemon $daemon;

	public function __construct( Daemon $daemon ) {
		$this->daemon = $daemon;
	}

	public function onBeforePageDisplay( OutputPage $output ): void {
		$title = $output->getTitle();
		if ( !$this->daemon->isConfigured() || !$title ) {
			return;
		}
		$isSearch = $title->isSpecial( 'Search' );
		if ( $isSearch ) {
			$title = Title::newFromText( $output->getRequest()->getText( 'search', self::subPageOf( $title ) ) );
		}
		if ( !$title || !$title->canExist() || !$output->getAuthority()->probablyCan( 'read', $title ) ) {
			return;
		}
		$action = $output->getActionName();
		$isWikitext = !$isSearch && $title->hasContentModel( CONTENT_MODEL_WIKITEXT );
		if ( $isWikitext && in_array( $action, [ 'edit', 'submit' ], true ) ) {
			$output->addModules( 'ext.waymark.complete' );
		}
		if ( $title->inNamespace( NS_MAIN ) && !$title->exists() && in_array( $action, [ 'view', 'edit' ], true ) ) {
			$kind = $isSearch ? 'search' : 'redlink';
		} elseif ( $isWikitext && in_array( $action, [ 'view', 'edit' ], true ) ) {
			// On every page, since VisualEditor saves without loading one.
			$kind = 'saved';
		} else {
			return;
		}
		$output->addJsConfigVars( 'wgWaymarkNotice', [ 'kind' => $kind, 'title' => $title->getText() ] );
		$output->addModules( 'ext.waymark.notice' );
	}

	private static function subPageOf( Title $special ): string {
		return explode( '/', $special->getText(), 2 )[1] ?? '';
	}
}
