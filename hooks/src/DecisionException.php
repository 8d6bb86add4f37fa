<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use Message;
use RuntimeException;

/** A decision was not saved. The message is a code for programs. */
class DecisionException extends RuntimeException {
	/** What the editor is told. */
	public Message $explanation;

	public function __construct( string $code, Message $explanation ) {
		parent::__construct( $code );
		$this->explanation = $explanation;
	}

	public static function because( string $problem, string ...$parameters ): self {
		return new self( "waymark-$problem", wfMessage( "waymark-error-$problem", ...$parameters ) );
	}
}
