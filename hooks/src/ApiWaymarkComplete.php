<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use ApiBase;
use ApiMain;
use Wikimedia\ParamValidator\ParamValidator;

/**
 * The section names that start as typed and have no redirect yet. The wiki's own completion drops missing titles.
 * `names` is absent when the daemon gives no answer.
 */
class ApiWaymarkComplete extends ApiBase {
	private const MOST_NAMES = 8;
	private const LONGEST_TITLE = 255;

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
		[ 'typed' => $typed ] = $this->extractRequestParams();
		if ( $this->getUser()->pingLimiter( 'waymark-complete' ) ) {
			$this->dieWithError( 'apierror-ratelimited' );
		}
		$plan = $this->pause->answerOrNull( 'completion', fn () => $this->daemon->completions( $typed ) );
		$result = [];
		if ( $plan ) {
			// Picking a name accepts it, so it is no use to somebody who may not.
			$names = $this->views->mayDecide( $this, $plan )
				? $this->views->visibility( $this )->filter( $plan->actions )
				: [];
			$result['names'] = array_map(
				static fn ( $one ) => [ 'name' => $one->title, 'page' => $one->target, 'section' => $one->fragment ],
				array_slice( $names, 0, self::MOST_NAMES )
			);
		}
		$this->getResult()->addValue( null, $this->getModuleName(), $result );
	}

	public function getAllowedParams(): array {
		return [
			'typed' => [
				ParamValidator::PARAM_TYPE => 'string',
				ParamValidator::PARAM_REQUIRED => true,
				ApiBase::PARAM_MAX_BYTES => self::LONGEST_TITLE,
			],
		];
	}

	public function isInternal(): bool {
		return true;
	}
}
