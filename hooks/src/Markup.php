<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Extension\Waymark\Core\Html;
use MediaWiki\Extension\Waymark\Core\HtmlArmor;
use MediaWiki\Extension\Waymark\Core\IContextSource;
use MediaWiki\Extension\Waymark\Core\Title;
use MediaWiki\Linker\LinkRenderer;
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
	 * A form that posts a decision about the name to the page that shows it. A script sends it in place.
	 * @param string[] $labels The text of the button for each verdict.
	 * @param string|null $token Null where only the script can send it, which fetches its own.
	 */
	public function decisionForm( PlannedAction $one, array $labels, ?string $token, bool $framed ): string {
		$section = $one->formerFragment === '' ? $one->fragment : $one->formerFragment;
		$fields = [ 'name' => $one->title, 'page' => $one->target, 'section' => $section, 'token' => $token ];
		$html = '';
		foreach ( array_filter( $fields, 'is_string' ) as $field => $value ) {
			$html .= Html::hidden( $field, $value );
		}
		$place = $section === '' ? $one->target : "$one->target#$section";
		foreach ( $labels as $verdict => $label ) {
			$html .= new ButtonInputWidget( [
				'type' => 'submit',
				'name' => 'verdict',
				'value' => $verdict,
				'label' => $label,
				'title' => $this->context->msg( "waymark-$verdict-tooltip" )
					->plaintextParams( $one->title, $place )->text(),
				'framed' => $framed,
				'flags' => $verdict === Decision::ACCEPT ? 'progressive' : 'destructive',
			] );
		}
		return Html::rawElement( 'form', [ 'method' => 'post', 'class' => 'mw-waymark-decide' ], $html );
	}
}
