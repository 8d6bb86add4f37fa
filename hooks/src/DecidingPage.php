<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Logger\LoggerFactory;
use SpecialPage;
use ThrottledError;
use Wikimedia\Rdbms\ILBFactory;

/** A special page that shows an answer of the daemon, and saves the decisions that its buttons post. */
abstract class DecidingPage extends SpecialPage {
	private const LAST_DECISIONS = 'waymark-outcomes';
	/** How often the page asks for the outcomes before it leaves that to its script, and the pause in between. */
	private const OUTCOME_TRIES = 8;
	private const OUTCOME_MICROSECONDS = 250000;

	protected Daemon $daemon;
	protected Views $views;
	private DecisionList $decisions;
	private ILBFactory $databases;
	private bool $hasFailed = false;
	/** @var string[] The names that the reader has just decided, and the bot has yet to deal with. */
	private array $pending = [];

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
		$this->getOutput()->addModules( 'ext.waymark.tables' );
		if ( $this->getRequest()->wasPosted() && $this->decide() ) {
			return;
		}
		$this->showOutcomes();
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
		$this->releaseDatabase();
		try {
			$plan = $question();
		} catch ( DaemonException $error ) {
			LoggerFactory::getInstance( 'Waymark' )->warning( 'No plan: {cause}', [ 'cause' => $error->getMessage() ] );
			$this->showError( $error->problem );
			return null;
		}
		$plan->actions = array_filter(
			$plan->actions,
			fn ( PlannedAction $one ) => !in_array( $one->title, $this->pending, true ) || $one->reason !== 'suggested'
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
		$given = array_combine( Decision::FIELDS, array_map( [ $this->getRequest(), 'getText' ], Decision::FIELDS ) );
		// A button has one value, so that holds the scope where a form's buttons differ in it.
		[ $given['verdict'], $given['scope'] ] = explode( ':', $given['verdict'], 2 ) + [ 1 => $given['scope'] ];
		return [ $given ];
	}

	/** Where the reader goes once all that was posted is saved. */
	protected function urlAfterSaving(): string {
		return $this->getRequest()->getFullRequestURL();
	}

	/** Saves what can be saved, and redirects so that reloading does not decide again. False if nothing was saved. */
	private function decide(): bool {
		$request = $this->getRequest();
		if ( !$this->getContext()->getCsrfTokenSet()->matchTokenField( 'token' ) ) {
			$this->showBox( 'error', $this->msg( 'sessionfailure' )->parse() );
			return false;
		}
		[ $decisions, $failures, $names, $revision ] = [ [], [], [], 0 ];
		try {
			foreach ( $this->posted() as $given ) {
				try {
					$decisions[] = $one = new Decision( $given, $this->getAuthority() );
					$names[$one->scope === 'page' ? 'page' : 'name'][] = $one->name;
				} catch ( DecisionException $error ) {
					$failures[] = self::entry( ( $given['name'] ?? '' ) ?: $given['page'], $this->explain( $error ) );
				}
			}
			if ( $decisions ) {
				[ , $revision ] = $this->decisions->save( $decisions, $this->getContext() );
			}
		} catch ( DecisionException $error ) {
			$this->showBox( 'error', $this->explain( $error ) );
			return false;
		}
		$request->getSession()->persist();
		$request->getSession()->set( self::LAST_DECISIONS, [ $names, $revision, $failures ] );
		$this->getOutput()->redirect( $failures ? $request->getFullRequestURL() : $this->urlAfterSaving(), '303' );
		return true;
	}

	private function showOutcomes(): void {
		$session = $this->getRequest()->getSession();
		[ $names, $revision, $failures ] = $session->get( self::LAST_DECISIONS, [ [], 0, [] ] );
		$session->remove( self::LAST_DECISIONS );
		if ( $failures ) {
			$heading = $this->msg( 'waymark-not-saved' )->numParams( count( $failures ) )->escaped();
			$this->showBox( 'error', $heading . Html::rawElement( 'ul', [], implode( $failures ) ) );
		}
		if ( !$names ) {
			return;
		}
		$this->releaseDatabase();
		for ( $try = 1; $try <= self::OUTCOME_TRIES && ( $try === 1 || $this->pending ); $try++ ) {
			usleep( self::OUTCOME_MICROSECONDS );
			$standings = ( new Outcomes( $this->daemon ) )->ofSaved( $names, $revision );
			$pending = array_filter( $standings, static fn ( Standing $one ) => $one->isPending() );
			$this->pending = array_column( $pending, 'name' );
		}
		$view = $this->views->standing( $this->getContext() );
		$entries = array_map( static fn ( Standing $one ) => self::entry( $one->name, $view->html( $one ), [
			'data-name' => $one->name,
			'data-scope' => $one->scope,
			'data-pending' => $one->isPending() ? $revision : null,
		] ), $standings );
		$heading = $this->msg( 'waymark-saved-decisions' )->numParams( count( $entries ) )->escaped();
		$list = Html::rawElement( 'ul', [], implode( $entries ) );
		$markup = $this->views->markup( $this->getContext() );
		$this->getOutput()->addHTML( $markup->box( 'notice', $heading . $list, 'mw-waymark-outcomes' ) );
	}

	private static function entry( string $name, string $html, array $attributes = [] ): string {
		$label = Html::rawElement( 'strong', [], Markup::text( $name ) );
		$status = Html::rawElement( 'span', [ 'role' => 'status' ], $html );
		return Html::rawElement( 'li', $attributes, "$label $status" );
	}

	private function explain( DecisionException $error ): string {
		return $this->msg( $error->explanation )->parse();
	}

	/** The daemon may be about to ask this wiki, and on SQLite it would wait for this request's read lock. */
	private function releaseDatabase(): void {
		$this->databases->commitPrimaryChanges( __METHOD__ );
		$this->databases->flushReplicaSnapshots( __METHOD__ );
	}

	private function showBox( string $type, string $html ): void {
		$markup = $this->views->markup( $this->getContext() );
		$this->getOutput()->addHTML( $markup->box( $type, $html, "mw-waymark-$type" ) );
	}
}
