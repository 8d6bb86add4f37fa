<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use MediaWiki\Title\Title;

/** An answer of the daemon as the body of a special page, for one reader. */
class PlanView {
	private const SECTIONS = [ 'suggested', 'create', 'change', 'exists', 'skip' ];
	private const MOST_ROWS = 500;

	private IContextSource $context;
	private Markup $markup;
	private Visibility $visibility;
	private NameTable $table;
	private Plan $plan;
	/** The first page of the list of decisions. An older daemon has none. */
	private ?Title $list;

	public function __construct(
		IContextSource $context,
		Markup $markup,
		Visibility $visibility,
		NameTable $table,
		Plan $plan,
		?Title $list
	) {
		$this->context = $context;
		$this->markup = $markup;
		$this->visibility = $visibility;
		$this->table = $table;
		$this->plan = $plan;
		$this->list = $list;
	}

	/** One page's names, sorted by what becomes of them. */
	public function page( Title $page ): string {
		$all = $this->plan->actions;
		$html = $this->markup->trouble( $this->plan )
			. ( $all ? $this->decisionsHelp() : $this->paragraph( 'waymark-empty' ) )
			. ( $this->table->mayDecide ? $this->table->standings->addName( $page->getText() ) : '' )
			. $this->pageDecisions( $page );
		foreach ( self::SECTIONS as $section ) {
			$actions = array_filter( $all, static fn ( PlannedAction $one ) => $one->section() === $section );
			$html .= $actions ? $this->section( $section, $actions ) : '';
		}
		foreach ( $this->plan->notes as $note ) {
			$text = Html::element( 'span', [ 'lang' => 'en' ], $note );
			$html .= $this->markup->box( 'notice', $text, 'mw-waymark-note' );
		}
		return $html . ( $this->list ? $this->paragraph( 'waymark-all-suggestions' ) : '' );
	}

	/** One page of the wiki-wide list. */
	public function suggestions( string $from, Checklist $checklist ): string {
		$view = new SuggestionsView(
			$this->context,
			$this->markup,
			$this->visibility,
			$this->plan,
			$this->table->standings,
			$this->table->mayDecide ? $checklist : null
		);
		return $view->render( $from, $this->decisionsHelp() );
	}

	private function pageDecisions( Title $page ): string {
		$standing = $this->plan->pageDecisions;
		if ( !$standing && ( !$this->table->mayDecide || !$this->plan->decidable ) ) {
			return '';
		}
		$token = $this->context->getCsrfTokenSet()->getToken()->toString();
		return Html::element( 'h2', [], $this->context->msg( 'waymark-section-page' )->text() )
			. $this->markup->pageForms( $page->getText(), $standing, $token, $this->table->mayDecide );
	}

	private function decisionsHelp(): string {
		if ( !$this->list ) {
			return '';
		}
		$message = $this->context->msg( $this->table->mayDecide ? 'waymark-may-decide' : 'waymark-may-not-decide' );
		return $message->params( wfEscapeWikiText( $this->list->getPrefixedText() ) )->parseAsBlock();
	}

	/** @param PlannedAction[] $actions */
	private function section( string $section, array $actions ): string {
		$listed = $this->visibility->filter( array_slice( $actions, 0, self::MOST_ROWS ) );
		$heading = $this->context->msg( "waymark-section-$section" )->numParams( count( $actions ) );
		return Html::element( 'h2', [], $heading->text() )
			. ( in_array( $section, [ 'create', 'change' ], true ) ? $this->timing() : '' )
			. ( $listed ? $this->table->render( $section, $listed ) : '' )
			. $this->unlisted( count( $actions ) - count( $listed ) );
	}

	private function timing(): string {
		$time = $this->context->getLanguage()->userTime( $this->plan->until ?: time(), $this->context->getUser() );
		$when = $this->plan->stopped ? 'stopped' : $this->plan->when;
		$message = $this->context->msg( "waymark-when-$when", $time );
		return $message->exists() ? $message->parseAsBlock() : '';
	}

	private function unlisted( int $count ): string {
		return $count ? $this->context->msg( 'waymark-unlisted' )->numParams( $count )->parseAsBlock() : '';
	}

	private function paragraph( string $key ): string {
		return $this->context->msg( $key )->parseAsBlock();
	}
}
