<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/** An answer of the daemon: some names, and the state of the bot. An older daemon sends only actions and notes. */
class Plan {
	/** @var PlannedAction[] */
	public array $actions;
	/** @var string[] What the plan could not know, in English. */
	public array $notes;
	/** Whether it is too early to tell, so that asking again is worthwhile. */
	public bool $pending;
	public bool $stopped;
	public bool $stalled;
	/** This and the following strings are empty where the answer has none. */
	public string $stopPage;
	public string $decisionsPage;
	/** When the plan will be carried out; "waymark-when-" and this is the key of its message. */
	public string $when;
	/** The cursor of the next page of a list. */
	public string $next;
	/** The end of a wait, as a Unix time. */
	public int $until;
	/** The length of the whole list. */
	public int $total;

	/**
	 * @param mixed $json
	 * @throws DaemonException
	 */
	public function __construct( $json ) {
		if ( !is_array( $json['actions'] ?? null ) ) {
			throw new DaemonException( DaemonException::GARBLED, 'The answer is not a plan' );
		}
		$words = (array)( $json['words'] ?? [] );
		$this->actions = array_map( static fn ( $one ) => new PlannedAction( $one, $words ), $json['actions'] );
		$this->notes = array_filter( (array)( $json['notes'] ?? [] ), 'is_string' );
		foreach ( [ 'pending', 'stopped', 'stalled' ] as $field ) {
			$this->$field = ( $json[$field] ?? null ) === true;
		}
		foreach ( [ 'stopPage', 'decisionsPage', 'when', 'next' ] as $field ) {
			$this->$field = is_string( $json[$field] ?? null ) ? $json[$field] : '';
		}
		foreach ( [ 'until', 'total' ] as $field ) {
			$this->$field = is_int( $json[$field] ?? null ) ? $json[$field] : 0;
		}
	}
}
