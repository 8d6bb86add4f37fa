<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Extension\Waymark\Core\Title;
use MediaWiki\Permissions\Authority;

/** What an editor decided about a name. */
class Decision {
	public const ACCEPT = 'accept';
	public const REFUSE = 'refuse';
	public const VERDICTS = [ self::ACCEPT, self::REFUSE ];
	private const LONGEST_SECTION = 1000;
	/** What wikitext would act on. The bot writes the list by the same rule. */
	private const MARKUP = '/[<>[\]{}|=&~\p{Cc}]|\'(?=\')|(?<=\')\'|^[\'*#:;!\- ]|\'$|_(?=_)|:(?=\S)'
		. '|(?<=ISBN|RFC|PMID)\s/u';

	public string $verdict;
	public string $name;
	/** This and the section are empty in a refusal. */
	private string $page = '';
	private string $section = '';

	/**
	 * @param array $given The verdict, name, page and section, as a request has them.
	 * @throws DecisionException
	 */
	public function __construct( array $given, Authority $editor ) {
		$name = self::article( $given['name'] ?? '' );
		if ( !$name || !in_array( $given['verdict'] ?? '', self::VERDICTS, true ) ) {
			throw DecisionException::because( 'name' );
		}
		$this->verdict = $given['verdict'];
		$this->name = $name->getText();
		if ( $this->verdict === self::REFUSE ) {
			return;
		}
		$page = self::article( $given['page'] ?? '' );
		$this->section = trim( $given['section'] ?? '' );
		// One answer for all, so that it does not tell whether a page that the editor may not read exists.
		if (
			!$page || !$editor->definitelyCan( 'read', $page ) || !$page->exists() || $page->isRedirect()
			|| $page->equals( $name ) || mb_strlen( $this->section ) > self::LONGEST_SECTION
		) {
			throw DecisionException::because( 'target' );
		}
		$this->page = $page->getText();
	}

	/** Its line in the list of decisions. */
	public function line(): string {
		return "* $this->verdict: " . self::escape( $this->name )
			. ( $this->page === '' ? '' : ' -> ' . self::escape( $this->page ) )
			. ( $this->section === '' ? '' : '#' . self::escape( $this->section ) );
	}

	private static function article( string $text ): ?Title {
		$title = Title::newFromText( $text );
		return $title && $title->canExist() && $title->inNamespace( NS_MAIN ) && !$title->hasFragment() ? $title : null;
	}

	private static function escape( string $text ): string {
		return preg_replace_callback( self::MARKUP, static fn ( $match ) => '&#' . mb_ord( $match[0] ) . ';', $text );
	}
}
