<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Extension\Waymark\Core\OutputPage;
use MediaWiki\Extension\Waymark\Core\Title;

/** Adds the script that fetches a notice once the page is shown. The page itself never waits for the daemon. */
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
		if (
			!$title
			|| !$title->canExist()
			|| !$title->inNamespace( NS_MAIN )
			|| !$output->getAuthority()->probablyCan( 'read', $title )
		) {
			return;
		}
		$action = $output->getActionName();
		if ( !$title->exists() && in_array( $action, [ 'view', 'edit' ], true ) ) {
			$kind = $isSearch ? 'search' : 'redlink';
		} elseif ( !$isSearch && $action === 'view' ) {
			// On every article, since VisualEditor saves without loading a page.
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
