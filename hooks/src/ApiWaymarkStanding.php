<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use ApiBase;
use ApiMain;
use Wikimedia\ParamValidator\ParamValidator;

/** What stands decided about names or pages, and what has become of them. */
class ApiWaymarkStanding extends ApiBase {
	private Daemon $daemon;
	private Views $views;

	public function __construct( ApiMain $main, string $name, Daemon $daemon, Views $views ) {
		parent::__construct( $main, $name );
		$this->daemon = $daemon;
		$this->views = $views;
	}

	public function execute(): void {
		$asked = $this->extractRequestParams();
		if ( $this->getUser()->pingLimiter( 'waymark-notice' ) ) {
			$this->dieWithError( 'apierror-ratelimited' );
		}
		$view = $this->views->standing( $this );
		$names = array_values( array_filter( $asked['names'], [ $this->views->visibility( $this ), 'mayRead' ] ) );
		$result = [];
		foreach ( ( new Outcomes( $this->daemon ) )->of( $asked['scope'], $names, $asked['revision'] ) as $one ) {
			$form = $asked['page'] === '' ? [] : [
				'form' => $view->form( $one, $asked['page'], $asked['section'], Decision::VERDICTS ),
			];
			$result[] = [
				'name' => $one->name,
				'outcome' => $one->outcome,
				'pending' => $one->isPending(),
				'html' => $view->html( $one ),
			] + $form;
		}
		$this->getResult()->addValue( null, $this->getModuleName(), $result );
	}

	public function getAllowedParams(): array {
		return [
			'names' => [
				ParamValidator::PARAM_TYPE => 'string',
				ParamValidator::PARAM_ISMULTI => true,
				ParamValidator::PARAM_REQUIRED => true,
			],
			'scope' => [ ParamValidator::PARAM_TYPE => [ 'name', 'page' ], ParamValidator::PARAM_DEFAULT => 'name' ],
			'revision' => 0,
			'page' => '',
			'section' => '',
		];
	}

	public function isInternal(): bool {
		return true;
	}
}
