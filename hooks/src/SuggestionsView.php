<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use OOUI\ButtonInputWidget;
use OOUI\ButtonWidget;
use SpecialPage;

/** One page of the wiki-wide list, for one reader: a checklist for each of its sheets. */
class SuggestionsView {
	private IContextSource $context;
	private Markup $markup;
	private Visibility $visibility;
	private Plan $plan;
	private bool $mayDecide;

	public function __construct(
		IContextSource $context,
		Markup $markup,
		Visibility $visibility,
		Plan $plan,
		bool $mayDecide
	) {
		$this->context = $context;
		$this->markup = $markup;
		$this->visibility = $visibility;
		$this->plan = $plan;
		$this->mayDecide = $mayDecide;
	}

	/** @param string $help HTML that says who decides, and where decisions go. */
	public function render( bool $isFirst, string $help ): string {
		$html = $this->markup->trouble( $this->plan );
		if ( $this->plan->pending ) {
			return $html . $this->markup->box( 'notice', $this->text( 'pending' ), 'mw-waymark-pending' );
		}
		$listed = $this->visibility->filter( $this->plan->actions );
		$bySheet = [];
		foreach ( $listed as $one ) {
			$bySheet[$one->row->sheet][] = $one;
		}
		$html .= $this->context->msg( 'waymark-suggestions-count' )->numParams( $this->plan->total )->parseAsBlock()
			. ( $listed ? $help : '' )
			. ( $listed && $this->mayDecide ? Html::rawElement( 'p', [], $this->text( 'help' ) ) : '' );
		foreach ( $bySheet as $index => $actions ) {
			$html .= $this->sheet( $this->plan->sheets[$index] ?? new Sheet( [] ), $actions );
		}
		$unlisted = count( $this->plan->actions ) - count( $listed );
		$buttons = ( $isFirst ? '' : $this->pageButton( 'first', '' ) )
			. ( $this->plan->next === '' ? '' : $this->pageButton( 'next', $this->plan->next ) );
		return $html
			. ( $unlisted ? $this->context->msg( 'waymark-unlisted' )->numParams( $unlisted )->parseAsBlock() : '' )
			. Html::rawElement( 'div', [ 'class' => 'mw-waymark-pages' ], $buttons );
	}

	/** @param PlannedAction[] $actions */
	private function sheet( Sheet $sheet, array $actions ): string {
		if ( $sheet->kind === 'links' ) {
			// Its place here would tell of a link on a page that the reader may not read.
			$actions = array_filter( $actions, [ $this, 'linkers' ] );
		}
		if ( !$actions ) {
			return '';
		}
		$page = $sheet->kind === 'page' ? reset( $actions )->target : null;
		$heading = $page === null ? $this->text( $sheet->kind ) : $this->markup->link( $page );
		$html = Html::rawElement( 'h2', [], $heading )
			. Html::rawElement( 'ul', [], implode( array_map( [ $this, 'row' ], array_keys( $actions ), $actions ) ) );
		if ( $page !== null ) {
			$label = $this->context->msg( 'waymark-suggestions-more' )->numParams( $sheet->more )->text();
			$html .= Html::rawElement( 'p', [], $this->markup->link( "Special:Waymark/$page", '', $label ) );
		}
		if ( $this->mayDecide ) {
			$html .= Html::hidden( 'token', $this->context->getCsrfTokenSet()->getToken()->toString() )
				. ( $page === null ? '' : Html::hidden( 'page', $page ) )
				. implode( array_map( [ $this, 'button' ], $page === null ? Checklist::SHARED : Checklist::OF_PAGE ) );
		}
		// Deciding leads on to the next sheet, as it does in a review.
		$attributes = [ 'class' => 'mw-waymark-sheet', 'method' => 'post', 'action' => self::url( $sheet->after ) ];
		return Html::rawElement( 'form', $attributes, $html );
	}

	private function row( int $index, PlannedAction $one ): string {
		$spellings = $this->spellings( $one );
		$name = Html::rawElement( 'strong', [], Markup::text( $one->title ) )
			. ( $spellings ? ' ' . Html::rawElement( 'small', [], Markup::text( implode( ' · ', $spellings ) ) ) : '' );
		$box = $this->mayDecide ? Checklist::box( $index, $one, $spellings ) : '';
		$why = implode( '; ', array_map( [ Markup::class, 'text' ], $one->why ) );
		$place = $this->markup->link( $one->target, $one->fragment ) . ' ' . Markup::text( $one->firstWords )
			. Html::rawElement( 'span', [ 'class' => 'mw-waymark-why', 'lang' => 'en' ], $why )
			. $this->links( $one );
		return Html::rawElement(
			'li', [], Html::rawElement( 'label', [], $box . Html::rawElement( 'span', [], $name ) )
				. Html::rawElement( 'div', [], $place )
		);
	}

	/**
	 * Other spellings may come from links, or from the other pages of a tie.
	 * @return string[]
	 */
	private function spellings( PlannedAction $one ): array {
		$sources = [ ...$one->row->linkers, ...$one->rivals ];
		$readable = array_filter( $sources, [ $this->visibility, 'mayRead' ] );
		return count( $readable ) === count( $sources ) ? $one->row->spellings : [];
	}

	/** @return string[] */
	private function linkers( PlannedAction $one ): array {
		return array_values( array_filter( $one->row->linkers, [ $this->visibility, 'mayRead' ] ) );
	}

	private function links( PlannedAction $one ): string {
		$linkers = $this->linkers( $one );
		if ( !$linkers ) {
			return '';
		}
		$isQuoted = in_array( $one->row->quoted, $linkers, true );
		$html = $this->context->msg( 'waymark-suggestions-linked' )->numParams( count( $linkers ) )
			->rawParams( $this->markup->link( $isQuoted ? $one->row->quoted : $linkers[0] ) )->escaped();
		if ( $isQuoted ) {
			[ $before, $label, $after ] = array_map( [ Markup::class, 'text' ], $one->row->sentence );
			$html .= ' ' . Html::rawElement( 'q', [], $before . Html::rawElement( 'mark', [], $label ) . $after );
		}
		return Html::rawElement( 'div', [ 'class' => 'mw-waymark-linked' ], $html );
	}

	private function button( string $key ): string {
		return (string)new ButtonInputWidget( [
			'type' => 'submit',
			'name' => 'key',
			'value' => $key,
			'label' => $this->context->msg( "waymark-suggestions-$key" )->text(),
			'flags' => strpos( $key, 'refuse' ) === 0 ? 'destructive' : 'progressive',
		] );
	}

	private function pageButton( string $which, string $from ): string {
		$label = $this->context->msg( "waymark-suggestions-$which" )->text();
		return (string)new ButtonWidget( [ 'label' => $label, 'href' => self::url( $from ) ] );
	}

	private static function url( string $from ): string {
		return SpecialPage::getTitleFor( 'WaymarkSuggestions' )->getLocalURL( $from === '' ? [] : [ 'from' => $from ] );
	}

	private function text( string $key ): string {
		return $this->context->msg( "waymark-suggestions-$key" )->escaped();
	}
}
