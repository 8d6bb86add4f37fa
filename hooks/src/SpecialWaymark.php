<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use HTMLForm;
use MediaWiki\Title\Title;
use PermissionsError;

/** Special:Waymark/Title shows the daemon's plan for a page. */
class SpecialWaymark extends DecidingPage {
	protected const NAME = 'Waymark';

	protected function show( string $subPage ): void {
		$target = $this->getRequest()->getText( 'target', strtr( $subPage, '_', ' ' ) );
		$this->showForm( $target );
		if ( $target === '' ) {
			$this->showAddName();
			$this->getOutput()->addWikiMsg( 'waymark-all-suggestions' );
			return;
		}
		$title = Title::newFromText( $target );
		if ( !$title || !$title->canExist() || !$title->inNamespace( NS_MAIN ) ) {
			$this->showError( 'title' );
			return;
		}
		// Before anything that tells whether the page exists.
		if ( !$this->getAuthority()->authorizeRead( 'read', $title ) ) {
			throw new PermissionsError( 'read' );
		}
		if ( !$title->exists() ) {
			$this->showError( DaemonException::NO_PAGE );
			return;
		}
		$this->getSkin()->setRelevantTitle( $title );
		$this->getOutput()->addBacklinkSubtitle( $title );
		$view = $this->ask( fn () => $this->daemon->preview( $title->getPrefixedText() ) );
		$this->getOutput()->addHTML( $view ? $view->page( $title ) : '' );
	}

	private function showAddName(): void {
		try {
			$mayDecide = $this->views->mayDecide( $this->getContext(), $this->daemon->status() );
		} catch ( DaemonException $error ) {
			// The picker could find nothing.
			return;
		}
		$this->getOutput()->addHTML( $mayDecide ? $this->views->standing( $this->getContext() )->addName( '' ) : '' );
	}

	private function showForm( string $target ): void {
		$field = [
			'type' => 'title',
			'name' => 'target',
			'namespace' => NS_MAIN,
			'label-message' => 'waymark-page',
			'default' => $target,
			'required' => false,
		];
		HTMLForm::factory( 'ooui', [ 'target' => $field ], $this->getContext() )
			->setMethod( 'get' )
			->setTitle( $this->getPageTitle() )
			->setSubmitTextMsg( 'waymark-submit' )
			->prepareForm()
			->displayForm( false );
	}
}
