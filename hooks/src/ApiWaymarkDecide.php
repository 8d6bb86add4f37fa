<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use ApiBase;
use ApiMain;
use Wikimedia\ParamValidator\ParamValidator;

/** Decides about a name or a page, as an edit of the list of decisions by whoever calls it. */
class ApiWaymarkDecide extends ApiBase {
	private DecisionList $decisions;

	public function __construct( ApiMain $main, string $name, DecisionList $decisions ) {
		parent::__construct( $main, $name );
		$this->decisions = $decisions;
	}

	public function execute(): void {
		try {
			$decision = new Decision( $this->extractRequestParams(), $this->getAuthority() );
			$page = $this->decisions->save( [ $decision ], $this->getContext() );
		} catch ( DecisionException $error ) {
			$this->dieWithError( $error->explanation, $error->getMessage() );
		}
		$result = [ 'verdict' => $decision->verdict, 'name' => $decision->name, 'list' => $page->getPrefixedText() ];
		$this->getResult()->addValue( null, $this->getModuleName(), $result );
	}

	public function getAllowedParams(): array {
		return [
			'verdict' => [ ParamValidator::PARAM_TYPE => Decision::VERDICTS, ParamValidator::PARAM_REQUIRED => true ],
			'scope' => [ ParamValidator::PARAM_TYPE => Decision::SCOPES, ParamValidator::PARAM_DEFAULT => 'name' ],
			'name' => '',
			'page' => '',
			'section' => '',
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
