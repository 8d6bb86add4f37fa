<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Logger\LoggerFactory;
use SpecialPage;
use ThrottledError;
use Wikimedia\Rdbms\ILBFactory;

/** A special page that shows an answer of the daemon, and saves the decisions that its buttons post. */
abstract class DecidingPage extends SpecialPage {
	private const LAST_DECISION = 'waymark-decided';

	protected Daemon $daemon;
	protected Views $views;
	private DecisionList $decisions;
	private ILBFactory $databases;
	private bool $hasFailed = false;
	/** @var string[] What the reader decided about just before this request. */
	private array $decided = [];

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
		if ( !$this->hasFailed ) {
			$idle = new IdleLinesView( $this->getContext(), $this->views->markup( $this->getContext() ) );
			$this->getOutput()->addHTML( $idle->html( $this->daemon ) );
		}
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
			fn ( PlannedAction $one ) => !in_array( $one->title, $this->decided, true ) || $one->reason !== 'suggested'
		);
		return $this->views->plan( $this->getContext(), $plan );
	}

	protected function showError( string $problem ): void {
		$this->hasFailed = true;
		$this->showBox( 'error', $this->msg( "waymark-error-$problem" )->parse() );
	}

	/**
	 * @return array[] The fields of each decision that was posted.
	 * @throws DecisionException
	 */
	protected function posted(): array {
		return [ array_combine( Decision::FIELDS, array_map( [ $this->getRequest(), 'getText' ], Decision::FIELDS ) ) ];
	}

	private function decide(): bool {
		$request = $this->getRequest();
		if ( !$this->getContext()->getCsrfTokenSet()->matchTokenField( 'token' ) ) {
			$this->showBox( 'error', $this->msg( 'sessionfailure' )->parse() );
			return false;
		}
		try {
			$decisions = array_map( fn ( $given ) => new Decision( $given, $this->getAuthority() ), $this->posted() );
			if ( !$decisions ) {
				return true;
			}
			$this->decisions->save( $decisions, $this->getContext() );
		} catch ( DecisionException $error ) {
			$this->showBox( 'error', $this->msg( $error->explanation )->parse() );
			return false;
		}
		$subjects = array_map( static fn ( Decision $one ) => $one->subject(), $decisions );
		$last = [ $decisions[0]->messageKey( 'saved' ), $decisions[0]->name, $subjects ];
		$request->getSession()->persist();
		$request->getSession()->set( self::LAST_DECISION, $last );
		return true;
	}

	private function showLastDecision(): void {
		$session = $this->getRequest()->getSession();
		[ $message, $name, $subjects ] = $session->get( self::LAST_DECISION, [] ) + [ null, null, null ];
		if ( $subjects !== null ) {
			$this->decided = (array)$subjects;
			$session->remove( self::LAST_DECISION );
			$others = count( $this->decided ) - 1;
			$html = $this->msg( $message )->plaintextParams( $name )->escaped()
				. ( $others ? ' ' . $this->msg( 'waymark-others-saved' )->numParams( $others )->escaped() : '' );
			$this->showBox( 'success', $html );
		}
	}

	private function showBox( string $type, string $html ): void {
		$markup = $this->views->markup( $this->getContext() );
		$this->getOutput()->addHTML( $markup->box( $type, $html, "mw-waymark-$type" ) );
	}
}
