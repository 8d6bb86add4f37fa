<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use LogEntryBase;
use MediaWiki\Title\Title;
use Wikimedia\Rdbms\IDatabase;

/**
 * Which pages make up the list of decisions, and which gets the next line. src/decisions/pages.ts has the bot's
 * side, and test/cases/list-pages.json holds the two to the same answers.
 */
class DecisionPages {
	private const FULL_BYTES = 200000;
	private const MOST_PAGES = 100;
	private const MOST_BYTES = 25000000;
	private const MOST_MOVES = 10;

	public Title $first;
	/** @var DecisionPage[] In the order in which their lines count. */
	public array $pages = [];
	private IDatabase $database;

	public function __construct( Title $configured, IDatabase $database ) {
		$this->database = $database;
		$this->first = $configured;
		$homes = [];
		while ( !isset( $homes["$this->first"] ) ) {
			$homes["$this->first"] = $pages = $this->pagesUnder( $this->first );
			if ( ( $pages[1]->isRedirect ?? true ) && count( $homes ) <= self::MOST_MOVES ) {
				$this->first = $this->movedTo( $this->first ) ?? $this->first;
			}
		}
		// A move may leave subpages behind.
		$this->pages = array_merge( ...array_values( $homes ) );
		$this->sort();
	}

	/**
	 * The first page that has room, so that nothing which others do to subpages gets in the way. It joins $pages.
	 * @throws DecisionException
	 */
	public function next( int $largestPage ): DecisionPage {
		$first = wfEscapeWikiText( $this->first->getPrefixedText() );
		$fullBytes = min( self::FULL_BYTES, $largestPage / 2 );
		for ( $number = 1; ; $number++ ) {
			$page = new DecisionPage( $this->first, $number );
			$same = array_filter( $this->pages, static fn ( $one ) => $one->title->equals( $page->title ) );
			$page = reset( $same ) ?: $page;
			if ( $number === 1 && $page->isRedirect ) {
				throw DecisionException::because( 'redirected', $first );
			}
			if ( !$page->isRedirect && $page->isWikitext && $page->bytes <= $fullBytes ) {
				break;
			}
		}
		if ( !$page->revision ) {
			$this->pages[] = $page;
			$this->sort();
		}
		if ( !in_array( $page, $this->pages, true ) ) {
			throw DecisionException::because( 'full', $first );
		}
		return $page;
	}

	/** Also drops what lies beyond the limits. */
	private function sort(): void {
		$order = array_keys( $this->pages );
		$numbers = array_column( $this->pages, 'number' );
		array_multisort( $numbers, $order );
		[ $pages, $bytes ] = [ [], 0 ];
		foreach ( array_slice( $order, 0, self::MOST_PAGES ) as $index ) {
			if ( $bytes <= self::MOST_BYTES ) {
				$pages[] = $this->pages[$index];
			}
			$bytes += $this->pages[$index]->bytes;
		}
		$this->pages = $pages;
	}

	/** @return DecisionPage[] By number. */
	private function pagesUnder( Title $home ): array {
		$key = $home->getDBkey();
		$rows = $this->database->newSelectQueryBuilder()
			->select( [ 'page_title', 'page_latest', 'page_len', 'page_is_redirect', 'page_content_model' ] )
			->from( 'page' )
			->where( [
				'page_namespace' => $home->getNamespace(),
				'page_title' . $this->database->buildLike( $key, $this->database->anyString() ),
			] )
			->caller( __METHOD__ )
			->fetchResultSet();
		$pattern = '~^' . preg_quote( $key, '~' ) . '(?:/([2-9]|[1-9]\d{1,5}))?$~';
		$pages = [];
		foreach ( $rows as $row ) {
			if ( preg_match( $pattern, $row->page_title, $match ) ) {
				$page = new DecisionPage( $home, (int)( $match[1] ?? 1 ) );
				$page->revision = (int)$row->page_latest;
				$page->bytes = (int)$row->page_len;
				$page->isRedirect = (bool)$row->page_is_redirect;
				$page->isWikitext = ( $row->page_content_model ?? 'wikitext' ) === 'wikitext';
				$pages[$page->number] = $page;
			}
		}
		return $pages;
	}

	/** The log says, and not a redirect: anyone could make one, to have lines written into some other page. */
	private function movedTo( Title $home ): ?Title {
		$row = $this->database->newSelectQueryBuilder()
			->select( [ 'log_params', 'log_deleted' ] )
			->from( 'logging' )
			->where( [ 'log_namespace' => $home->getNamespace(), 'log_title' => $home->getDBkey() ] )
			->andWhere( [ 'log_type' => 'move' ] )
			->orderBy( [ 'log_timestamp', 'log_id' ], 'DESC' )
			->caller( __METHOD__ )
			->fetchRow();
		$parameters = $row && !( $row->log_deleted & 1 ) ? LogEntryBase::extractParams( $row->log_params ) : [];
		$title = Title::newFromText( $parameters['4::target'] ?? '' );
		return $title && $title->getNamespace() > NS_MAIN ? $title : null;
	}
}
