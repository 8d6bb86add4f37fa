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
	/** The reason for which a redirect that still exists is no longer wanted. */
	public string $retired;
	/** The section that such a redirect pointed to. */
	public string $formerFragment;
	/** How the section starts. */
	public string $firstWords;
	/** The section's heading, which may differ from its fragment. */
	public string $heading;
	/** @var string[] The headings above it, outermost first. */
	public array $parents;
	/** @var string[] The evidence, in English. */
	public array $why;
	/** @var string[] The other pages that claim the name. */
	public array $rivals;
	/** @var string[] Those of "accept" and "refuse" that would have an effect. */
	public array $verdicts;
	/** @var string[] The daemon's English for the "rule" and the "reason", or else their ids. */
	public array $words = [];
	public SheetRow $row;
	/** An older daemon sends none, and then it has only the name. */
	public Standing $standing;

	/**
	 * @param mixed $json
	 * @param array $words The daemon's English for each id, by kind.
	 * @throws DaemonException
	 */
	public function __construct( $json, array $words ) {
		$texts = [
			'action', 'title', 'target', 'fragment', 'rule', 'reason', 'detail', 'retired', 'formerFragment',
			'firstWords', 'heading',
		];
		foreach ( $texts as $field ) {
			$this->$field = is_string( $json[$field] ?? null ) ? $json[$field] : '';
		}
		if ( !in_array( $this->action, [ 'create', 'update', 'delete', 'skip' ], true ) ) {
			throw new DaemonException( DaemonException::GARBLED, 'The plan has an unknown action' );
		}
		foreach ( [ 'why', 'rivals', 'verdicts', 'parents' ] as $field ) {
			$this->$field = array_filter( (array)( $json[$field] ?? [] ), 'is_string' );
		}
		$this->row = new SheetRow( $json );
		$this->standing = new Standing( (array)( $json['standing'] ?? [] ) + [ 'name' => $this->title ] );
		foreach ( [ 'rule', 'reason' ] as $kind ) {
			$given = $words[$kind][$this->$kind] ?? null;
			$this->words[$kind] = is_string( $given ) ? $given : $this->$kind;
		}
	}

	/** The section of the special page that lists it: "create", "change", "suggested", "exists" or "skip". */
	public function section(): string {
		if ( $this->action !== 'skip' ) {
			return $this->action === 'create' ? 'create' : 'change';
		}
		return [ 'suggested' => 'suggested', 'exists' => 'exists', 'up-to-date' => 'exists' ][$this->reason] ?? 'skip';
	}
}
