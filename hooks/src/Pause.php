<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use BagOStuff;
use MediaWiki\Logger\LoggerFactory;
use Throwable;

/** A closed port costs nothing, but a silent host or name server would hold up every request that asks it. */
class Pause {
	private const SLOW_SECONDS = 0.1;
	private const PAUSE_SECONDS = 60;

	private BagOStuff $cache;

	public function __construct( BagOStuff $cache ) {
		$this->cache = $cache;
	}

	/** For what a page can do without. Only the log tells why there is no answer. */
	public function answerOrNull( string $kind, callable $question ): ?Plan {
		try {
			return $this->unlessPaused( $kind, $question );
		} catch ( DaemonException $error ) {
			LoggerFactory::getInstance( 'Waymark' )->info( "No $kind: {cause}", [ 'cause' => $error->getMessage() ] );
			return null;
		}
	}

	/**
	 * Makes the call, unless one of this kind has lately taken long to fail.
	 * @return mixed What the call returns, or null.
	 */
	public function unlessPaused( string $kind, callable $call ) {
		$paused = $this->cache->makeKey( 'waymark', "$kind-paused" );
		if ( $this->cache->get( $paused ) ) {
			return null;
		}
		$start = microtime( true );
		try {
			return $call();
		} catch ( Throwable $error ) {
			if ( microtime( true ) - $start > self::SLOW_SECONDS ) {
				$this->cache->set( $paused, true, self::PAUSE_SECONDS );
			}
			throw $error;
		}
	}
}
