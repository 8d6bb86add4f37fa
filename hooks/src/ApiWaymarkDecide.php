<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use ApiBase;
use ApiMain;
use Wikimedia\ParamValidator\ParamValidator;

/** Decides about a name, a place or a page, as an edit of the list of decisions by whoever calls it. */
class ApiWaymarkDecide extends ApiBase {
	private DecisionList $decisions;
	private Daemon $daemon;
	private Views $views;

	public function __construct( ApiMain $main, string $name, DecisionList $decisions, Daemon $daemon, Views $views ) {
		parent::__construct( $main, $name );
		$this->decisions = $decisions;
		$this->daemon = $daemon;
		$this->views = $views;
	}

	public function execute(): void {
		$given = $this->extractRequestParams();
		try {
			$decision = new Decision( $given, $this->getAuthority() );
			if ( $given['ask'] ) {
				$this->refuseToOverride( $decision );
			}
			[ $page, $revision ] = $this->decisions->save( [ $decision ], $this->getContext() );
		} catch ( DecisionException $error ) {
			$this->dieWithError( $error->explanation, $error->getMessage() );
		}
		$this->getResult()->addValue( null, $this->getModuleName(), [
			'verdict' => $decision->verdict,
			'name' => $decision->name,
			'list' => $page->getPrefixedText(),
			'revision' => $revision,
		] );
	}

	/** @throws DecisionException */
	private function refuseToOverride( Decision $decision ): void {
		$scope = $decision->scope === 'page' ? 'page' : 'name';
		[ $standing ] = ( new Outcomes( $this->daemon ) )->of( $scope, [ $decision->name ] );
		// The bot counts temporary accounts as visitors.
		$own = $this->getUser()->isNamed() ? $this->getUser()->getName() : '';
		foreach ( $standing->overriddenBy( $decision ) as $by ) {
			if ( $by !== $own ) {
				$names = [ $this->views->standing( $this )->who( $by ), $decision->name ];
				throw DecisionException::because( 'overrides', ...array_map( 'wfEscapeWikiText', $names ) );
			}
		}
	}

	public function getAllowedParams(): array {
		return [
			'verdict' => [ ParamValidator::PARAM_TYPE => Decision::VERDICTS, ParamValidator::PARAM_REQUIRED => true ],
			'scope' => [ ParamValidator::PARAM_TYPE => Decision::SCOPES, ParamValidator::PARAM_DEFAULT => 'name' ],
			'name' => '',
			'page' => '',
			'section' => '',
			'ask' => false,
		];
	}

	public function needsToken(): string {
		return 'csrf';
	}

	public function mustBePosted(): bool {
		return true;
	}

	public function isWriteMode(): bool {
		return true;
	}
}
