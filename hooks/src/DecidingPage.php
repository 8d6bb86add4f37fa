<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Extension\Waymark\Core\SpecialPage;
use MediaWiki\Extension\Waymark\Core\ThrottledError;
use MediaWiki\Logger\LoggerFactory;
use Wikimedia\Rdbms\ILBFactory;

/** A special page that shows an answer of the daemon, and saves the decisions that its buttons post. */
abstract class DecidingPage extends SpecialPage {
	private const LAST_DECISION = 'waymark-decided';

	protected Daemon $daemon;
	protected Views $views;
	private DecisionList $decisions;
	private ILBFactory $databases;
	/** The name that the reader decided about just before this request, if any. */
	private ?string $decided = null;

	public function __construct( Daemon $daemon, Views $views, DecisionList $decisions, ILBFactory $databases ) {
		parent::__construct( static::NAME );
		$this->daemon = $daemon;
		$this->views = $views;
		$this->decisions = $decisions;
		$this->databases = $databases;
	}

	abstract protected function show( string $subPage ): void;

	/** @param string|null $subPage */
	public function execute( $subPage ): void {
		$this->setHeaders();
		$this->outputHeader();
		$this->getOutput()->addModuleStyles( Markup::STYLES );
		$this->getOutput()->addModules( 'ext.waymark.decide' );
		if ( $this->getRequest()->wasPosted() && $this->decide() ) {
			// So that reloading does not decide again.
			$this->getOutput()->redirect( $this->getRequest()->getFullRequestURL(), '303' );
			return;
		}
		$this->showLastDecision();
		$this->show( $subPage ?? '' );
	}

	public function doesWrites(): bool {
		return true;
	}

	protected function getGroupName(): string {
		return 'redirects';
	}

	/** Returns null after showing why there is no answer. */
	protected function ask( callable $question ): ?PlanView {
		if ( $this->getUser()->pingLimiter( 'waymark-preview' ) ) {
			throw new ThrottledError();
		}
		// The daemon may be about to ask this wiki, and on SQLite it would wait for this request's read lock.
		$this->databases->commitPrimaryChanges( __METHOD__ );
		$this->databases->flushReplicaSnapshots( __METHOD__ );
		try {
			$plan = $question();
		} catch ( DaemonException $error ) {
			LoggerFactory::getInstance( 'Waymark' )->warning( 'No plan: {cause}', [ 'cause' => $error->getMessage() ] );
			$this->showError( $error->problem );
			return null;
		}
		// The daemon may not have read that decision yet.
		$plan->actions = array_filter(
			$plan->actions,
			fn ( PlannedAction $one ) => $one->title !== $this->decided || $one->reason !== 'suggested'
		);
		return $this->views->plan( $this->getContext(), $plan );
	}

	protected function showError( string $problem ): void {
		$this->showBox( 'error', $this->msg( "waymark-error-$problem" )->parse() );
	}

	private function decide(): bool {
		$request = $this->getRequest();
		if ( !$this->getContext()->getCsrfTokenSet()->matchTokenField( 'token' ) ) {
			$this->showBox( 'error', $this->msg( 'sessionfailure' )->parse() );
			return false;
		}
		$given = array_combine( Decision::FIELDS, array_map( [ $request, 'getText' ], Decision::FIELDS ) );
		try {
			$decision = new Decision( $given, $this->getAuthority() );
			$this->decisions->save( [ $decision ], $this->getContext() );
		} catch ( DecisionException $error ) {
			$this->showBox( 'error', $this->msg( $error->explanation )->parse() );
			return false;
		}
		$last = [ $decision->messageKey( 'saved' ), $decision->name, $decision->subject() ];
		$request->getSession()->persist();
		$request->getSession()->set( self::LAST_DECISION, $last );
		return true;
	}

	private function showLastDecision(): void {
		$session = $this->getRequest()->getSession();
		[ $message, $name, $subject ] = $session->get( self::LAST_DECISION, [] ) + [ null, null, null ];
		if ( $subject !== null ) {
			$this->decided = $subject;
			$session->remove( self::LAST_DECISION );
			$this->showBox( 'success', $this->msg( $message )->plaintextParams( $name )->escaped() );
		}
	}

	private function showBox( string $type, string $html ): void {
		$markup = $this->views->markup( $this->getContext() );
		$this->getOutput()->addHTML( $markup->box( $type, $html, "mw-waymark-$type" ) );
	}
}
