<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/** Asks the daemon what has come of decisions. */
class Outcomes {
	/** The daemon takes 8 kB of request line and headers. */
	private const MOST_QUERY_BYTES = 6000;

	private Daemon $daemon;

	public function __construct( Daemon $daemon ) {
		$this->daemon = $daemon;
	}

	/**
	 * @param string $scope "name", or "page" if the names are "Page" or "Page#Section".
	 * @param string[] $names
	 * @param int $revision An edit of the list. Until the bot has read it, the outcome is "unread".
	 * @return Standing[] Where the bot will not act, the outcome is "stopped" or "unanswered" in place of a wait.
	 */
	public function of( string $scope, array $names, int $revision = 0 ): array {
		$standings = [];
		$bytesOf = static fn ( string $name ) => strlen( rawurlencode( "$name\n" ) );
		$longest = max( array_map( $bytesOf, [ '', ...$names ] ) );
		$isDown = false;
		foreach ( array_chunk( $names, max( 1, intdiv( self::MOST_QUERY_BYTES, $longest ) ) ) as $some ) {
			try {
				$answer = $isDown ? [] : $this->daemon->standings( $scope, $some, $revision );
			} catch ( DaemonException $error ) {
				[ $answer, $isDown ] = [ [], true ];
			}
			foreach ( $some as $at => $name ) {
				$json = (array)( $answer['standings'][$at] ?? [ 'outcome' => $answer ? 'unread' : 'unanswered' ] );
				$one = new Standing( [ 'scope' => $scope, 'name' => $name ] + $json );
				if ( $one->isPending() && ( $answer['stopped'] ?? false ) ) {
					$one->outcome = 'stopped';
				}
				$standings[] = $one;
			}
		}
		return $standings;
	}

	/**
	 * @param string[][] $namesByScope
	 * @return Standing[]
	 */
	public function ofSaved( array $namesByScope, int $revision ): array {
		$all = [];
		foreach ( $namesByScope as $scope => $names ) {
			$all = [ ...$all, ...$this->of( $scope, array_values( array_unique( $names ) ), $revision ) ];
		}
		return $all;
	}
}
