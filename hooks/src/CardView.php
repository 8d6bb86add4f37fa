<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use MediaWiki\Title\Title;
use SpecialPage;

/**
 * The parts of a card or notice. The script asks for them until the bot is done, and replaces those that have changed,
 * which it knows by their keys.
 */
class CardView {
	private const MOST_NAMES = 5;
	private const SEVERAL_HEADINGS = 3;

	private IContextSource $context;
	private Markup $markup;
	private Visibility $visibility;
	private LinkView $links;
	private Plan $plan;
	private bool $mayDecide;

	public function __construct(
		IContextSource $context,
		Markup $markup,
		Visibility $visibility,
		LinkView $links,
		Plan $plan,
		bool $mayDecide
	) {
		$this->context = $context;
		$this->markup = $markup;
		$this->visibility = $visibility;
		$this->links = $links;
		$this->plan = $plan;
		$this->mayDecide = $mayDecide;
	}

	/** The card after a save. Like the notice about a name, it is empty when there is nothing to say. */
	public function save( Title $saved ): string {
		$links = $this->links->rows( $this->plan->links, true );
		$html = implode( $links )
			. self::part( 'lost', $this->lostHeadings() )
			. self::part( 'parameters', $this->idleParameters() )
			. self::part( 'names', $this->newNames( $saved, $links ) )
			. self::part( 'page', $this->pageDecision( $saved ) );
		return $html === '' ? '' : $this->trouble() . $html;
	}

	public function allLinks(): string {
		$none = $this->context->msg( $this->plan->indexing ? 'waymark-links-early' : 'waymark-links-none' );
		$html = implode( $this->links->rows( $this->plan->links, true ) );
		return $this->trouble() . ( $html ?: self::part( 'none', $none->escaped() ) );
	}

	/** The notice on a missing page, a search or a redirect. Mere readers are not troubled with the bot's state. */
	public function names(): string {
		$html = implode( $this->links->rows( $this->plan->actions, false ) );
		return ( $html !== '' && $this->plan->pending ? $this->trouble() : '' ) . $html;
	}

	private function trouble(): string {
		return self::part( 'trouble', $this->markup->trouble( $this->plan ) );
	}

	private static function part( string $key, string $html ): string {
		$attributes = [ 'class' => "mw-waymark-part mw-waymark-part-$key", 'data-key' => $key ];
		return $html === '' ? '' : Html::rawElement( 'div', $attributes, $html );
	}

	private function lostHeadings(): string {
		$html = '';
		$show = [ $this->markup, 'ownLink' ];
		foreach ( $this->plan->lostHeadings as [ $heading, $linkers, $retired ] ) {
			$html .= $this->listed( 'waymark-saved-lost', $linkers, $show, Markup::text( $heading ) )
				. $this->listed( 'waymark-saved-retired', $retired, $show, Markup::text( $heading ) );
		}
		foreach ( $this->plan->bypassing as [ $title, $target, $fragment ] ) {
			if ( $this->visibility->mayRead( $target ) ) {
				$place = $this->markup->link( $target, $fragment );
				$html .= $this->listed( 'waymark-saved-bypassing', [ $title ], $show, $place );
			}
		}
		return $html . $this->listed( 'waymark-saved-followed', $this->plan->followed, $show );
	}

	private function idleParameters(): string {
		$html = '';
		foreach ( $this->plan->idleParameters as $why => $written ) {
			$quoted = $this->some( $written, static fn ( string $text ) => Html::element( 'code', [], $text ) );
			// Messages: waymark-saved-idle-unknown, waymark-saved-idle-value, waymark-saved-idle-not-allowed
			$html .= $this->sentence( "waymark-saved-idle-$why", count( $written ), $quoted );
		}
		return $html;
	}

	/** @param array $links By title. These have their own parts. */
	private function newNames( Title $saved, array $links ): string {
		$names = [ 'exists' => [], 'suggested' => [] ];
		foreach ( $this->visibility->filter( $this->plan->actions ) as $one ) {
			if ( !isset( $links[$one->title] ) ) {
				$names[$one->section()][] = $one->title;
			}
		}
		$html = $this->listed( 'waymark-saved-made', $names['exists'], [ $this->markup, 'ownLink' ] )
			. $this->listed( 'waymark-saved-suggested', $names['suggested'], [ Markup::class, 'text' ] );
		$page = SpecialPage::getTitleFor( 'Waymark', $saved->getPrefixedDBkey() )->getPrefixedText();
		$label = $this->context->msg( 'waymark-saved-review' )->text();
		return $html === '' ? '' : $html . Html::rawElement( 'p', [], $this->markup->link( $page, '', $label ) );
	}

	private function pageDecision( Title $saved ): string {
		if ( !$this->mayDecide || !$this->plan->decidable || $this->plan->newHeadings < self::SEVERAL_HEADINGS ) {
			return '';
		}
		return $this->sentence( 'waymark-saved-headings', $this->plan->newHeadings )
			. $this->markup->pageForms( $saved->getText(), $this->plan->pageDecisions, null );
	}

	/** @param string[] $names */
	private function listed( string $key, array $names, callable $show, string ...$html ): string {
		$readable = array_filter( $names, [ $this->visibility, 'mayRead' ] );
		return $this->sentence( $key, count( $readable ), $this->some( $readable, $show ), ...$html );
	}

	/** Empty for a count of zero. */
	private function sentence( string $key, int $count, string ...$html ): string {
		$message = $this->context->msg( $key )->numParams( $count )->rawParams( $html );
		return $count ? Html::rawElement( 'p', [], $message->escaped() ) : '';
	}

	/** @param string[] $names */
	private function some( array $names, callable $show ): string {
		$shown = array_map( $show, array_slice( $names, 0, self::MOST_NAMES ) );
		if ( count( $names ) > count( $shown ) ) {
			$shown[] = $this->context->msg( 'waymark-saved-more' )
				->numParams( count( $names ) - count( $shown ) )->escaped();
		}
		return $this->context->getLanguage()->semicolonList( $shown );
	}
}
