<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use PermissionsError;

/** Special:WaymarkSuggestions lists the names that wait for a decision on the whole wiki, in a review's order. */
class SpecialWaymarkSuggestions extends DecidingPage {
	protected const NAME = 'WaymarkSuggestions';
	private const LONGEST_CURSOR = 40;

	protected function show( string $subPage ): void {
		if ( !$this->getAuthority()->isAllowed( 'read' ) ) {
			throw new PermissionsError( 'read' );
		}
		$from = substr( $this->getRequest()->getText( 'from', $subPage ), 0, self::LONGEST_CURSOR );
		$this->getOutput()->addModuleStyles( 'ext.waymark.suggestions' );
		$view = $this->ask( fn () => $this->daemon->suggestions( $from ) );
		$this->getOutput()->addHTML( $view ? $view->suggestions( $from === '' ) : '' );
	}

	protected function posted(): array {
		$request = $this->getRequest();
		$rows = $request->getArray( 'rows', [] );
		return $request->getCheck( 'key' )
			? Checklist::decisions( $request->getText( 'key' ), $request->getText( 'page' ), $rows )
			: parent::posted();
	}
}
