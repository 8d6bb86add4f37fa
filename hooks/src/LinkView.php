<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use MediaWiki\Title\Title;
use SpecialPage;

/** One link in the notice after a save: where it now leads, or where it could. */
class LinkView {
	private const PLACES_SHOWN = 3;

	private IContextSource $context;
	private Markup $markup;
	private bool $mayDecide;

	public function __construct( IContextSource $context, Markup $markup, bool $mayDecide ) {
		$this->context = $context;
		$this->markup = $markup;
		$this->mayDecide = $mayDecide;
	}

	/** @param PlannedAction[] $places Those that the reader may see. The first tells what has become of the link. */
	public function render( array $places ): string {
		[ $first ] = $places;
		$state = [ 'exists' => 'made', 'create' => 'accepted' ][$first->section()] ?? 'open';
		$name = $state === 'made' || $first->retired !== ''
			? $this->markup->ownLink( $first->title )
			: Markup::text( $first->title, [ 'class' => 'mw-waymark-red' ] );
		$sentence = $this->context->msg( "waymark-link-$state" )->rawParams( $name )->numParams( count( $places ) );
		$lines = array_map( fn ( PlannedAction $one ) => $this->place( $one, $state === 'made' ), $places );
		$html = Html::rawElement( 'p', [ 'class' => 'mw-waymark-name' ], $sentence->escaped() )
			. $this->note( $first )
			. implode( array_slice( $lines, 0, self::PLACES_SHOWN ) )
			. $this->folded( array_slice( $lines, self::PLACES_SHOWN ) );
		return Html::rawElement( 'div', [
			'class' => "mw-waymark-part mw-waymark-link mw-waymark-link-$state",
			'data-key' => "#$first->title",
		], $html );
	}

	private function place( PlannedAction $one, bool $isMade ): string {
		$label = $one->fragment === ''
			? $one->target
			: $this->context->msg( 'waymark-link-section' )->plaintextParams( $one->target, $one->fragment )->text();
		$words = $one->firstWords === '' ? '' : Markup::text( $one->firstWords, [ 'class' => 'mw-waymark-why' ] );
		$link = $this->markup->link( $one->target, $one->fragment, $label );
		if ( $isMade && $one->section() !== 'exists' ) {
			$link = $this->context->msg( 'waymark-link-rival' )->rawParams( $link )->escaped();
		}
		$text = Html::rawElement( 'div', [], $link . $words );
		return Html::rawElement( 'div', [ 'class' => 'mw-waymark-choice' ], $text . $this->button( $one, $isMade ) );
	}

	private function button( PlannedAction $one, bool $isMade ): string {
		$keys = [
			Decision::ACCEPT => $isMade ? 'waymark-link-instead' : 'waymark-make',
			Decision::REFUSE => 'waymark-take-back',
		];
		$offered = $this->mayDecide ? array_intersect_key( $keys, array_flip( $one->verdicts ) ) : [];
		$labels = array_map( fn ( string $key ) => $this->context->msg( $key )->text(), $offered );
		return $labels ? $this->markup->decisionForm( $one, $labels, null, !$isMade ) : '';
	}

	/** What stands in the way of a redirect, or what has become of one that was taken back. */
	private function note( PlannedAction $one ): string {
		$title = Title::newFromText( $one->title );
		$class = 'mw-waymark-why';
		if ( $one->action === 'create' ) {
			$plan = SpecialPage::getTitleFor( 'Waymark', $one->target )->getPrefixedText();
			$html = $this->markup->link( $plan, '', $this->context->msg( 'waymark-link-late' )->text() );
			$class .= ' mw-waymark-late';
		} elseif ( $one->retired !== '' && $title ) {
			$html = $this->context->msg( 'waymark-link-retired' )->escaped();
			foreach ( [ 'edit', 'delete' ] as $action ) {
				if ( $this->context->getAuthority()->probablyCan( $action, $title ) ) {
					$label = $this->context->msg( "waymark-link-$action" )->text();
					$html .= ' ' . $this->markup->link( $one->title, '', $label, [ 'action' => $action ] );
				}
			}
		} elseif ( $one->section() === 'skip' ) {
			$html = $this->markup->words( 'reason', $one );
		} else {
			return '';
		}
		return Html::rawElement( 'p', [ 'class' => $class ], $html );
	}

	/** @param string[] $lines HTML */
	private function folded( array $lines ): string {
		$summary = $this->context->msg( 'waymark-link-more' )->numParams( count( $lines ) )->text();
		return $lines
			? Html::rawElement( 'details', [], Html::element( 'summary', [], $summary ) . implode( $lines ) )
			: '';
	}
}
