<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Permissions\Authority;
use MediaWiki\Title\Title;

/** What an editor decided about a name, about one place for a name, or about all the headings of a page or section. */
class Decision {
	public const ACCEPT = 'accept';
	public const REFUSE = 'refuse';
	public const TAKE_BACK = 'take-back';
	public const VERDICTS = [ self::ACCEPT, self::REFUSE, self::TAKE_BACK ];
	public const SCOPES = [ 'name', 'place', 'page' ];
	public const FIELDS = [ 'verdict', 'scope', 'name', 'page', 'section' ];
	/** Stands for the articles that a decision about a page creates. It is only asked about. */
	private const ANY_ARTICLE = 'Waymark permission test';
	private const LONGEST_SECTION = 1000;
	/** What wikitext would act on. The bot writes the list by the same rule. */
	private const MARKUP = '/[<>[\]{}|=&~\p{Cc}]|\'(?=\')|(?<=\')\'|^[\'*#:;!\- ]|\'$|_(?=_)|:(?=\S)'
		. '|(?<=ISBN|RFC|PMID)\s/u';
	private const QUOTE = '/^["`“”„‘’‚«»「」]/u';

	public string $verdict;
	public string $scope;
	/** The name, or "Page" or "Page#Section" in a decision about a page. */
	public string $name;
	/** This and the section are empty where a name is refused or taken back. */
	public string $page = '';
	public string $section = '';

	/**
	 * @param array $given The FIELDS, as a request has them.
	 * @throws DecisionException
	 */
	public function __construct( array $given, Authority $editor ) {
		$this->verdict = $given['verdict'] ?? '';
		$this->scope = ( $given['scope'] ?? '' ) ?: 'name';
		$isAboutPage = $this->scope === 'page';
		$subject = self::article( $given[$isAboutPage ? 'page' : 'name'] ?? '' );
		if (
			!$subject || !in_array( $this->verdict, self::VERDICTS, true )
			|| !in_array( $this->scope, self::SCOPES, true )
		) {
			throw DecisionException::because( 'name' );
		}
		$this->name = $subject->getText();
		if ( $this->scope === 'place' && $this->verdict === self::ACCEPT ) {
			$this->scope = 'name';
		}
		if ( $this->scope === 'name' && $this->verdict !== self::ACCEPT ) {
			return;
		}
		$page = self::article( $given['page'] ?? '' );
		$this->section = trim( $given['section'] ?? '' );
		// One answer for all, so that it does not tell whether a page that the editor may not read exists.
		if ( !$page || ( $this->verdict !== self::TAKE_BACK && (
			!$editor->definitelyCan( 'read', $page ) || !$page->exists() || $page->isRedirect()
			|| ( !$isAboutPage && $page->equals( $subject ) )
			|| mb_strlen( $this->section ) > self::LONGEST_SECTION
		) ) ) {
			throw DecisionException::because( $isAboutPage ? 'page' : 'target' );
		}
		$this->page = $page->getText();
		if ( $isAboutPage ) {
			$this->name = self::placeText( $this->page, $this->section );
		}
	}

	/** "Page" or "Page#Section", with spaces for underscores. */
	public static function placeText( string $page, string $section ): string {
		$section = trim( preg_replace( '/[ _]+/', ' ', $section ) );
		return $section === '' ? $page : "$page#$section";
	}

	/** The id of what a line is about, as the bot has it. Of two lines with one subject, the later counts. */
	public static function subjectOf( string $scope, string $name, string $place ): string {
		return [ 'name' => $name, 'place' => "$name>$place", 'page' => "#$place" ][$scope];
	}

	public function subject(): string {
		return self::subjectOf( $this->scope, $this->name, self::placeText( $this->page, $this->section ) );
	}

	/** Whether the editor could write the redirect by hand. The bot cannot see every cause, such as an autoblock. */
	public function isWithinRightsOf( Authority $editor ): bool {
		$title = Title::makeTitle( NS_MAIN, $this->scope === 'page' ? self::ANY_ARTICLE : $this->name );
		return $editor->definitelyCan( 'edit', $title )
			&& ( $title->exists() || $editor->definitelyCan( 'create', $title ) );
	}

	/** The key of its edit summary, such as waymark-accept-page-summary. */
	public function summaryKey(): string {
		return "waymark-$this->verdict-" . ( $this->scope === 'name' ? '' : "$this->scope-" ) . 'summary';
	}

	/** Its line in the list of decisions. Taking back has none. */
	public function line(): ?string {
		if ( $this->verdict === self::TAKE_BACK ) {
			return null;
		}
		$section = $this->section === '' ? '' : '#' . self::escape( $this->section );
		$verdict = $this->scope === 'name' ? $this->verdict : "$this->verdict $this->scope";
		// The bot drops the quotes that people put around a name.
		$subject = self::escape( self::escape( $this->scope === 'page' ? $this->page : $this->name ), self::QUOTE );
		$target = $this->scope === 'page' || $this->page === '' ? '' : ' -> ' . self::escape( $this->page );
		return "* $verdict: $subject$target$section";
	}

	public static function article( string $text ): ?Title {
		// The wiki would read "C#" as "C".
		$title = strpos( $text, '#' ) === false ? Title::newFromText( $text ) : null;
		return $title && $title->canExist() && $title->inNamespace( NS_MAIN ) ? $title : null;
	}

	public static function escape( string $text, string $pattern = self::MARKUP ): string {
		return preg_replace_callback( $pattern, static fn ( $match ) => '&#' . mb_ord( $match[0] ) . ';', $text );
	}
}
