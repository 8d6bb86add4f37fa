<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/** What the bot knows of a name, or of a page's headings. `Standing` in src/model/decision.ts explains the fields. */
class Standing {
	/** "name" or "page" */
	public string $scope;
	/** For a page, "Page" or "Page#Section". */
	public string $name;
	/** This and the following strings are empty where the bot gives none. */
	public string $target;
	public string $fragment;
	public string $verdict;
	public string $outcome;
	public string $cause;
	public string $why;
	/** Who decided: the empty text for a visitor, and null if that is not known. */
	public ?string $by;
	public bool $throughPage;
	/** The end of a wait as a Unix time, or 0. */
	public int $until;
	/** For a page: how many of Waymark's redirects lead to it. */
	public int $redirects;
	/** @var (string|null)[] Who turned down each place, by "Page" or "Page#Section". */
	public array $turnedDown = [];
	/** @var string[] */
	public array $quoted;

	/** @param mixed $json */
	public function __construct( $json ) {
		$text = static fn ( $value ) => is_string( $value ) ? $value : null;
		$json = (array)$json;
		$fields = $json + (array)( $json['place'] ?? [] );
		foreach ( [ 'name', 'target', 'fragment', 'verdict', 'outcome', 'cause', 'why' ] as $field ) {
			$this->$field = $text( $fields[$field] ?? null ) ?? '';
		}
		$this->scope = ( $json['scope'] ?? null ) === 'page' ? 'page' : 'name';
		$this->by = $text( $json['by'] ?? null );
		$this->throughPage = ( $json['throughPage'] ?? null ) === true;
		$this->until = is_numeric( $json['until'] ?? null ) ? (int)ceil( $json['until'] / 1000 ) : 0;
		$this->redirects = is_int( $json['redirects'] ?? null ) ? $json['redirects'] : 0;
		$this->quoted = array_filter( (array)( $json['quoted'] ?? [] ), 'is_string' );
		foreach ( (array)( $json['turnedDown'] ?? [] ) as $one ) {
			[ $page, $section ] = [ $text( $one['target'] ?? null ), $text( $one['fragment'] ?? null ) ];
			$place = Decision::placeText( $page ?? '', $section ?? '' );
			$this->turnedDown[$place] = $text( $one['by'] ?? null );
		}
	}

	/** Whether the bot is about to act, so that asking again is worthwhile. */
	public function isPending(): bool {
		return $this->outcome === 'unread' || ( $this->outcome === 'waiting' && !$this->until );
	}

	/** Whether a person has had a say, or a redirect was retired. Otherwise a plan's reason tells all. */
	public function isNews(): bool {
		return $this->verdict !== '' || $this->turnedDown || in_array( $this->outcome, [ 'held', 'retired' ], true );
	}

	public function isAt( string $page, string $section ): bool {
		return Decision::placeText( $this->target, $this->fragment ) === Decision::placeText( $page, $section );
	}

	public function isTurnedDown( string $page, string $section ): bool {
		return array_key_exists( Decision::placeText( $page, $section ), $this->turnedDown );
	}

	/** @return (string|null)[] Those whose decisions this one would undo, as in `by`. */
	public function overriddenBy( Decision $new ): array {
		$isHere = $this->isAt( $new->page, $new->section );
		$undoesVerdict = $new->scope === 'place'
			? $new->verdict === Decision::REFUSE && $this->verdict === Decision::ACCEPT && $isHere
			: $new->verdict !== $this->verdict
				|| ( $new->scope === 'name' && $new->verdict === Decision::ACCEPT && $this->target !== '' && !$isHere );
		$undoesPlace = $new->verdict !== Decision::REFUSE && $this->isTurnedDown( $new->page, $new->section );
		return [
			...( $undoesVerdict && $this->verdict !== '' && !$this->throughPage ? [ $this->by ] : [] ),
			...( $undoesPlace ? [ $this->turnedDown[Decision::placeText( $new->page, $new->section )] ] : [] ),
		];
	}
}
