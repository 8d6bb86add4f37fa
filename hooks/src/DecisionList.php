<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Extension\Waymark\Core\ApiMain;
use MediaWiki\Extension\Waymark\Core\ApiUsageException;
use MediaWiki\Extension\Waymark\Core\BagOStuff;
use MediaWiki\Extension\Waymark\Core\DerivativeContext;
use MediaWiki\Extension\Waymark\Core\DerivativeRequest;
use MediaWiki\Extension\Waymark\Core\IContextSource;
use MediaWiki\Extension\Waymark\Core\Title;
use MediaWiki\Permissions\Authority;
use Wikimedia\Rdbms\ILBFactory;

/**
 * The wiki's list of decisions. A line is added through the edit API in the editor's name, so that rights,
 * blocks, rate limits and filters apply as to any edit.
 */
class DecisionList {
	private const FULL_BYTES = 200000;
	private const TRIES = 5;
	private const LOCK_SECONDS = 5;
	private const LOST_RACE = [ 'editconflict', 'articleexists', 'edit-conflict', 'edit-already-exists' ];

	private Daemon $daemon;
	private ILBFactory $databases;
	private BagOStuff $cache;

	public function __construct( Daemon $daemon, ILBFactory $databases, BagOStuff $cache ) {
		$this->daemon = $daemon;
		$this->databases = $databases;
		$this->cache = $cache;
	}

	/** The list's first page. Its title is remembered, so that decisions can be saved while the daemon is down. */
	public function namedBy( Plan $plan ): ?Title {
		$key = $this->cacheKey();
		if ( $plan->decisionsPage !== '' && $this->cache->get( $key ) !== $plan->decisionsPage ) {
			$this->cache->set( $key, $plan->decisionsPage, BagOStuff::TTL_WEEK );
		}
		return self::titleOf( $plan->decisionsPage );
	}

	public static function isOpenTo( Authority $editor, ?Title $first ): bool {
		return $first && $editor->definitelyCan( 'edit', $first );
	}

	/**
	 * Returns the page that got the line.
	 * @throws DecisionException
	 */
	public function add( Decision $decision, IContextSource $context ): Title {
		$first = $this->firstPage();
		$database = $this->databases->getMainLB()->getConnection( DB_PRIMARY );
		// Taking turns saves retries. Without the lock, the wiki still notices a conflict.
		$lock = $database->getDomainID() . ':waymark-decisions';
		$locked = $database->lock( $lock, __METHOD__, self::LOCK_SECONDS );
		try {
			for ( $try = 1; ; $try++ ) {
				try {
					// Ends the transaction, whose snapshot may be older than the last decision.
					$this->databases->commitPrimaryChanges( __METHOD__ );
					$page = $this->append( $first, $decision, $context );
					$this->databases->commitPrimaryChanges( __METHOD__ );
					return $page;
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

	private function firstPage(): Title {
		try {
			$first = $this->namedBy( $this->daemon->status() );
		} catch ( DaemonException $error ) {
			$first = self::titleOf( (string)$this->cache->get( $this->cacheKey() ) );
		}
		if ( !$first ) {
			throw DecisionException::because( isset( $error ) ? $error->problem : DaemonException::GARBLED );
		}
		return $first;
	}

	private function append( Title $first, Decision $decision, IContextSource $context ): Title {
		[ $number, $revision, $bytes ] = $this->lastPage( $first );
		if ( $bytes > self::FULL_BYTES ) {
			[ $number, $revision ] = [ $number + 1, 0 ];
		}
		// Protecting the first page closes the whole list.
		if ( $number > 1 && !self::isOpenTo( $context->getAuthority(), $first ) ) {
			throw DecisionException::because( 'closed', wfEscapeWikiText( $first->getPrefixedText() ) );
		}
		$page = $number === 1 ? $first : Title::makeTitle( $first->getNamespace(), $first->getDBkey() . "/$number" );
		$summary = $context->msg( "waymark-$decision->verdict-summary" )->plaintextParams( $decision->name );
		$edit = [ 'title' => $page->getPrefixedText(), 'summary' => $summary->inContentLanguage()->text() ];
		// With a base revision, the wiki merges or refuses. With a time only, it may overwrite.
		if ( $revision ) {
			$edit += [ 'appendtext' => "\n" . $decision->line(), 'baserevid' => $revision, 'nocreate' => true ];
		} else {
			$introduction = $context->msg( 'waymark-list-introduction' )->inContentLanguage()->plain() . "\n\n";
			$edit += [ 'text' => ( $number === 1 ? $introduction : '' ) . $decision->line(), 'createonly' => true ];
		}
		self::edit( $edit, $context );
		return $page;
	}

	/** @return int[] Its number, its revision (0 if the list has no page yet) and its size. */
	private function lastPage( Title $first ): array {
		$database = $this->databases->getMainLB()->getConnection( DB_PRIMARY );
		$key = $first->getDBkey();
		$rows = $database->newSelectQueryBuilder()
			->select( [ 'page_title', 'page_latest', 'page_len' ] )
			->from( 'page' )
			->where( [
				'page_namespace' => $first->getNamespace(),
				'page_title' . $database->buildLike( $key, $database->anyString() ),
			] )
			->caller( __METHOD__ )
			->fetchResultSet();
		$pattern = '~^' . preg_quote( $key, '~' ) . '(?:/([2-9]|[1-9]\d{1,5}))?$~';
		$last = [ 1, 0, 0 ];
		foreach ( $rows as $row ) {
			if ( preg_match( $pattern, $row->page_title, $match ) ) {
				$last = max( $last, [ (int)( $match[1] ?? 1 ), (int)$row->page_latest, (int)$row->page_len ] );
			}
		}
		return $last;
	}

	private static function edit( array $parameters, IContextSource $context ): void {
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
	}

	private static function titleOf( string $name ): ?Title {
		$title = Title::newFromText( $name );
		return $title && $title->canExist() ? $title : null;
	}

	private function cacheKey(): string {
		return $this->cache->makeKey( 'waymark', 'decisions-page' );
	}
}
