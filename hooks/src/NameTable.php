<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use MediaWiki\Page\RedirectLookup;
use MediaWiki\Title\Title;

/** A table of names: where each points, why, and the buttons that decide about it. */
class NameTable {
	/** These say that some other page has the name. */
	private const RIVALRIES = [ 'ambiguous', 'claimed-elsewhere', 'similar-title' ];

	private IContextSource $context;
	private Markup $markup;
	private Visibility $visibility;
	private RedirectLookup $redirectLookup;
	public StandingView $standings;
	public bool $mayDecide;

	public function __construct(
		IContextSource $context,
		Markup $markup,
		Visibility $visibility,
		RedirectLookup $redirectLookup,
		bool $mayDecide
	) {
		$this->context = $context;
		$this->markup = $markup;
		$this->visibility = $visibility;
		$this->redirectLookup = $redirectLookup;
		$this->standings = new StandingView( $context, $markup, $visibility );
		$this->mayDecide = $mayDecide;
	}

	/** @param PlannedAction[] $actions Those that the reader may see. */
	public function render( string $section, array $actions ): string {
		$columns = [ 'name', $section === 'skip' ? 'reason' : 'target', 'rule' ];
		if ( $this->mayDecide ) {
			$columns[] = 'decision';
		}
		$header = array_map( fn ( string $column ) => $this->message( "waymark-column-$column" ), $columns );
		$rows = array_map( fn ( PlannedAction $one ) => self::row( 'td', $this->cells( $section, $one ) ), $actions );
		return Html::rawElement(
			'table',
			[ 'class' => 'wikitable mw-waymark-table', 'id' => "mw-waymark-$section" ],
			Html::rawElement( 'thead', [], self::row( 'th', $header ) )
				. Html::rawElement( 'tbody', [], implode( $rows ) )
		);
	}

	/** @param string[] $cells HTML */
	private static function row( string $tag, array $cells ): string {
		$elements = array_map( static fn ( string $cell ) => Html::rawElement( $tag, [], $cell ), $cells );
		return Html::rawElement( 'tr', [], implode( $elements ) );
	}

	/** @return string[] HTML */
	private function cells( string $section, PlannedAction $one ): array {
		$isPage = in_array( $section, [ 'change', 'exists' ], true );
		$standing = $one->standing;
		$isLeading = $standing->outcome === 'made' && $standing->isAt( $one->target, $one->fragment );
		$lines = array_filter( $standing->isNews() && $one->reason !== 'duplicate'
			? [ $section === 'skip' || $isLeading ? '' : $this->place( $one ), $this->standings->html( $standing ) ]
			: [ $section === 'skip' ? '' : $this->place( $one ), $this->reason( $one ) ] );
		$why = '';
		if ( $one->why && !$standing->isNews() ) {
			$why = Html::rawElement(
				'span',
				[ 'class' => 'mw-waymark-why', 'lang' => 'en' ],
				implode( '; ', array_map( [ Markup::class, 'text' ], $one->why ) )
			);
		}
		$cells = [
			$isPage ? $this->markup->ownLink( $one->title ) : Markup::text( $one->title ),
			Html::rawElement( 'div', [ 'role' => 'status' ], implode( '<br>', $lines ) . $why ),
			$this->markup->words( 'rule', $one ),
		];
		return $this->mayDecide ? [ ...$cells, $this->buttons( $one ) ] : $cells;
	}

	private function place( PlannedAction $one ): string {
		if ( $one->action === 'delete' ) {
			return $this->message( 'waymark-deleted' );
		}
		if ( $one->reason !== 'exists' ) {
			return $one->rule === 'create-page' ? '' : $this->markup->link( $one->target, $one->fragment );
		}
		// The plan has the place that the name would have had. Somebody else's redirect may lead elsewhere.
		$title = Title::newFromText( $one->title );
		$target = $title && $title->isRedirect() ? $this->redirectLookup->getRedirectTarget( $title ) : null;
		$name = $target ? Title::newFromLinkTarget( $target )->getPrefixedText() : '';
		return $target && $this->visibility->mayRead( $name )
			? $this->markup->link( $name, $target->getFragment() )
			: '';
	}

	private function reason( PlannedAction $one ): string {
		$others = $this->visibility->otherPages( $one );
		if ( !$others && in_array( $one->reason, self::RIVALRIES, true ) ) {
			// The true reason would tell that a page which the reader may not read has this heading.
			return $this->message( 'waymark-undecided' );
		}
		// Their tables' headings say as much.
		$isPlain = in_array( $one->reason, [ 'suggested', 'up-to-date' ], true );
		$words = $isPlain ? '' : $this->markup->words( 'reason', $one );
		// Unlike other details, this one quotes only the page itself.
		if ( $one->reason === 'uncopyable' ) {
			return $words . Markup::text( $one->detail, [ 'class' => 'mw-waymark-why', 'lang' => 'en' ] );
		}
		// Titles may have commas in them.
		$links = $this->context->getLanguage()->semicolonList( array_map( [ $this->markup, 'link' ], $others ) );
		return $others ? "$words " . $this->context->msg( 'parentheses' )->rawParams( $links )->escaped() : $words;
	}

	private function buttons( PlannedAction $one ): string {
		// A retired redirect points to the top of its page, and accepting it brings its section back.
		$section = $one->formerFragment === '' ? $one->fragment : $one->formerFragment;
		return $one->reason === 'duplicate' || $one->rule === ''
			? ''
			: $this->standings->form( $one->standing, $one->target, $section, $one->verdicts );
	}

	private function message( string $key ): string {
		return $this->context->msg( $key )->escaped();
	}
}
