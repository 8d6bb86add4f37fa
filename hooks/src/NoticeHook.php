<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Hook\BeforePageDisplayHook;
use MediaWiki\Revision\RevisionLookup;
use MediaWiki\Title\Title;
use OutputPage;

/** Adds the scripts for notices and for completing links. The page itself never waits for the daemon. */
class NoticeHook implements BeforePageDisplayHook {
	private Daemon $daemon;
	private RevisionLookup $revisions;

	public function __construct( Daemon $daemon, RevisionLookup $revisions ) {
		$this->daemon = $daemon;
		$this->revisions = $revisions;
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
			$redirect = $action === 'view' ? $this->redirectToChange( $out ) : null;
			$title = $redirect ?? $title;
			// "saved" is on every other page, since VisualEditor saves without loading one.
			$kind = $redirect ? 'redirect' : ( $out->getRequest()->getCheck( 'redlinks' ) ? 'links' : 'saved' );
		} else {
			return;
		}
		$out->addJsConfigVars( 'wgWaymarkNotice', [ 'kind' => $kind, 'title' => $title->getText() ] );
		$out->addModules( 'ext.waymark.notice' );
	}

	/** The redirect that is shown, or that the reader came by, if Waymark made it and the reader may edit it. */
	private function redirectToChange( OutputPage $out ): ?Title {
		// After a redirect, only the request still has its title.
		$title = Title::newFromText( $out->getRequest()->getText( 'title' ) ) ?? $out->getTitle();
		if (
			!$title->inNamespace( NS_MAIN ) || !$title->isRedirect()
			|| !$out->getAuthority()->probablyCan( 'edit', $title )
		) {
			return null;
		}
		$first = $this->revisions->getFirstRevision( $title );
		$summary = $first ? $first->getComment() : null;
		return $summary && strpos( $summary->text, WakeHook::OWN_SUMMARY ) === 0 ? $title : null;
	}

	private static function subPageOf( Title $special ): string {
		return explode( '/', $special->getText(), 2 )[1] ?? '';
	}
}
