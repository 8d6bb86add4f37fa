<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Title\Title;

/** Finds a subject's lines in the list: all that Waymark writes, and the plainer ones that people do. */
class DecisionLines {
	/** A line of a bulleted list, unless it is in a comment or an example. */
	private const LINE = '~(?:<!--.*?-->|<(pre|nowiki|syntaxhighlight|source)\b.*?</\1>)(*SKIP)(*FAIL)'
		. '|^(\*(?:[^\n<]++|<!--[^\n]*?-->)*+)(?:\n|\z)~msi';

	/** @param string[] $subjects As Decision::subject gives them. */
	public static function without( string $text, array $subjects ): string {
		$keep = static fn ( $match ) => in_array( self::subjectOf( $match[2] ), $subjects, true ) ? '' : $match[0];
		return rtrim( preg_replace_callback( self::LINE, $keep, $text ) ?? $text );
	}

	private static function subjectOf( string $line ): ?string {
		$line = preg_replace( [ "/<!--.*?-->|'{2,}/", '/\[\[:?([^|\]]*)[^\]]*\]\]/' ], [ '', '$1' ], $line );
		if ( !preg_match( '/^\*+\s*(?:accept|refuse)(\s+page)?\s*:(.*?)(?:[-=]{0,9}>|$)/i', $line ?? '', $match ) ) {
			return null;
		}
		[ $page, $section ] = explode( '#', html_entity_decode( $match[2], ENT_QUOTES | ENT_HTML5 ), 2 ) + [ '', '' ];
		$title = Title::newFromText( $page );
		$section = trim( strtr( $section, '_', ' ' ) );
		$suffix = $section === '' ? '' : "#$section";
		return $title ? ( $match[1] ? '#' : '' ) . $title->getPrefixedText() . $suffix : null;
	}
}
