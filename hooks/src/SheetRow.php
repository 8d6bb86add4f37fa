<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/** What the wiki-wide list adds to a name. */
class SheetRow {
	/** An index into the plan's sheets. */
	public int $sheet;
	public bool $ticked;
	/** Whether accepting its page creates it. */
	public bool $withPage;
	/** @var string[] The other ways to spell it, which a decision covers too. */
	public array $spellings;
	/** @var string[] The pages with a red link to it. */
	public array $linkers;
	/** The one of those that the sentence is from, if any. */
	public string $quoted;
	/** @var string[] The text before the link, of the link and after it. */
	public array $sentence;

	/** @param mixed $json */
	public function __construct( $json ) {
		$strings = static fn ( $given ) => array_values( array_filter( (array)$given, 'is_string' ) );
		$this->sheet = is_int( $json['sheet'] ?? null ) ? $json['sheet'] : 0;
		$this->ticked = ( $json['ticked'] ?? null ) === true;
		$this->withPage = ( $json['withPage'] ?? null ) === true;
		$this->spellings = $strings( $json['spellings'] ?? [] );
		$this->linkers = $strings( $json['linkers'] ?? [] );
		$this->quoted = $strings( $json['quote']['page'] ?? [] )[0] ?? '';
		$this->sentence = $strings( $json['quote']['sentence'] ?? [] ) + [ '', '', '' ];
	}
}
