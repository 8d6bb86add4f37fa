<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use ApiMain;
use ApiUsageException;
use BagOStuff;
use DerivativeContext;
use IContextSource;
use IDBAccessObject;
use MediaWiki\Permissions\Authority;
use MediaWiki\Revision\RevisionLookup;
use MediaWiki\Revision\SlotRecord;
use MediaWiki\Title\Title;
use Wikimedia\Rdbms\ILBFactory;

/**
 * The wiki's list of decisions. It is changed through the edit API in the editor's name, so that rights,
 * blocks, rate limits and filters apply as to any edit.
 */
class DecisionList {
	private const TRIES = 5;
	private const LOCK_SECONDS = 5;
	/** The bot knows a button's edit by the start of its summary: see src/decisions/history.ts. */
	private const DECISION_MARK = '[[Special:Waymark|Waymark]]: ';
	private const REQUEST_MARK = '[[Special:Waymark|Waymark request]]: ';
	private const LOST_RACE = [ 'editconflict', 'articleexists', 'edit-conflict', 'edit-already-exists' ];

	private Daemon $daemon;
	private ILBFactory $databases;
	private BagOStuff $cache;
	private RevisionLookup $revisions;

	public function __construct( Daemon $daemon, ILBFactory $databases, BagOStuff $cache, RevisionLookup $revisions ) {
		$this->daemon = $daemon;
		$this->databases = $databases;
		$this->cache = $cache;
		$this->revisions = $revisions;
	}

	/** The list's first page, wherever it has been moved to. */
	public function namedBy( Plan $plan ): ?Title {
		$configured = $this->remember( $plan );
		$database = $this->databases->getMainLB()->getConnection( DB_REPLICA );
		return $configured ? ( new DecisionPages( $configured, $database ) )->first : null;
	}

	public function includes( Title $page, Plan $plan ): bool {
		$first = $this->namedBy( $plan );
		return $first && $first->getPrefixedText() === preg_replace( '~/\d+$~', '', $page->getPrefixedText() );
	}

	public static function isOpenTo( Authority $editor, ?Title $first ): bool {
		return $first && $editor->definitelyCan( 'edit', $first );
	}

	/**
	 * Saves them in one edit, unless lines must go from other pages too. Those that are beyond the editor's rights get
	 * an edit of their own, as requests that the bot holds until somebody with the right confirms them.
	 * @param Decision[] $decisions At least one.
	 * @return array The page that got or lost them, and the newest revision that was saved.
	 * @throws DecisionException
	 */
	public function save( array $decisions, IContextSource $context ): array {
		$byMark = [];
		foreach ( $decisions as $one ) {
			$mark = $one->isWithinRightsOf( $context->getAuthority() ) ? self::DECISION_MARK : self::REQUEST_MARK;
			$byMark[$mark][] = $one;
		}
		$saved = [];
		foreach ( $byMark as $mark => $some ) {
			$saved = $this->saveInTurn( $some, $mark . self::summary( $some, $context ), $context );
		}
		return $saved;
	}

	/** @param Decision[] $decisions */
	private function saveInTurn( array $decisions, string $summary, IContextSource $context ): array {
		$configured = $this->configuredPage();
		$database = $this->databases->getMainLB()->getConnection( DB_PRIMARY );
		// Taking turns saves retries. Without the lock, the wiki still notices a conflict.
		$lock = $database->getDomainID() . ':waymark-decisions';
		$locked = $database->lock( $lock, __METHOD__, self::LOCK_SECONDS );
		try {
			for ( $try = 1; ; $try++ ) {
				try {
					// Ends the transaction, whose snapshot may be older than the last decision.
					$this->databases->commitPrimaryChanges( __METHOD__ );
					$list = new DecisionPages( $configured, $database );
					$saved = $this->write( $list, $decisions, $summary, $context );
					$this->databases->commitPrimaryChanges( __METHOD__ );
					return $saved;
				} catch ( DecisionException $error ) {
					if ( $try === self::TRIES || !in_array( $error->getMessage(), self::LOST_RACE, true ) ) {
						throw $error;
					}
				}
			}
		} finally {
			if ( $locked ) {
				$database->unlock( $lock, __METHOD__ );
			}
		}
	}

	/** The title in the daemon's settings is remembered, so that decisions can be saved while the daemon is down. */
	private function remember( Plan $plan ): ?Title {
		$key = $this->cacheKey();
		if ( $plan->decisionsPage !== '' && $this->cache->get( $key ) !== $plan->decisionsPage ) {
			$this->cache->set( $key, $plan->decisionsPage, BagOStuff::TTL_WEEK );
		}
		return self::titleOf( $plan->decisionsPage );
	}

	private function configuredPage(): Title {
		try {
			$first = $this->remember( $this->daemon->status() );
		} catch ( DaemonException $error ) {
			$first = self::titleOf( (string)$this->cache->get( $this->cacheKey() ) );
		}
		if ( !$first ) {
			throw DecisionException::because( isset( $error ) ? $error->problem : DaemonException::GARBLED );
		}
		return $first;
	}

	/** @param Decision[] $decisions */
	private function write( DecisionPages $list, array $decisions, string $summary, IContextSource $context ): array {
		$first = wfEscapeWikiText( $list->first->getPrefixedText() );
		$lines = array_filter( array_map( static fn ( $one ) => $one->line(), $decisions ) );
		$next = $lines ? $list->next( $context->getConfig()->get( 'MaxArticleSize' ) * 1024 ) : null;
		$subjects = static fn ( array $some ) => array_map( static fn ( $one ) => $one->subject(), $some );
		$outdated = $subjects( array_filter( $decisions, static fn ( $one ) => !$one->line() ) );
		[ $edited, $revision ] = [ null, 0 ];
		foreach ( $list->pages as $page ) {
			if ( $page !== $next && !$outdated ) {
				continue;
			}
			$before = $this->textOf( $page );
			$text = $outdated ? DecisionLines::without( $before, $outdated ) : $before;
			if ( $page === $next ) {
				if ( !$page->revision && $page->number === 1 ) {
					$text = $context->msg( 'waymark-list-introduction' )->inContentLanguage()->plain() . "\n";
				}
				$text = ltrim( "$text\n" . implode( "\n", $lines ), "\n" );
				// A line on a later page would count instead.
				$outdated = $subjects( $decisions );
			}
			if ( $text === $before ) {
				continue;
			}
			// Protecting the first page closes the whole list.
			if ( !$page->title->equals( $list->first ) && !self::isOpenTo( $context->getAuthority(), $list->first ) ) {
				throw DecisionException::because( 'closed', $first );
			}
			// With a base revision, the wiki merges or refuses. It would add "appendtext" to a replica's older text.
			$condition = $page->revision ? [ 'baserevid' => $page->revision ] : [ 'createonly' => true ];
			$edit = [ 'title' => $page->title->getPrefixedText(), 'text' => $text ];
			$revision = self::edit( $edit + $condition + [ 'summary' => $summary ], $context );
			$edited = $page->title;
		}
		if ( !$edited ) {
			throw DecisionException::because( 'unlisted', $first );
		}
		return [ $next->title ?? $edited, $revision ];
	}

	private function textOf( DecisionPage $page ): string {
		if ( !$page->revision ) {
			return '';
		}
		$revision = $this->revisions->getRevisionById( $page->revision, IDBAccessObject::READ_LATEST );
		if ( !$revision ) {
			throw new DecisionException( 'editconflict', wfMessage( 'edit-conflict' ) );
		}
		return $revision->getContent( SlotRecord::MAIN )->serialize();
	}

	/** @param Decision[] $decisions */
	private static function summary( array $decisions, IContextSource $context ): string {
		$one = reset( $decisions );
		$summary = count( $decisions ) === 1
			? $context->msg( $one->summaryKey() )->plaintextParams( $one->name )
			: $context->msg( 'waymark-decisions-summary' )->numParams( count( $decisions ) );
		return $summary->inContentLanguage()->text();
	}

	/** Returns the new revision. */
	private static function edit( array $parameters, IContextSource $context ): int {
		$token = $context->getCsrfTokenSet()->getToken()->toString();
		$inner = new DerivativeContext( $context );
		$inner->setRequest( new DerivativeRequest(
			$context->getRequest(),
			$parameters + [ 'action' => 'edit', 'watchlist' => 'nochange', 'token' => $token ],
			true
		) );
		$page = wfEscapeWikiText( $parameters['title'] );
		$api = new ApiMain( $inner, true );
		try {
			$api->execute();
		} catch ( ApiUsageException $error ) {
			$message = $error->getMessageObject();
			$code = method_exists( $message, 'getApiCode' ) ? $message->getApiCode() : $message->getKey();
			// Alone, the wiki's "this page is protected" would seem to be about the page that is shown.
			throw new DecisionException( $code, $context->msg( 'waymark-error-edit', $page, $message ) );
		}
		// A CAPTCHA, or a filter with a form of its own, ends so.
		if ( $api->getResult()->getResultData( [ 'edit', 'result' ] ) !== 'Success' ) {
			throw DecisionException::because( 'challenge', $page );
		}
		return (int)$api->getResult()->getResultData( [ 'edit', 'newrevid' ] );
	}

	private static function titleOf( string $name ): ?Title {
		$title = Title::newFromText( $name );
		return $title && $title->canExist() ? $title : null;
	}

	private function cacheKey(): string {
		return $this->cache->makeKey( 'waymark', 'decisions-page' );
	}
}
