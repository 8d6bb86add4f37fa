<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use ApiBase;
use ApiMain;
use MediaWiki\Revision\RevisionLookup;
use MediaWiki\Revision\RevisionRecord;
use MediaWiki\Title\Title;
use Wikimedia\ParamValidator\ParamValidator;
use Wikimedia\Rdbms\ILBFactory;

/** The HTML of a card or notice, for the script that adds it to a page. */
class ApiWaymarkNotice extends ApiBase {
	private const ABOUT_NAME = [ 'redlink', 'search', 'redirect' ];
	private const ABOUT_PAGE = [ 'saved', 'links' ];
	private const UNANSWERED = [ 'unanswered' => true ];

	private Daemon $daemon;
	private Views $views;
	private Pause $pause;
	private RevisionLookup $revisions;
	private ILBFactory $databases;

	public function __construct(
		ApiMain $main,
		string $name,
		Daemon $daemon,
		Views $views,
		Pause $pause,
		RevisionLookup $revisions,
		ILBFactory $databases
	) {
		parent::__construct( $main, $name );
		$this->daemon = $daemon;
		$this->views = $views;
		$this->pause = $pause;
		$this->revisions = $revisions;
		$this->databases = $databases;
	}

	public function execute(): void {
		[ 'kind' => $kind, 'title' => $text, 'revision' => $revision ] = $this->extractRequestParams();
		if ( $this->getUser()->pingLimiter( 'waymark-notice' ) ) {
			$this->dieWithError( 'apierror-ratelimited' );
		}
		$title = Title::newFromText( $text );
		$result = [];
		if ( $title && $title->canExist() && $this->getAuthority()->definitelyCan( 'read', $title ) ) {
			$result = in_array( $kind, self::ABOUT_PAGE, true )
				? $this->outcome( $title, $revision, $kind === 'links' )
				: $this->places( $title, $kind );
		}
		$this->getResult()->addValue( null, $this->getModuleName(), $result + [ 'html' => '', 'pending' => false ] );
	}

	public function getAllowedParams(): array {
		$required = [ ParamValidator::PARAM_REQUIRED => true ];
		return [
			'kind' => [ ParamValidator::PARAM_TYPE => [ ...self::ABOUT_NAME, ...self::ABOUT_PAGE ] ] + $required,
			'title' => [ ParamValidator::PARAM_TYPE => 'string' ] + $required,
			'revision' => [ ParamValidator::PARAM_TYPE => 'integer', ParamValidator::PARAM_DEFAULT => 0 ],
		];
	}

	public function isInternal(): bool {
		return true;
	}

	private function places( Title $title, string $kind ): array {
		if ( !$title->inNamespace( NS_MAIN ) || ( $title->exists() && !$title->isRedirect() ) ) {
			return [];
		}
		$ask = fn ( bool $exact ) => $this->pause->answerOrNull(
			'notice', fn () => $this->daemon->places( $title->getText(), $exact )
		);
		$plan = $ask( $kind !== 'search' );
		if ( $plan && $kind === 'search' && !$this->maySeeSpelling( $plan, $title ) ) {
			$plan = $ask( true );
		}
		// A person has edited the redirect, so it is no longer Waymark's.
		if ( $plan && $kind === 'redirect' && $plan->closed ) {
			return [];
		}
		return $plan
			? [ 'html' => $this->views->card( $this->getContext(), $plan )->names(), 'pending' => $plan->isBusy() ]
			: self::UNANSWERED;
	}

	/** A search is answered with a heading's own spelling, and that heading may be on a page that the reader may not read. */
	private function maySeeSpelling( Plan $plan, Title $searched ): bool {
		$spells = static fn ( PlannedAction $one ) => mb_strtolower( $one->heading ) === mb_strtolower( $one->title );
		return isset( $plan->standings[$searched->getText()] )
			|| $this->views->visibility( $this )->filter( array_filter( $plan->actions, $spells ) );
	}

	/** @param bool $allLinks Whether to list all red links, and nothing about the save. */
	private function outcome( Title $title, int $id, bool $allLinks ): array {
		$saved = $this->revisions->getRevisionByTitle( $title, $id );
		if ( !$this->mayRead( $saved ) ) {
			return [];
		}
		$parent = $saved->getParentId() ? $this->revisions->getRevisionById( $saved->getParentId() ) : null;
		$ids = [ $saved->getId(), !$allLinks && $this->mayRead( $parent ) ? $parent->getId() : 0 ];
		// The daemon may be about to ask this wiki, and on SQLite it would wait for this request's read lock.
		$this->databases->commitPrimaryChanges( __METHOD__ );
		$this->databases->flushReplicaSnapshots( __METHOD__ );
		$question = fn () => $this->daemon->outcome( $title->getPrefixedText(), ...$ids );
		$plan = $this->pause->answerOrNull( 'notice', $question );
		if ( !$plan ) {
			return self::UNANSWERED;
		}
		$idle = $allLinks ? null : $this->views->idleLines( $this->getContext(), $plan, $title );
		if ( $idle ) {
			return $idle->card( $this->daemon, $saved->getId() );
		}
		$view = $this->views->card( $this->getContext(), $plan );
		$html = $allLinks ? $view->allLinks() : $view->save( $title );
		if ( $this->getRequest()->wasPosted() ) {
			self::dropRedRenderings( $title, $plan );
		}
		return [ 'html' => $html, 'pending' => $plan->isBusy() ];
	}

	private function mayRead( ?RevisionRecord $revision ): bool {
		return $revision && $revision->userCan( RevisionRecord::DELETED_TEXT, $this->getAuthority() );
	}

	/**
	 * A link that the script turns blue must be so after a reload, also when the bot's purge is late or over its limit.
	 * Caches count in seconds, so what was rendered in the second of the redirect goes too. Asking again drops nothing.
	 */
	private static function dropRedRenderings( Title $saved, Plan $plan ): void {
		$newest = 0;
		foreach ( $plan->links as $one ) {
			$redirect = $one->section() === 'exists' ? Title::newFromText( $one->title ) : null;
			if ( $redirect && $redirect->exists() ) {
				$newest = max( $newest, (int)wfTimestamp( TS_UNIX, $redirect->getTouched() ) );
			}
		}
		if ( $newest >= (int)wfTimestamp( TS_UNIX, $saved->getTouched() ) ) {
			$saved->invalidateCache( wfTimestamp( TS_MW, $newest + 1 ) );
		}
	}
}
