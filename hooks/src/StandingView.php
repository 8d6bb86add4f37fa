<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use OOUI\ButtonInputWidget;

/** What stands decided about a name and what has become of it, in sentences, with the buttons that change it. */
class StandingView {
	private IContextSource $context;
	private Markup $markup;
	private Visibility $visibility;

	public function __construct( IContextSource $context, Markup $markup, Visibility $visibility ) {
		$this->context = $context;
		$this->markup = $markup;
		$this->visibility = $visibility;
	}

	public function html( Standing $one ): string {
		$sentences = [ ...$this->decided( $one ), $this->outcome( $one ), $this->cause( $one ) ];
		return implode( ' ', array_filter( $sentences ) );
	}

	/** How a sentence names whoever decided. */
	public function who( ?string $by ): string {
		$nameless = $this->context->msg( $by === null ? 'waymark-by-unknown' : 'waymark-by-visitor' );
		return (string)$by === '' ? $nameless->text() : $by;
	}

	/**
	 * A form with the buttons that would change something, for the name at this place.
	 * @param string[] $possible Those of "accept" and "refuse" that the bot could act on.
	 */
	public function form( Standing $one, string $page, string $section, array $possible ): string {
		// The same decision by somebody with the right confirms a request.
		$isHeld = $one->outcome === 'held';
		$verdict = $isHeld ? '' : $one->verdict;
		$isTurnedDown = $one->isTurnedDown( $page, $section );
		$isSettled = $one->isAt( $page, $section ) && ( $one->outcome === 'made' || $verdict === Decision::ACCEPT );
		$mayRefuse = in_array( Decision::REFUSE, $possible, true ) && $verdict !== Decision::REFUSE;
		$hasLine = $one->verdict !== '' && !$one->throughPage;
		$choices = array_keys( array_filter( [
			'accept' => ( $isHeld || in_array( Decision::ACCEPT, $possible, true ) ) && !$isSettled,
			'refuse:place' => $mayRefuse && ( !$isTurnedDown || $isHeld ),
			'refuse' => $mayRefuse,
			'take-back' => $hasLine,
			'take-back:place' => !$hasLine && $isTurnedDown,
		] ) );
		$buttons = '';
		foreach ( $choices as $choice ) {
			$key = 'waymark-' . strtr( $choice, ':', '-' );
			$tooltip = $this->context->msg( "$key-tooltip" )
				->plaintextParams( $one->name, Decision::placeText( $page, $section ) );
			$buttons .= Markup::button( $choice, [
				'label' => $this->context->msg( $key )->text(),
				'title' => $tooltip->text(),
				'framed' => $choice === 'accept',
			] );
		}
		$token = $this->context->getCsrfTokenSet()->getToken()->toString();
		$fields = [ 'name' => $one->name, 'page' => $page, 'section' => $section, 'token' => $token ];
		return $buttons === '' ? '' : Markup::form( $fields, $buttons . $this->pickButton( [ $one->name ] ) );
	}

	/**
	 * The button that opens the picker, which only a script can.
	 * @param string[] $names All spellings that the choice is for. With none, the picker asks for a name.
	 * @param string $page Whose sections it starts with.
	 */
	public function pickButton( array $names, string $page = '' ): string {
		$button = new ButtonInputWidget( [
			'label' => $this->context->msg( $names ? 'waymark-link-elsewhere' : 'waymark-add-name' )->text(),
			'framed' => !$names,
			'flags' => 'progressive',
			'classes' => [ 'mw-waymark-pick' ],
		] );
		return (string)$button->setAttributes( [ 'data-names' => implode( '|', $names ), 'data-page' => $page ] );
	}

	/** "Add a name", with room for what comes of it. */
	public function addName( string $page ): string {
		return Html::rawElement( 'div', [ 'class' => 'mw-waymark-add' ], $this->pickButton( [], $page ) );
	}

	/** @return string[] HTML */
	private function decided( Standing $one ): array {
		// Once the redirect is made, the outcome names its place.
		$namesPlace = $one->verdict === Decision::ACCEPT && $one->target !== '' && $one->outcome !== 'made';
		$variant = $one->throughPage ? '-with-page' : ( $namesPlace ? '-for' : '' );
		$verdict = $this->context->msg( "waymark-standing-$one->verdict$variant" )
			->plaintextParams( $this->who( $one->by ) )->rawParams( $this->place( $one->target, $one->fragment ) );
		$sentences = $one->verdict !== '' && $verdict->exists() ? [ $verdict->escaped() ] : [];
		foreach ( $one->turnedDown as $place => $by ) {
			$link = $this->place( ...explode( '#', (string)$place, 2 ) + [ 1 => '' ] );
			$sentences[] = $this->context->msg( 'waymark-standing-turned-down' )
				->plaintextParams( $this->who( $by ) )->rawParams( $link )->escaped();
		}
		return $sentences;
	}

	private function outcome( Standing $one ): string {
		$isOfPage = $one->scope === 'page' && in_array( $one->outcome, [ 'made', 'refused', 'open' ], true );
		$key = 'waymark-outcome-' . ( $isOfPage ? 'page-' : '' ) . ( $one->until ? 'until' : $one->outcome );
		$time = $this->context->getLanguage()->userTime( $one->until ?: time(), $this->context->getUser() );
		$message = $this->context->msg( $key )->rawParams( $this->place( $one->target, $one->fragment ) )
			->plaintextParams( $time )->numParams( $one->redirects );
		return $message->exists() ? $message->escaped() : '';
	}

	private function cause( Standing $one ): string {
		foreach ( [ "waymark-cause-$one->cause", "waymark-reason-$one->cause" ] as $key ) {
			if ( $one->cause !== '' && $this->context->msg( $key )->exists() ) {
				return $this->context->msg( $key )->escaped();
			}
		}
		$quoted = [ $one->target, ...$one->quoted ];
		$isReadable = array_filter( $quoted, [ $this->visibility, 'mayRead' ] ) === $quoted;
		return $one->why !== '' && $isReadable ? Markup::text( $one->why, [ 'lang' => 'en' ] ) : '';
	}

	private function place( string $page, string $section ): string {
		return $this->visibility->mayRead( $page )
			? $this->markup->link( $page, $section )
			: $this->context->msg( 'waymark-unreadable-place' )->escaped();
	}
}
