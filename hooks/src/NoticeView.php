<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use MediaWiki\Title\Title;

/** The notice on a missing page or a search. It is empty when there is nothing to say. */
class NoticeView {
	private const MOST_NAMES = 5;

	private IContextSource $context;
	private Markup $markup;
	/** @var PlannedAction[] Those that the reader may see. */
	private array $actions;
	private bool $mayDecide;

	public function __construct( IContextSource $context, Markup $markup, array $actions, bool $mayDecide ) {
		$this->context = $context;
		$this->markup = $markup;
		$this->actions = $actions;
		$this->mayDecide = $mayDecide;
	}

	/** Where the subject of a missing page is. */
	public function places( Title $missing ): string {
		$lines = array_map(
			fn ( PlannedAction $one ) => Html::rawElement(
				'span',
				[ 'class' => 'mw-waymark-place' ],
				Html::rawElement( 'span', [], $this->sentence( $one ) ) . $this->button( $one, $missing )
			),
			array_slice( $this->actions, 0, self::MOST_NAMES )
		);
		return $lines ? $this->markup->box( 'notice', implode( $lines ), 'mw-waymark-places' ) : '';
	}

	private function sentence( PlannedAction $one ): string {
		$isSection = $one->fragment !== '' && in_array( $one->rule, [ 'heading', 'spelling', 'accepted' ], true );
		return $this->context->msg( $isSection ? 'waymark-place-section' : 'waymark-place-mention' )
			->rawParams( $this->markup->link( $one->target, $one->fragment, $one->target ) )
			->escaped();
	}

	private function button( PlannedAction $one, Title $missing ): string {
		if ( !$this->mayDecide || !in_array( Decision::ACCEPT, $one->verdicts, true ) ) {
			return '';
		}
		$label = $this->context->msg( $one->title === $missing->getText() ? 'waymark-make' : 'waymark-make-named' )
			->plaintextParams( $one->title );
		return $this->markup->decisionForm( $one, [ Decision::ACCEPT => $label->text() ], null, true );
	}
}
