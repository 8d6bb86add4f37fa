<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/** Names of the wiki-wide list that are decided together. An older daemon's are all on one mixed sheet. */
class Sheet {
	/** "links", "page" or "mixed" */
	public string $kind;
	/** The cursor of the sheets that follow. */
	public string $after;
	/** How many names of the page were left off. */
	public int $more;

	/** @param mixed $json */
	public function __construct( $json ) {
		$this->kind = in_array( $json['kind'] ?? null, [ 'links', 'page' ], true ) ? $json['kind'] : 'mixed';
		$this->after = is_string( $json['after'] ?? null ) ? $json['after'] : '';
		$this->more = is_int( $json['more'] ?? null ) ? $json['more'] : 0;
	}
}
