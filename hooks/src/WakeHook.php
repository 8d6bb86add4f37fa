<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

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
	public const OWN_SUMMARY = 'Waymark (';

	private Daemon $daemon;
	private ILoadBalancer $loadBalancer;
	private Pause $pause;
	/** Lets the rows of one transaction share one wake-up. */
	private bool $due = false;

	public function __construct( Daemon $daemon, ILoadBalancer $loadBalancer, Pause $pause ) {
		$this->daemon = $daemon;
		$this->loadBalancer = $loadBalancer;
		$this->pause = $pause;
	}

	/** @inheritDoc */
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
		// The daemon reads a saved article while it is still polling.
		$page = $recentChange->getAttribute( 'rc_source' ) === RecentChange::SRC_LOG ? null : $recentChange->getPage();
		$title = $page && $page->getNamespace() === NS_MAIN ? strtr( $page->getDBkey(), '_', ' ' ) : null;
		$this->loadBalancer->getConnection( DB_PRIMARY )
			->onTransactionCommitOrIdle( fn () => $this->wake( $title ), __METHOD__ );
	}

	private function wake( ?string $title ): void {
		if ( !$this->due ) {
			return;
		}
		$this->due = false;
		try {
			$this->pause->unlessPaused( 'wake', fn () => $this->daemon->wake( $title ) );
		} catch ( Throwable $error ) {
			LoggerFactory::getInstance( 'Waymark' )->info( 'No wake-up: {cause}', [ 'cause' => $error->getMessage() ] );
		}
	}
}
