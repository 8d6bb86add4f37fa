<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use RuntimeException;

/** The daemon gave no usable answer. The message is for the log, never for readers. */
class DaemonException extends RuntimeException {
	public const UNCONFIGURED = 'unconfigured';
	public const UNREACHABLE = 'unreachable';
	public const REFUSED = 'refused';
	public const NO_PAGE = 'nopage';
	public const BUSY = 'busy';
	public const GARBLED = 'garbled';
	public const OUTDATED = 'outdated';

	/** One of the constants; "waymark-error-" and this is the key of its message. */
	public string $problem;

	public function __construct( string $problem, string $message ) {
		parent::__construct( $message );
		$this->problem = $problem;
	}

	public static function fromStatus( int $status ): self {
		$problems = [
			401 => self::REFUSED,
			403 => self::REFUSED,
			404 => self::NO_PAGE,
			429 => self::BUSY,
			503 => self::BUSY,
		];
		return new self( $problems[$status] ?? self::GARBLED, "The daemon answered with status $status" );
	}
}
