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
		$this->getOutput()->addHTML( $view ? $view->suggestions( $from, $this->checklist() ) : '' );
	}

	protected function posted(): array {
		[ $key, $sheet ] = $this->pressed();
		return $key === '' ? parent::posted() : $this->checklist()->decisions( $key, $sheet );
	}

	/** Deciding leads on to the next sheet, as it does in a review. */
	protected function urlAfterSaving(): string {
		return $this->getPageTitle()->getFullURL( array_filter( [ 'from' => $this->pressed()[2] ] ) );
	}

	/** @return string[] The button's key, the index of its sheet, and the cursor of the sheets after that. */
	private function pressed(): array {
		return explode( ':', $this->getRequest()->getText( 'key' ), 3 ) + [ '', '', '' ];
	}

	private function checklist(): Checklist {
		$request = $this->getRequest();
		return $request->wasPosted()
			? new Checklist( $request->getArray( 'rows', [] ), $request->getArray( 'ticked', [] ) )
			: new Checklist();
	}
}
