<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use Html;
use HTMLForm;
use MediaWiki\Cache\LinkBatchFactory;
use MediaWiki\Logger\LoggerFactory;
use PermissionsError;
use SpecialPage;
use ThrottledError;
use Title;
use Wikimedia\Rdbms\ILBFactory;

/** Special:Waymark/Title shows the daemon's plan for a page. */
class SpecialWaymark extends SpecialPage {
	private Daemon $daemon;
	private LinkBatchFactory $linkBatchFactory;
	private ILBFactory $databases;

	public function __construct( Daemon $daemon, LinkBatchFactory $linkBatchFactory, ILBFactory $databases ) {
		parent::__construct( 'Waymark' );
		$this->daemon = $daemon;
		$this->linkBatchFactory = $linkBatchFactory;
		$this->databases = $databases;
	}

	/** @param string|null $subPage */
	public function execute( $subPage ): void {
		$this->setHeaders();
		$this->outputHeader();
		$this->getOutput()->addModuleStyles( 'ext.waymark.special' );

		$target = $this->getRequest()->getText( 'target', strtr( $subPage ?? '', '_', ' ' ) );
		$this->showForm( $target );
		if ( $target === '' ) {
			return;
		}
		$title = Title::newFromText( $target );
		if ( !$title || !$title->canExist() || !$title->inNamespace( NS_MAIN ) ) {
			$this->showError( 'title' );
			return;
		}
		// Before anything that tells whether the page exists.
		if ( !$this->getAuthority()->authorizeRead( 'read', $title ) ) {
			throw new PermissionsError( 'read', [ 'badaccess-group0' ] );
		}
		if ( !$title->exists() ) {
			$this->showError( DaemonException::NO_PAGE );
			return;
		}
		if ( $this->getUser()->pingLimiter( 'waymark-preview' ) ) {
			throw new ThrottledError();
		}
		$this->showPlan( $title );
	}

	protected function getGroupName(): string {
		return 'redirects';
	}

	private function showForm( string $target ): void {
		$field = [
			'type' => 'title',
			'name' => 'target',
			'namespace' => NS_MAIN,
			'label-message' => 'waymark-page',
			'default' => $target,
		];
		HTMLForm::factory( 'ooui', [ 'target' => $field ], $this->getContext() )
			->setMethod( 'get' )
			->setTitle( $this->getPageTitle() )
			->setSubmitTextMsg( 'waymark-submit' )
			->prepareForm()
			->displayForm( false );
	}

	private function showPlan( Title $title ): void {
		$this->getSkin()->setRelevantTitle( $title );
		$this->getOutput()->addBacklinkSubtitle( $title );
		// The daemon is about to ask this wiki, and on SQLite it would wait for this request's read lock.
		$this->databases->commitPrimaryChanges( __METHOD__ );
		$this->databases->flushReplicaSnapshots( __METHOD__ );
		try {
			$plan = $this->daemon->preview( $title->getPrefixedText() );
		} catch ( DaemonException $error ) {
			LoggerFactory::getInstance( 'Waymark' )->warning( 'No plan: {cause}', [ 'cause' => $error->getMessage() ] );
			$this->showError( $error->problem );
			return;
		}
		$view = new PlanView( $this->getContext(), $this->getLinkRenderer(), $this->linkBatchFactory );
		$this->getOutput()->addHTML( $view->render( $plan ) );
	}

	private function showError( string $problem ): void {
		$html = $this->msg( "waymark-error-$problem" )->parse();
		$this->getOutput()->addHTML( Html::errorBox( $html, '', 'mw-waymark-error' ) );
	}
}
