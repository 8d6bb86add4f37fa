<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use HtmlArmor;
use IContextSource;
use MediaWiki\Linker\LinkRenderer;
use MediaWiki\Title\Title;
use OOUI\ButtonInputWidget;
use OOUI\HtmlSnippet;
use OOUI\MessageWidget;

/** The pieces of HTML that all views share. Nothing from a plan passes through the wikitext parser. */
class Markup {
	/** The modules that style boxes and buttons. */
	public const STYLES = [
		'ext.waymark.special',
		'oojs-ui-core.styles',
		'oojs-ui.styles.icons-alerts',
		'oojs-ui.styles.icons-interactions',
	];
	private const LONGEST_TEXT = 300;

	private IContextSource $context;
	private LinkRenderer $linkRenderer;

	public function __construct( IContextSource $context, LinkRenderer $linkRenderer ) {
		$this->context = $context;
		$this->linkRenderer = $linkRenderer;
		$context->getOutput()->enableOOUI();
	}

	/** Direction overrides could make a name pass for another. */
	public static function text( string $text, array $attributes = [] ): string {
		$visible = preg_replace( '/[\p{Cc}\x{202a}-\x{202e}\x{2066}-\x{2069}]/u', "\u{fffd}", $text );
		return Html::element( 'bdi', $attributes, mb_strimwidth( $visible, 0, self::LONGEST_TEXT, '…' ) );
	}

	/** @param string $type "notice", "success", "warning" or "error" */
	public function box( string $type, string $html, string $class ): string {
		$config = [ 'type' => $type, 'label' => new HtmlSnippet( $html ), 'classes' => [ 'mw-waymark-box', $class ] ];
		return (string)new MessageWidget( $config );
	}

	public function link( string $name, string $fragment = '', ?string $label = null, array $query = [] ): string {
		$html = self::text( $label ?? ( $fragment === '' ? $name : "$name#$fragment" ) );
		$title = Title::newFromText( $name );
		if ( !$title || ( !$title->canExist() && !$title->isSpecialPage() ) ) {
			return $html;
		}
		$target = $title->createFragmentTarget( $fragment );
		return $this->linkRenderer->makeKnownLink( $target, new HtmlArmor( $html ), [], $query );
	}

	/** A link that stays on the page even if that is a redirect. */
	public function ownLink( string $name ): string {
		return $this->link( $name, '', null, [ 'redirect' => 'no' ] );
	}

	/**
	 * What stands about all headings of a page, and of its sections, with the buttons that change it.
	 * @param string[][] $standing As a plan has them.
	 * @param string|null $token Null where only the script can send the form, which fetches its own.
	 */
	public function pageForms( string $page, array $standing, ?string $token, bool $mayDecide = true ): string {
		$ofWhole = array_filter( $standing, static fn ( array $one ) => strpos( $one[0], '#' ) === false );
		$html = '';
		foreach ( $ofWhole ? $standing : [ [ $page, Decision::TAKE_BACK ], ...$standing ] as [ $subject, $verdict ] ) {
			[ $listed, $section ] = explode( '#', $subject, 2 ) + [ 1 => '' ];
			$state = $this->context->msg( "waymark-$verdict-page-done" )->text();
			$form = ( $section === '' ? '' : Html::rawElement( 'strong', [], $this->link( $page, $section ) ) )
				. Html::element( 'span', [ 'class' => 'mw-waymark-result' ], $state );
			// The style sheet shows those that apply.
			foreach ( $mayDecide ? Decision::VERDICTS : [] as $choice ) {
				$form .= self::button( $choice, [ 'label' => $this->context->msg( "waymark-$choice-page" )->text() ] );
			}
			$fields = [ 'scope' => 'page', 'page' => $listed, 'section' => $section, 'token' => $token ];
			$html .= self::form( $fields, $form, [ 'data-standing' => $verdict ] );
		}
		return $html;
	}

	/** A warning if the bot is stopped, paused or behind. */
	public function trouble( Plan $plan ): string {
		if ( $plan->stopped ) {
			$text = $this->context->msg( 'waymark-stopped' )->rawParams( $this->link( $plan->stopPage ) );
			return $this->box( 'warning', $text->escaped(), 'mw-waymark-stopped' );
		}
		if ( $plan->pausedBy !== null ) {
			$text = $this->context->msg( $plan->pausedBy === '' ? 'waymark-paused' : 'waymark-paused-by' )
				->plaintextParams( "waymark $plan->pausedBy" );
			return $this->box( 'warning', $text->escaped(), 'mw-waymark-paused' );
		}
		return $plan->stalled
			? $this->box( 'warning', $this->context->msg( 'waymark-stalled' )->escaped(), 'mw-waymark-stalled' )
			: '';
	}

	/**
	 * A newer daemon may use an id that has no message yet.
	 * @param string $kind "rule" or "reason"
	 */
	public function words( string $kind, PlannedAction $one ): string {
		if ( $one->$kind === '' ) {
			return '';
		}
		$message = $this->context->msg( "waymark-$kind-{$one->$kind}" );
		return $message->exists() ? $message->escaped() : self::text( $one->words[$kind], [ 'lang' => 'en' ] );
	}

	public static function button( string $verdict, array $config ): string {
		return (string)new ButtonInputWidget( $config + [
			'type' => 'submit',
			'name' => 'verdict',
			'value' => $verdict,
			'classes' => [ 'mw-waymark-' . strtr( $verdict, ':', '-' ) ],
			'flags' => [ Decision::ACCEPT => 'progressive', Decision::REFUSE => 'destructive' ][$verdict] ?? [],
		] );
	}

	public static function form( array $fields, string $html, array $attributes = [] ): string {
		foreach ( array_filter( $fields, 'is_string' ) as $field => $value ) {
			$html .= Html::hidden( $field, $value );
		}
		return Html::rawElement( 'form', [ 'method' => 'post', 'class' => 'mw-waymark-decide' ] + $attributes, $html );
	}
}
