<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/** What the daemon would do for one page. */
class Plan {
	/** @var PlannedAction[] */
	public array $actions;
	/** @var string[] What the plan could not know, in English. */
	public array $notes;
	/** The daemon's English for each id, by kind. */
	public array $words;

	/**
	 * @param mixed $json
	 * @throws DaemonException
	 */
	public function __construct( $json ) {
		if ( !is_array( $json['actions'] ?? null ) ) {
			throw new DaemonException( DaemonException::GARBLED, 'The answer is not a plan' );
		}
		$this->actions = array_map( static fn ( $action ) => new PlannedAction( $action ), $json['actions'] );
		$this->notes = array_filter( (array)( $json['notes'] ?? [] ), 'is_string' );
		$this->words = (array)( $json['words'] ?? [] );
	}
}
