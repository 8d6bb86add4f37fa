<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use MediaWiki\Title\Title;

/** The lines of the list of decisions that have no effect, each with its cause. */
class IdleLinesView {
	/** More would push what the reader came for off the screen. */
	private const MOST_SHOWN_OPEN = 5;

	private IContextSource $context;
	private Markup $markup;

	public function __construct( IContextSource $context, Markup $markup ) {
		$this->context = $context;
		$this->markup = $markup;
	}

	/** Empty if there are none, or if the daemon cannot tell: the page has something else to show. */
	public function html( Daemon $daemon ): string {
		try {
			$answer = $daemon->idleLines();
		} catch ( DaemonException $error ) {
			return '';
		}
		$all = (array)$answer['lines'];
		$lines = [];
		foreach ( $all as $line ) {
			// A cause may quote the headings of the line's target, and names from other pages.
			$pages = [ $line['page'] ?? $answer['page'], $line['target'] ?? '', ...(array)( $line['quoted'] ?? [] ) ];
			if ( array_filter( $pages, [ $this, 'mayRead' ] ) === $pages ) {
				$lines[] = array_filter( (array)$line, 'is_scalar' );
			}
		}
		if ( !$lines ) {
			return '';
		}
		$unsent = max( 0, (int)$answer['total'] - count( $all ) );
		$heading = $this->context->msg( 'waymark-idle' )->numParams( count( $lines ) + $unsent )->text();
		$more = $unsent ? $this->context->msg( 'waymark-idle-more' )->numParams( $unsent )->parseAsBlock() : '';
		$details = Html::rawElement(
			'details',
			[ 'open' => count( $lines ) <= self::MOST_SHOWN_OPEN ],
			Html::element( 'summary', [], $heading )
				. Html::rawElement( 'ul', [], implode( '', array_map( [ $this, 'item' ], $lines ) ) ) . $more
				. $this->markup->link( (string)$answer['page'] )
		);
		return $this->markup->box( 'warning', $details, 'mw-waymark-idle' );
	}

	/** The card after a save of the list, as action=waymarknotice gives it. */
	public function card( Daemon $daemon, int $revision ): array {
		$isUnread = ( new Outcomes( $daemon ) )->of( 'name', [ '' ], $revision )[0]->outcome === 'unread';
		$html = $isUnread ? '' : $this->html( $daemon );
		$attributes = [ 'class' => 'mw-waymark-part', 'data-key' => 'idle' ];
		return [ 'html' => $html === '' ? '' : Html::rawElement( 'div', $attributes, $html ), 'pending' => $isUnread ];
	}

	private function item( array $line ): string {
		$where = isset( $line['page'] ) ? ' (' . $this->markup->link( (string)$line['page'] ) . ')' : '';
		$text = ( $line['text'] ?? '' ) === '' ? '' : Html::rawElement( 'code', [], Markup::text( "$line[text]" ) );
		$problem = Markup::text( (string)( $line['problem'] ?? '' ), [ 'lang' => 'en' ] );
		return Html::rawElement( 'li', [], "$text$where<br>$problem" );
	}

	/** @param mixed $name */
	private function mayRead( $name ): bool {
		$title = is_string( $name ) ? Title::newFromText( $name ) : null;
		return !$title || !$title->canExist() || $this->context->getAuthority()->definitelyCan( 'read', $title );
	}
}
