<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Extension\Waymark\Core\ApiBase;
use MediaWiki\Extension\Waymark\Core\ApiMain;
use MediaWiki\Extension\Waymark\Core\Title;
use MediaWiki\Logger\LoggerFactory;
use Wikimedia\ParamValidator\ParamValidator;

/** The HTML of a notice, for the script that adds it to a page. It is empty when the daemon gives no answer. */
class ApiWaymarkNotice extends ApiBase {
	private Daemon $daemon;
	private Views $views;
	private Pause $pause;

	public function __construct( ApiMain $main, string $name, Daemon $daemon, Views $views, Pause $pause ) {
		parent::__construct( $main, $name );
		$this->daemon = $daemon;
		$this->views = $views;
		$this->pause = $pause;
	}

	public function execute(): void {
		[ 'kind' => $kind, 'title' => $text ] = $this->extractRequestParams();
		if ( $this->getUser()->pingLimiter( 'waymark-notice' ) ) {
			$this->dieWithError( 'apierror-ratelimited' );
		}
		$title = Title::newFromText( $text );
		$plan = $title && $this->concerns( $kind, $title ) ? $this->ask( $kind, $title ) : null;
		$html = '';
		if ( $plan ) {
			$view = $this->views->notice( $this->getContext(), $plan );
			$html = $kind === 'saved' ? $view->outcome( $title ) : $view->places( $title );
		}
		$result = [ 'html' => $html, 'pending' => $plan && $plan->pending && !$plan->stopped ];
		$this->getResult()->addValue( null, $this->getModuleName(), $result );
	}

	public function getAllowedParams(): array {
		$required = [ ParamValidator::PARAM_REQUIRED => true ];
		return [
			'kind' => [ ParamValidator::PARAM_TYPE => [ 'redlink', 'search', 'saved' ] ] + $required,
			'title' => [ ParamValidator::PARAM_TYPE => 'string' ] + $required,
		];
	}

	public function isInternal(): bool {
		return true;
	}

	private function concerns( string $kind, Title $title ): bool {
		return $title->canExist()
			&& $title->inNamespace( NS_MAIN )
			&& $this->getAuthority()->definitelyCan( 'read', $title )
			&& $title->exists() === ( $kind === 'saved' );
	}

	private function ask( string $kind, Title $title ): ?Plan {
		try {
			return $this->pause->unlessPaused( 'notice', fn () => $kind === 'saved'
				? $this->daemon->outcome( $title->getText(), $title->getLatestRevID() )
				: $this->daemon->places( $title->getText(), $kind === 'redlink' ) );
		} catch ( DaemonException $error ) {
			LoggerFactory::getInstance( 'Waymark' )->info( 'No notice: {cause}', [ 'cause' => $error->getMessage() ] );
			return null;
		}
	}
}
