<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Permissions\Authority;
use MediaWiki\Title\Title;

/** What an editor decided about a name, or about all the headings of a page or section. */
class Decision {
	public const ACCEPT = 'accept';
	public const REFUSE = 'refuse';
	public const TAKE_BACK = 'take-back';
	public const VERDICTS = [ self::ACCEPT, self::REFUSE, self::TAKE_BACK ];
	public const SCOPES = [ 'name', 'page' ];
	public const FIELDS = [ 'verdict', 'scope', 'name', 'page', 'section' ];
	private const LONGEST_SECTION = 1000;
	/** What wikitext would act on. The bot writes the list by the same rule. */
	private const MARKUP = '/[<>[\]{}|=&~\p{Cc}]|\'(?=\')|(?<=\')\'|^[\'*#:;!\- ]|\'$|_(?=_)|:(?=\S)'
		. '|(?<=ISBN|RFC|PMID)\s/u';
	private const QUOTE = '/^["`“”„‘’‚«»「」]/u';

	public string $verdict;
	public bool $isAboutPage;
	/** The name, or "Page" or "Page#Section" in a decision about a page. */
	public string $name;
	/** This and the section are empty where a name is refused or taken back. */
	private string $page = '';
	private string $section = '';

	/**
	 * @param array $given The FIELDS, as a request has them.
	 * @throws DecisionException
	 */
	public function __construct( array $given, Authority $editor ) {
		$this->verdict = $given['verdict'] ?? '';
		$this->isAboutPage = ( $given['scope'] ?? '' ) === 'page';
		$subject = self::article( $given[$this->isAboutPage ? 'page' : 'name'] ?? '' );
		if ( !$subject || !in_array( $this->verdict, self::VERDICTS, true ) ) {
			throw DecisionException::because( 'name' );
		}
		$this->name = $subject->getText();
		if ( !$this->isAboutPage && $this->verdict !== self::ACCEPT ) {
			return;
		}
		$page = self::article( $given['page'] ?? '' );
		$this->section = trim( $given['section'] ?? '' );
		// One answer for all, so that it does not tell whether a page that the editor may not read exists.
		if ( $this->verdict !== self::TAKE_BACK && (
			!$page || !$editor->definitelyCan( 'read', $page ) || !$page->exists() || $page->isRedirect()
			|| ( !$this->isAboutPage && $page->equals( $subject ) )
			|| mb_strlen( $this->section ) > self::LONGEST_SECTION
		) ) {
			throw DecisionException::because( $this->isAboutPage ? 'page' : 'target' );
		}
		$this->page = $page->getText();
		if ( $this->isAboutPage && $this->section !== '' ) {
			$this->name .= '#' . strtr( $this->section, '_', ' ' );
		}
	}

	/** Of two lines with one subject, the later counts. No name starts with "#". */
	public function subject(): string {
		return ( $this->isAboutPage ? '#' : '' ) . $this->name;
	}

	/** The key of its message of this kind, such as waymark-accept-page-summary. */
	public function messageKey( string $kind ): string {
		return "waymark-$this->verdict-" . ( $this->isAboutPage ? 'page-' : '' ) . $kind;
	}

	/** Its line in the list of decisions. Taking back has none. */
	public function line(): ?string {
		if ( $this->verdict === self::TAKE_BACK ) {
			return null;
		}
		$section = $this->section === '' ? '' : '#' . self::escape( $this->section );
		// The bot drops the quotes that people put around a name.
		$subject = self::escape( self::escape( $this->isAboutPage ? $this->page : $this->name ), self::QUOTE );
		if ( $this->isAboutPage ) {
			return "* $this->verdict page: $subject$section";
		}
		$target = $this->page === '' ? '' : ' -> ' . self::escape( $this->page ) . $section;
		return "* $this->verdict: $subject$target";
	}

	private static function article( string $text ): ?Title {
		$title = Title::newFromText( $text );
		return $title && $title->canExist() && $title->inNamespace( NS_MAIN ) && !$title->hasFragment() ? $title : null;
	}

	private static function escape( string $text, string $pattern = self::MARKUP ): string {
		return preg_replace_callback( $pattern, static fn ( $match ) => '&#' . mb_ord( $match[0] ) . ';', $text );
	}
}
