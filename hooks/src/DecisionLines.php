<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Title\Title;

/**
 * Finds a subject's lines in the list, however people wrote them. src/decisions/wikitext.ts has the bot's reader, and
 * test/cases/list-lines.json holds the two to the same answers.
 */
class DecisionLines {
	private const LONGEST_LINE = 4000;
	private const OPENING = '~<!--|<(pre|syntaxhighlight|source|includeonly|nowiki|code|s|del|strike)'
		. '(?: [^<>\n]{0,200})?(?<!/)>~i';
	private const VERDICT = "/^\*+ ?('*)(accept|refuse)(?:[ _-]?(page|place))?('*) ?[:：](.*)$/isu";
	private const TAG = '~</?(?:b|i|u|em|strong|code|tt|kbd|samp|var|span|font|small|big|sup|sub|br|nowiki)\b[^<>]*>~i';
	private const SIGNATURE = '/~~~|(?<= |--)\d\d?:\d\d,? [^()]{5,40}\([A-Z+\d-]{2,6}\)'
		. '|(?<![:>→])(?<![:>→] )\[\[([^[\]|]+)/u';
	private const SHAFT = '[-‐‑–—−─=~]';
	private const ARROW = '/ ->+|(?<!' . self::SHAFT . ')(?:(?: ' . self::SHAFT . '+(?! ->)){1,9} |'
		. self::SHAFT . '*)>+/u';
	private const SYMBOL = '/[→⇒⟶⟹↦➔➜➝➞➡⭢]\x{fe0f}?|＞/u';
	private const INVISIBLE = '/[\x{ad}\x{34f}\x{61c}\x{200b}\x{2060}-\x{2069}\x{fe0e}\x{fe0f}\x{feff}]/u';
	private const REMARK = '(?:[-–—]+ |\/\/|because |[,;:.](?: |$))';
	private const LINK = "/^'{0,5}\[\[:?([^|\]]*)(?:\|.*?)?\]\]'{0,5}(?:(#.*)|$| ?(?:" . self::REMARK . '|\().*)$/su';
	private const BOLD = "/^'''((?:(?!''').)+)''' ?" . self::REMARK . '.*$/su';
	private const QUOTED = '/^["\'`“”„‘’‚«»「」](?!\')([^"`“”„«»「」]+)["\'`“”„‘’‚«»「」]$/u';

	/** @param string[] $subjects As Decision::subject gives them. */
	public static function without( string $text, array $subjects ): string {
		$unwanted = array_flip( $subjects );
		$listed = self::subjectsIn( $text );
		$kept = [];
		foreach ( explode( "\n", $text ) as $at => $line ) {
			$opening = strrpos( $line, '<!--' );
			if ( $listed[$at] === null || !isset( $unwanted[$listed[$at]] ) ) {
				$kept[] = $line;
			} elseif ( $opening > strrpos( $line, '-->' ) ) {
				// A comment that goes on in the next line must keep its opening.
				$kept[] = substr( $line, $opening );
			}
		}
		return rtrim( implode( "\n", $kept ) );
	}

	/** @return (string|null)[] For each line, the subject of its decision. */
	public static function subjectsIn( string $text ): array {
		[ $shown, $from, $at, $unclosed ] = [ '', 0, 0, [] ];
		while ( preg_match( self::OPENING, $text, $opening, PREG_OFFSET_CAPTURE, $at ) ) {
			[ $tag, $start ] = [ strtolower( $opening[1][0] ?? '' ), $opening[0][1] ];
			$at = $start + strlen( $opening[0][0] );
			$closer = $tag === '' ? '~-->~' : "~</$tag *>~i";
			// Remembered, or each of many openings would search the rest of the page.
			if ( isset( $unclosed[$tag] ) || !preg_match( $closer, $text, $closing, PREG_OFFSET_CAPTURE, $at ) ) {
				$unclosed[$tag] = true;
				continue;
			}
			$at = $closing[0][1] + strlen( $closing[0][0] );
			$hidden = substr( $text, $start, $at - $start );
			$isInline = preg_match( '/^<(?:nowiki|code)[^\n]*+\z/i', $hidden );
			$shown .= substr( $text, $from, $start - $from );
			$shown .= $isInline ? $hidden : preg_replace( '/[^\n]+/', ' ', $hidden );
			$from = $at;
		}
		$shown .= substr( $text, $from );
		return array_map( [ self::class, 'subjectOf' ], explode( "\n", $shown ) );
	}

	private static function subjectOf( string $shown ): ?string {
		$line = rtrim( preg_replace( '/\s+/u', ' ', $shown ) ?? '' );
		$isShort = mb_strlen( $line ) <= self::LONGEST_LINE;
		if ( !$isShort || !preg_match( self::VERDICT, self::withoutTrimmings( $line ), $match ) ) {
			return null;
		}
		[ , $opened, $verdict, $scope, $closed, $said ] = $match;
		[ $isRefusal, $scope ] = [ strtolower( $verdict ) === Decision::REFUSE, strtolower( $scope ) ?: 'name' ];
		if ( $opened !== '' && $closed === '' ) {
			// Bold that begins before the verdict may end after its colon.
			$said = preg_replace( "/$opened/", '', $said, 1 );
		}
		if ( $scope === 'page' ) {
			$place = self::placeOf( self::plain( self::unquoted( $said ) ) );
			return $place === null ? null : Decision::subjectOf( $scope, '', $place );
		}
		$takesPlace = !$isRefusal || $scope === 'place';
		$parts = preg_split( self::ARROW, $said, 2 );
		if ( $takesPlace && count( $parts ) === 1 ) {
			$parts = preg_split( self::SYMBOL, $said, 2 );
		}
		// A heading may be in quotes itself, and then the target shows it.
		$name = trim( $parts[0] );
		if ( isset( $parts[1] ) && self::unquoted( $name ) !== $name && strpos( $parts[1], "#$name" ) === false ) {
			$parts = array_map( [ self::class, 'unquoted' ], $parts );
		}
		$title = Decision::article( preg_replace( self::INVISIBLE, '', self::plain( $parts[0] ) ) );
		$place = isset( $parts[1] ) ? self::placeOf( self::plain( $parts[1] ) ) : '';
		$fits = $scope === 'place' ? $isRefusal && $place !== '' : $takesPlace || $place === '';
		return $title && $fits && $place !== null && explode( '#', $place )[0] !== $title->getText()
			? Decision::subjectOf( $scope, $title->getText(), $place )
			: null;
	}

	private static function placeOf( string $written ): ?string {
		[ $page, $section ] = explode( '#', $written, 2 ) + [ 1 => '' ];
		$title = preg_match( '~^\s*\[?https?://~i', $page ) ? null : Decision::article( $page );
		return $title ? Decision::placeText( $title->getText(), $section ) : null;
	}

	/** The line without tags and signature. Bold and italics stay, as they may show where a name ends. */
	private static function withoutTrimmings( string $line ): string {
		$literal = static fn ( array $match ) => Decision::escape( self::decoded( $match[1] ) );
		$text = preg_replace_callback( '~<nowiki>([^<]*)</nowiki>~i', $literal, $line );
		$text = preg_replace( [ '~</?(?:b|strong|code|tt|kbd)>~i', self::TAG ], [ "'''", '' ], $text );
		$text = strtr( $text, [ '&gt;' => '>', '&rarr;' => '→' ] );
		preg_match_all( self::SIGNATURE, $text, $matches, PREG_SET_ORDER | PREG_OFFSET_CAPTURE );
		foreach ( $matches as $match ) {
			$linked = Title::newFromText( $match[1][0] ?? '' );
			if ( !isset( $match[1] ) || ( $linked && $linked->inNamespaces( NS_SPECIAL, NS_USER, NS_USER_TALK ) ) ) {
				return preg_replace( '/(?: [-–—~]{1,4} ?|--|[–—] ?)$/u', '', substr( $text, 0, $match[0][1] ) );
			}
		}
		return $text;
	}

	/** The name or place that a piece of a line shows. */
	private static function plain( string $written ): string {
		$text = preg_replace( '/^\*\*(.+)\*\*$/s', '$1', trim( $written ) );
		if ( preg_match( self::LINK, $text, $match ) || preg_match( self::BOLD, $text, $match ) ) {
			$text = $match[1] . ( $match[2] ?? '' );
		}
		$parts = explode( '#', self::decoded( preg_replace( "/'{5}|'{2,3}(?!')/", '', $text ) ), 2 );
		// An anchor may have a percent sign of its own.
		$parts[0] = mb_scrub( rawurldecode( $parts[0] ) );
		return implode( '#', $parts );
	}

	private static function unquoted( string $text ): string {
		return preg_replace( self::QUOTED, '$1', trim( $text ) );
	}

	private static function decoded( string $text ): string {
		return html_entity_decode( $text, ENT_QUOTES | ENT_HTML5 );
	}
}
