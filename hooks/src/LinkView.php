<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use MediaWiki\Title\Title;
use OOUI\ButtonInputWidget;
use SpecialPage;

/** The row of one name in a card or notice: where it leads, or where it could. panel.js works its buttons. */
class LinkView {
	private const PLACES_SHOWN = 3;
	private const FLAGS = [ 'accept' => 'progressive', 'pick' => 'progressive', 'refuse' => 'destructive' ];

	private IContextSource $context;
	private Markup $markup;
	private Visibility $visibility;
	private StandingView $standings;
	private Plan $plan;
	private bool $mayDecide;
	/** @var string[] The HTML of each kind of button. A card may have thousands, and widgets are slow to draw. */
	private array $buttons = [];

	public function __construct(
		IContextSource $context,
		Markup $markup,
		Visibility $visibility,
		StandingView $standings,
		Plan $plan,
		bool $mayDecide
	) {
		$this->context = $context;
		$this->markup = $markup;
		$this->visibility = $visibility;
		$this->standings = $standings;
		$this->plan = $plan;
		$this->mayDecide = $mayDecide;
	}

	/**
	 * A name whose places the reader may not see looks like one that has none.
	 * @param PlannedAction[] $actions
	 * @param bool $listsAll Whether a name gets a row even if there is nothing to see or do.
	 * @return string[] The HTML of each name's row, by name. Those without a place come last.
	 */
	public function rows( array $actions, bool $listsAll ): array {
		$places = [];
		foreach ( $this->visibility->filter( $actions ) as $one ) {
			$places[$one->title][] = $one;
		}
		$rows = [];
		foreach ( array_keys( $places + $this->plan->standings ) as $key ) {
			$name = (string)$key;
			$title = Title::newFromText( $name );
			$isOpen = $this->mayDecide && !in_array( $name, $this->plan->closed, true );
			if ( $title && $this->visibility->mayRead( $name ) && ( $listsAll || $isOpen || isset( $places[$key] ) ) ) {
				$rows[$key] = $this->row( $name, $title, $places[$key] ?? [], $isOpen );
			}
		}
		return $rows;
	}

	/** @param PlannedAction[] $places The first tells what has become of the name. */
	private function row( string $name, Title $title, array $places, bool $isOpen ): string {
		$standing = $this->plan->standings[$name] ?? null;
		$places = array_slice( $places, 0, self::PLACES_SHOWN );
		$state = $places ? self::stateOf( $places[0] ) : 'unplaced';
		$overrides = $isOpen && $standing ? $this->overridden( $standing ) : null;
		$buttons = fn ( array $keys ) => $isOpen ? $this->buttons( $keys, $overrides !== null ) : '';
		$shown = $title->exists()
			? $this->markup->ownLink( $name )
			: Markup::text( $name, [ 'class' => 'mw-waymark-red' ] );
		$key = $state === 'unplaced' && $title->exists() ? 'waymark-link-nowhere' : "waymark-link-$state";
		$sentence = $this->context->msg( $key )->rawParams( $shown )->numParams( count( $places ) )->escaped();

		$html = Html::rawElement( 'p', [ 'class' => 'mw-waymark-name' ], $sentence )
			. ( $standing ? $this->note( $standing, $title, $overrides ) : '' );
		foreach ( $places as $one ) {
			if ( self::stateOf( $one ) !== 'open' ) {
				$html .= $this->place( $one, false, $buttons( [ 'not-here' => 'waymark-take-back' ] ) );
			} elseif ( $state === 'open' ) {
				$keys = [ 'accept' => 'waymark-make', 'not-here' => 'waymark-refuse-place' ];
				$html .= $this->place( $one, false, $buttons( $keys ) );
			} else {
				$html .= $this->place( $one, true, $buttons( [ 'accept' => 'waymark-link-instead' ] ) );
			}
		}
		// Banning a name is offered only to somebody who has turned down a place for it.
		$mayRefuse = $standing && $standing->turnedDown && $standing->verdict !== Decision::REFUSE;
		$html .= $buttons(
			[ 'pick' => 'waymark-link-elsewhere' ] + ( $mayRefuse ? [ 'refuse' => 'waymark-link-never' ] : [] )
		);
		return Html::rawElement( 'div', [
			'class' => "mw-waymark-part mw-waymark-link mw-waymark-link-$state",
			'data-key' => "#$name",
			'data-exists' => $state === 'made' || $title->exists() ? '' : null,
			'data-overrides' => $overrides,
		], $html );
	}

	private static function stateOf( PlannedAction $one ): string {
		return $one->action === 'create' ? 'accepted' : ( $one->reason === 'up-to-date' ? 'made' : 'open' );
	}

	/** The sentence about somebody else's decision that the row's buttons would replace, if there is one. */
	private function overridden( Standing $standing ): ?string {
		$user = $this->context->getUser();
		// The bot counts temporary accounts as visitors.
		$isOwn = $standing->by === ( $user->isNamed() ? $user->getName() : '' );
		if ( $standing->verdict === '' || $standing->throughPage || $standing->outcome === 'held' || $isOwn ) {
			return null;
		}
		return $this->context->msg( "waymark-standing-$standing->verdict" )
			->plaintextParams( $this->standings->who( $standing->by ) )->text();
	}

	private function place( PlannedAction $one, bool $isRival, string $buttons ): string {
		$path = implode( ' › ', [ ...$one->parents, $one->heading ?: $one->fragment ] );
		$label = $one->fragment === ''
			? $one->target
			: $this->context->msg( 'waymark-link-section' )->plaintextParams( $one->target, $path )->text();
		$link = $this->markup->link( $one->target, $one->fragment, $label );
		$html = ( $isRival ? $this->context->msg( 'waymark-link-rival' )->rawParams( $link )->escaped() : $link )
			. ( $one->firstWords === '' ? '' : Markup::text( $one->firstWords, [ 'class' => 'mw-waymark-why' ] ) );
		return Html::rawElement(
			'div',
			[ 'class' => 'mw-waymark-choice', 'data-page' => $one->target, 'data-section' => $one->fragment ],
			Html::rawElement( 'div', [], $html ) . $buttons
		);
	}

	/** @param string[] $keys The key of each button's message, by the button's value. */
	private function buttons( array $keys, bool $overrides ): string {
		$html = '';
		foreach ( $keys as $value => $key ) {
			// The picker says for itself what it overrides, and turning down an offer overrides nothing.
			$warns = $overrides && $value !== 'pick' && $key !== 'waymark-refuse-place';
			$html .= $this->buttons["$key $warns"] ??= (string)new ButtonInputWidget( [
				'value' => $value,
				'label' => $this->context->msg( $warns ? "$key-override" : $key )->text(),
				'framed' => $key === 'waymark-make',
				'flags' => self::FLAGS[$value] ?? [],
			] );
		}
		return Html::rawElement( 'div', [ 'class' => 'mw-waymark-buttons' ], $html );
	}

	/** Who decided, what stands in the way of a redirect, or what has become of one that was taken back. */
	private function note( Standing $standing, Title $title, ?string $overrides ): string {
		$html = $overrides === null ? '' : Markup::text( $overrides ) . ' ';
		if ( $standing->outcome === 'retired' ) {
			$html .= $this->retirement( $standing, $title );
		} elseif ( $standing->isPending() && $this->visibility->mayRead( $standing->target ) ) {
			$plan = SpecialPage::getTitleFor( 'Waymark', $standing->target ?: false )->getPrefixedText();
			$late = $this->markup->link( $plan, '', $this->context->msg( 'waymark-link-late' )->text() );
			$html .= Html::rawElement( 'span', [ 'class' => 'mw-waymark-late' ], $late );
		} elseif ( !in_array( $standing->outcome, [ 'open', 'made' ], true ) ) {
			$html = $this->standings->html( $standing );
		}
		return $html === '' ? '' : Html::rawElement( 'div', [ 'class' => 'mw-waymark-why mw-waymark-note' ], $html );
	}

	private function retirement( Standing $standing, Title $title ): string {
		$isDeclined = $standing->cause !== 'gone';
		$next = $isDeclined && $this->plan->deletes ? 'waymark-link-to-be-deleted' : 'waymark-link-stays-blue';
		$html = $this->context->msg( $isDeclined ? 'waymark-link-retired' : 'waymark-reason-gone' )->escaped()
			. ' ' . $this->context->msg( $next )->escaped();
		foreach ( [ 'edit', 'delete' ] as $action ) {
			if ( $this->context->getAuthority()->probablyCan( $action, $title ) ) {
				$label = $this->context->msg( "waymark-link-$action" )->text();
				$html .= ' ' . $this->markup->link( $title->getText(), '', $label, [ 'action' => $action ] );
			}
		}
		return $html;
	}
}
