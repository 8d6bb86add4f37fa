<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use Html;
use HtmlArmor;
use IContextSource;
use MediaWiki\Cache\LinkBatchFactory;
use MediaWiki\Linker\LinkRenderer;
use Title;

/** A plan as HTML for one reader. Nothing from the plan passes through the wikitext parser. */
class PlanView {
	private const SECTIONS = [ 'create', 'change', 'exists', 'skip' ];
	private const MOST_ROWS = 500;
	private const LONGEST_TEXT = 300;

	private IContextSource $context;
	private LinkRenderer $linkRenderer;
	private LinkBatchFactory $linkBatchFactory;
	private array $words = [];

	public function __construct(
		IContextSource $context,
		LinkRenderer $linkRenderer,
		LinkBatchFactory $linkBatchFactory
	) {
		$this->context = $context;
		$this->linkRenderer = $linkRenderer;
		$this->linkBatchFactory = $linkBatchFactory;
	}

	public function render( Plan $plan ): string {
		$this->words = $plan->words;
		$html = $plan->actions ? '' : $this->context->msg( 'waymark-empty' )->parseAsBlock();
		foreach ( self::SECTIONS as $section ) {
			$actions = array_filter( $plan->actions, static fn ( PlannedAction $one ) => $one->section() === $section );
			$html .= $actions ? $this->section( $section, $actions ) : '';
		}
		foreach ( $plan->notes as $note ) {
			$html .= Html::noticeBox( Html::element( 'span', [ 'lang' => 'en' ], $note ), 'mw-waymark-note' );
		}
		return $html;
	}

	/** @param PlannedAction[] $actions */
	private function section( string $section, array $actions ): string {
		$listed = array_slice( $actions, 0, self::MOST_ROWS );
		$titles = array_map( static fn ( PlannedAction $one ) => Title::newFromText( $one->title ), $listed );
		$this->linkBatchFactory->newLinkBatch( array_filter( $titles ) )->execute();
		$listed = array_filter(
			$listed,
			fn ( PlannedAction $one ) => $this->mayRead( $one->title ) && $this->mayRead( $one->target )
		);

		$middle = in_array( $section, [ 'create', 'change' ], true ) ? 'target' : 'reason';
		$header = array_map(
			fn ( string $column ) => $this->context->msg( "waymark-column-$column" )->escaped(),
			[ 'name', $middle, 'rule' ]
		);
		$rows = array_map( fn ( PlannedAction $one ) => self::row( 'td', $this->cells( $one ) ), $listed );
		$table = Html::rawElement(
			'table',
			[ 'class' => 'wikitable mw-waymark-table', 'id' => "mw-waymark-$section" ],
			self::row( 'th', $header ) . implode( $rows )
		);
		$unlisted = count( $actions ) - count( $listed );
		$heading = $this->context->msg( "waymark-section-$section" )->numParams( count( $actions ) );
		return Html::element( 'h2', [], $heading->text() )
			. ( $listed ? $table : '' )
			. ( $unlisted ? $this->context->msg( 'waymark-unlisted' )->numParams( $unlisted )->parseAsBlock() : '' );
	}

	/** @param string[] $cells HTML */
	private static function row( string $tag, array $cells ): string {
		$elements = array_map( static fn ( string $cell ) => Html::rawElement( $tag, [], $cell ), $cells );
		return Html::rawElement( 'tr', [], implode( $elements ) );
	}

	/** @return string[] HTML */
	private function cells( PlannedAction $one ): array {
		$isPage = in_array( $one->section(), [ 'change', 'exists' ], true );
		$name = $isPage ? $this->link( $one->title, '', [ 'redirect' => 'no' ] ) : self::text( $one->title );

		$outcome = '';
		if ( $one->action === 'delete' ) {
			$outcome = $this->context->msg( 'waymark-deleted' )->escaped();
		} elseif ( $one->action !== 'skip' && $one->rule !== 'create-page' ) {
			$outcome = $this->link( $one->target, $one->fragment );
		}
		$why = trim( $this->words( 'reason', $one->reason ) . ' ' . $this->detail( $one->detail ) );
		return [ $name, implode( '<br>', array_filter( [ $outcome, $why ] ) ), $this->words( 'rule', $one->rule ) ];
	}

	/** A detail is free text that may name any page, so it is shown only if it is titles of readable pages. */
	private function detail( string $detail ): string {
		foreach ( [ [ $detail ], explode( ', ', $detail ) ] as $names ) {
			if ( array_filter( $names, [ self::class, 'exists' ] ) === $names ) {
				$readable = array_filter( $names, [ $this, 'mayRead' ] );
				$links = $this->context->getLanguage()->commaList( array_map( [ $this, 'link' ], $readable ) );
				return $readable ? $this->context->msg( 'parentheses' )->rawParams( $links )->escaped() : '';
			}
		}
		return '';
	}

	private static function exists( string $name ): bool {
		$title = Title::newFromText( $name );
		return $title && $title->exists();
	}

	/** A newer daemon may use an id that has no message yet. */
	private function words( string $kind, string $id ): string {
		$message = $this->context->msg( "waymark-$kind-$id" );
		return $id === '' ? '' : ( $message->exists() ? $message->escaped() : self::text( $this->words[$kind][$id] ?? $id ) );
	}

	private function mayRead( string $name ): bool {
		$title = Title::newFromText( $name );
		return !$title || !$title->canExist() || $this->context->getAuthority()->definitelyCan( 'read', $title );
	}

	private function link( string $name, string $fragment = '', array $query = [] ): string {
		$label = self::text( $fragment === '' ? $name : "$name#$fragment" );
		$title = Title::newFromText( $name );
		if ( !$title || !$title->canExist() ) {
			return $label;
		}
		$target = $title->createFragmentTarget( $fragment );
		return $this->linkRenderer->makeKnownLink( $target, new HtmlArmor( $label ), [], $query );
	}

	/** Direction overrides could make a name pass for another. */
	private static function text( string $text ): string {
		$visible = preg_replace( '/[\p{Cc}\x{202a}-\x{202e}\x{2066}-\x{2069}]/u', "\u{fffd}", $text );
		return Html::element( 'bdi', [], mb_strimwidth( $visible, 0, self::LONGEST_TEXT, '…' ) );
	}
}
