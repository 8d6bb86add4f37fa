<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use ApiBase;
use ApiMain;

/** Tells `waymark doctor` whether the wiki can wake the daemon. */
class ApiWaymarkPing extends ApiBase {
	private Daemon $daemon;

	public function __construct( ApiMain $main, string $name, Daemon $daemon ) {
		parent::__construct( $main, $name );
		$this->daemon = $daemon;
	}

	public function execute(): void {
		$user = $this->getUser();
		if ( !$user->isNamed() ) {
			$this->dieWithError( 'apierror-mustbeloggedin-generic', 'notloggedin' );
		}
		if ( $user->pingLimiter( 'waymark-ping' ) ) {
			$this->dieWithError( 'apierror-ratelimited' );
		}
		$this->getResult()->addValue( null, $this->getModuleName(), [ 'status' => $this->ping() ] );
	}

	private function ping(): string {
		try {
			$this->daemon->ping();
			return 'ok';
		} catch ( DaemonException $error ) {
			$unanswered = [ DaemonException::UNCONFIGURED, DaemonException::UNREACHABLE ];
			return in_array( $error->problem, $unanswered, true ) ? $error->problem : DaemonException::REFUSED;
		}
	}
}
