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
	/** The command that holds the bot up: the empty text if it is not known, and null if there is none. */
	public ?string $pausedBy = null;
	/** Whether the bot deletes a redirect that is taken back. */
	public bool $deletes;
	/** Whether it has yet to read the whole wiki, and so cannot tell which links are red. */
	public bool $indexing;
	/** This and the following strings are empty where the answer has none. */
	public string $stopPage;
	public string $decisionsPage;
	/** When the plan will be carried out; "waymark-when-" and this is the key of its message. */
	public string $when;
	/** The cursor of the next page of a list. */
	public string $next;
	/** The end of a wait, as a Unix time. */
	public int $until;
	/** How many names are suggested on the whole wiki. */
	public int $total;
	/** @var Sheet[] */
	public array $sheets;
	/** @var string[][] The subject, "Page" or "Page#Section", and the verdict of each decision about the page. */
	public array $pageDecisions = [];
	/** Whether a decision about the page's headings has any effect. */
	public bool $decidable;
	/** @var PlannedAction[] After a save: for each new link, its redirect or the places that could serve it. */
	public array $links;
	/** @var Standing[] Of each name that the answer is about, by name. */
	public array $standings = [];
	/** @var string[] Those of the names that no decision can give a redirect. */
	public array $closed;
	/** @var array[] Each heading that the save took away, the pages whose links miss it, and its retired redirects. */
	public array $lostHeadings = [];
	/** @var array[] The title, target and fragment of each redirect that a person pointed past the new article. */
	public array $bypassing = [];
	/** @var string[] The redirects that the save has moved to another section. */
	public array $followed;
	public int $newHeadings;
	/** @var string[][] The page's parameters of {{Aliases}} that have no effect, as written, by the reason. */
	public array $idleParameters = [ 'unknown' => [], 'value' => [], 'not-allowed' => [] ];

	/**
	 * @param mixed $json
	 * @throws DaemonException
	 */
	public function __construct( $json ) {
		if ( !is_array( $json['actions'] ?? null ) ) {
			throw new DaemonException( DaemonException::GARBLED, 'The answer is not a plan' );
		}
		$words = (array)( $json['words'] ?? [] );
		foreach ( [ 'actions', 'links' ] as $field ) {
			$given = (array)( $json[$field] ?? [] );
			$this->$field = array_map( static fn ( $one ) => new PlannedAction( $one, $words ), $given );
		}
		$this->sheets = array_map( static fn ( $one ) => new Sheet( $one ), (array)( $json['sheets'] ?? [] ) );
		foreach ( [ 'notes', 'followed', 'closed' ] as $field ) {
			$this->$field = self::strings( $json[$field] ?? [] );
		}
		foreach ( (array)( $json['standings'] ?? [] ) as $one ) {
			$standing = new Standing( $one );
			$this->standings[$standing->name] = $standing;
		}
		if ( is_array( $json['paused'] ?? null ) ) {
			$this->pausedBy = implode( self::strings( [ $json['paused']['command'] ?? null ] ) );
		}
		foreach ( (array)( $json['pageDecisions'] ?? [] ) as $one ) {
			$decision = self::strings( [ $one['subject'] ?? null, $one['verdict'] ?? null ] );
			if ( count( $decision ) === 2 ) {
				$this->pageDecisions[] = $decision;
			}
		}
		foreach ( (array)( $json['lostHeadings'] ?? [] ) as $one ) {
			if ( is_string( $one['heading'] ?? null ) ) {
				$this->lostHeadings[] = [
					$one['heading'], self::strings( $one['linkers'] ?? [] ), self::strings( $one['retired'] ?? [] )
				];
			}
		}
		foreach ( (array)( $json['bypassing'] ?? [] ) as $one ) {
			$redirect = self::strings( [ $one['title'] ?? null, $one['target'] ?? null, $one['fragment'] ?? null ] );
			if ( count( $redirect ) === 3 ) {
				$this->bypassing[] = $redirect;
			}
		}
		foreach ( (array)( $json['idleParameters'] ?? [] ) as $one ) {
			$why = $one['why'] ?? null;
			if ( is_string( $one['written'] ?? null ) && is_string( $why ) && isset( $this->idleParameters[$why] ) ) {
				$this->idleParameters[$why][] = $one['written'];
			}
		}
		foreach ( [ 'pending', 'stopped', 'stalled', 'decidable', 'deletes', 'indexing' ] as $field ) {
			$this->$field = ( $json[$field] ?? null ) === true;
		}
		foreach ( [ 'stopPage', 'decisionsPage', 'when', 'next' ] as $field ) {
			$this->$field = is_string( $json[$field] ?? null ) ? $json[$field] : '';
		}
		foreach ( [ 'until', 'total', 'newHeadings' ] as $field ) {
			$this->$field = is_int( $json[$field] ?? null ) ? $json[$field] : 0;
		}
	}

	/** Whether the answer is about to change. */
	public function isBusy(): bool {
		return $this->pending && !$this->stopped;
	}

	/** @param mixed $json */
	private static function strings( $json ): array {
		return array_filter( (array)$json, 'is_string' );
	}
}
