<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Title\Title;

/** One page of the list of decisions. */
class DecisionPage {
	public Title $title;
	/** 1 for the first page, 2 for its subpage /2 and so on. */
	public int $number;
	/** 0 if the page does not exist yet. */
	public int $revision = 0;
	public int $bytes = 0;
	public bool $isRedirect = false;
	public bool $isWikitext = true;

	public function __construct( Title $first, int $number ) {
		$this->number = $number;
		$suffix = $number > 1 ? "/$number" : '';
		$this->title = Title::makeTitle( $first->getNamespace(), $first->getDBkey() . $suffix );
	}
}
