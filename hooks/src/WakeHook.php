<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use BagOStuff;
use MediaWiki\Hook\RecentChange_saveHook;
use MediaWiki\Logger\LoggerFactory;
use RecentChange;
use Throwable;
use Wikimedia\Rdbms\ILoadBalancer;

/**
 * Wakes the daemon when recent changes have a new row. The hooks for saves and moves would be too early:
 * MediaWiki writes the row later, in a transaction of its own.
 */
class WakeHook implements RecentChange_saveHook {
	private const OWN_SUMMARY = 'Waymark (';
	private const SLOW_SECONDS = 0.1;
	private const PAUSE_SECONDS = 60;

	private Daemon $daemon;
	private ILoadBalancer $loadBalancer;
	private BagOStuff $cache;
	/** Lets the rows of one transaction share one wake-up. */
	private bool $due = false;

	public function __construct( Daemon $daemon, ILoadBalancer $loadBalancer, BagOStuff $cache ) {
		$this->daemon = $daemon;
		$this->loadBalancer = $loadBalancer;
		$this->cache = $cache;
	}

	/** @param RecentChange $recentChange */
	public function onRecentChange_save( $recentChange ): void {
		$sources = [ RecentChange::SRC_EDIT, RecentChange::SRC_NEW, RecentChange::SRC_LOG ];
		if (
			!$this->daemon->isConfigured()
			|| !in_array( $recentChange->getAttribute( 'rc_source' ), $sources, true )
			|| strpos( (string)$recentChange->getAttribute( 'rc_comment' ), self::OWN_SUMMARY ) === 0
		) {
			return;
		}
		$this->due = true;
		$this->loadBalancer->getConnection( DB_PRIMARY )
			->onTransactionCommitOrIdle( fn () => $this->wake(), __METHOD__ );
	}

	private function wake(): void {
		$paused = $this->cache->makeKey( 'waymark', 'wake-paused' );
		if ( !$this->due || $this->cache->get( $paused ) ) {
			return;
		}
		$this->due = false;
		$start = microtime( true );
		try {
			$this->daemon->wake();
		} catch ( Throwable $error ) {
			LoggerFactory::getInstance( 'Waymark' )->info( 'No wake-up: {cause}', [ 'cause' => $error->getMessage() ] );
			// A closed port costs nothing, but a silent host or name server would delay every save.
			if ( microtime( true ) - $start > self::SLOW_SECONDS ) {
				$this->cache->set( $paused, true, self::PAUSE_SECONDS );
			}
		}
	}
}
