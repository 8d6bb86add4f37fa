<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/** One name of a plan. Its strings come from wiki pages and need not be valid titles. */
class PlannedAction {
	public string $action;
	public string $title;
	public string $target;
	/** This and the following are empty where the plan has none. */
	public string $fragment;
	public string $rule;
	public string $reason;
	public string $detail;

	/**
	 * @param mixed $json
	 * @throws DaemonException
	 */
	public function __construct( $json ) {
		foreach ( [ 'action', 'title', 'target', 'fragment', 'rule', 'reason', 'detail' ] as $field ) {
			$this->$field = is_string( $json[$field] ?? null ) ? $json[$field] : '';
		}
		if ( !in_array( $this->action, [ 'create', 'update', 'delete', 'skip' ], true ) ) {
			throw new DaemonException( DaemonException::GARBLED, 'The plan has an unknown action' );
		}
	}

	/** The section of the special page that lists it: "create", "change", "exists" or "skip". */
	public function section(): string {
		if ( $this->action !== 'skip' ) {
			return $this->action === 'create' ? 'create' : 'change';
		}
		return in_array( $this->reason, [ 'exists', 'up-to-date' ], true ) ? 'exists' : 'skip';
	}
}
