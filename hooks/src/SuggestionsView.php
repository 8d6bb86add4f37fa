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
	private StandingView $standings;
	/** Null for a reader who may not decide. */
	private ?Checklist $checklist;

	public function __construct(
		IContextSource $context,
		Markup $markup,
		Visibility $visibility,
		Plan $plan,
		StandingView $standings,
		?Checklist $checklist
	) {
		$this->context = $context;
		$this->markup = $markup;
		$this->visibility = $visibility;
		$this->plan = $plan;
		$this->standings = $standings;
		$this->checklist = $checklist;
	}

	/**
	 * @param string $from The cursor of this page of the list.
	 * @param string $help HTML that says who decides, and where decisions go.
	 */
	public function render( string $from, string $help ): string {
		$html = $this->markup->trouble( $this->plan );
		if ( $this->plan->pending ) {
			return $html . $this->markup->box( 'notice', $this->text( 'pending' ), 'mw-waymark-pending' );
		}
		$listed = $this->visibility->filter( $this->plan->actions );
		$bySheet = [];
		foreach ( $listed as $index => $one ) {
			$bySheet[$one->row->sheet][$index] = $one;
		}
		$html .= $this->context->msg( 'waymark-suggestions-count' )->numParams( $this->plan->total )->parseAsBlock()
			. ( $listed ? $help : '' )
			. ( $listed && $this->checklist ? Html::rawElement( 'p', [], $this->text( 'help' ) ) : '' );
		// Enter in a box presses a form's first button, which may be another sheet's, unless that is disabled.
		$form = Html::element( 'button', [ 'disabled' => true, 'hidden' => true ] )
			. Html::hidden( 'token', $this->context->getCsrfTokenSet()->getToken()->toString() );
		foreach ( $bySheet as $index => $actions ) {
			$form .= $this->sheet( $index, $this->plan->sheets[$index] ?? new Sheet( [] ), $actions );
		}
		// One form for all sheets, so that no button loses the boxes that were changed in another.
		$html .= Html::rawElement( 'form', [ 'method' => 'post', 'action' => self::url( $from ) ], $form );
		$unlisted = count( $this->plan->actions ) - count( $listed );
		$buttons = ( $from === '' ? '' : $this->pageButton( 'first', '' ) )
			. ( $this->plan->next === '' ? '' : $this->pageButton( 'next', $this->plan->next ) );
		return $html
			. ( $unlisted ? $this->context->msg( 'waymark-unlisted' )->numParams( $unlisted )->parseAsBlock() : '' )
			. Html::rawElement( 'div', [ 'class' => 'mw-waymark-pages' ], $buttons );
	}

	/** @param PlannedAction[] $actions */
	private function sheet( int $index, Sheet $sheet, array $actions ): string {
		if ( $sheet->kind === 'links' ) {
			// Its place here would tell of a link on a page that the reader may not read.
			$actions = array_filter( $actions, [ $this, 'linkers' ] );
		}
		if ( !$actions ) {
			return '';
		}
		$page = $sheet->kind === 'page' ? reset( $actions )->target : null;
		$heading = $page === null ? $this->text( $sheet->kind ) : $this->markup->link( $page );
		$rows = array_map( fn ( int $at ) => $this->row( $at, $actions[$at], $sheet->kind ), array_keys( $actions ) );
		$html = Html::rawElement( 'h2', [], $heading ) . Html::rawElement( 'ul', [], implode( $rows ) );
		if ( $page !== null ) {
			$label = $this->context->msg( 'waymark-suggestions-more' )->numParams( $sheet->more )->text();
			$html .= Html::rawElement( 'p', [], $this->markup->link( "Special:Waymark/$page", '', $label ) );
		}
		if ( $this->checklist && $page !== null ) {
			$unticked = array_filter( $actions, static fn ( $one ) => $one->row->withPage && !$one->row->ticked );
			$names = array_map( [ Markup::class, 'text' ], array_column( $unticked, 'title' ) );
			$warning = $this->context->msg( 'waymark-suggestions-with-page' )->numParams( count( $names ) )
				->rawParams( $this->context->getLanguage()->semicolonList( $names ) );
			$html .= Html::rawElement( 'p', [ 'class' => 'mw-waymark-why' ], $warning->escaped() );
		}
		foreach ( $this->checklist ? Checklist::KEYS[$sheet->kind] : [] as $key ) {
			$html .= $this->button( $key, $index, $sheet );
		}
		return Html::rawElement( 'section', [ 'class' => 'mw-waymark-sheet' ], $html );
	}

	private function row( int $index, PlannedAction $one, string $kind ): string {
		$spellings = $this->spellings( $one );
		$name = Html::rawElement( 'strong', [], Markup::text( $one->title ) )
			. ( $spellings ? ' ' . Html::rawElement( 'small', [], Markup::text( implode( ' · ', $spellings ) ) ) : '' );
		$box = $this->checklist ? $this->checklist->box( $index, $one, $spellings, $kind ) : '';
		$standing = $one->standing->isNews() ? $this->standings->html( $one->standing ) : '';
		$place = $this->markup->link( $one->target, $one->fragment ) . ' ' . Markup::text( $one->firstWords )
			. $this->links( $one )
			. $this->reasons( $one )
			. Html::rawElement( 'div', [ 'role' => 'status' ], $standing );
		return Html::rawElement(
			'li', [], Html::rawElement( 'label', [], $box . Html::rawElement( 'span', [], $name ) )
				. Html::rawElement( 'div', [], $place )
				. ( $this->checklist ? $this->standings->pickButton( [ $one->title, ...$spellings ] ) : '' )
		);
	}

	private function reasons( PlannedAction $one ): string {
		$why = implode( '; ', array_map( [ Markup::class, 'text' ], $one->why ) );
		return $why === '' ? '' : Html::rawElement(
			'details',
			[ 'class' => 'mw-waymark-why' ],
			Html::rawElement( 'summary', [], $this->text( 'why' ) )
				. Html::rawElement( 'span', [ 'lang' => 'en' ], $why )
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

	private function button( string $key, int $index, Sheet $sheet ): string {
		$message = $key === 'refuse' ? "refuse-$sheet->kind" : $key;
		return (string)new ButtonInputWidget( [
			'type' => 'submit',
			'name' => 'key',
			'value' => "$key:$index:$sheet->after",
			'label' => $this->context->msg( "waymark-suggestions-$message" )->text(),
			'flags' => $key === 'refuse' ? 'destructive' : 'progressive',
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
