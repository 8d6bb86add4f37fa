<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/**
 * Talks to the daemon's listener over a plain socket. MediaWiki's HTTP clients always wait for the answer,
 * which a save must not do, and may hand the secret to a proxy named in the environment.
 */
class Daemon {
	private const WAKE_SECONDS = 0.2;
	private const CONNECT_SECONDS = 2.0;
	private const BRIEF_SECONDS = 3.0;
	private const READING_SECONDS = 10.0;
	private const PREVIEW_SECONDS = 20.0;
	private const LARGEST_ANSWER = 16 * 1024 * 1024;

	/** The parts of the URL; empty while the settings are missing or malformed. */
	private array $url = [];
	private string $secret = '';

	/**
	 * @param mixed $url Whatever LocalSettings.php holds: a mistake there must not break the wiki.
	 * @param mixed $secret Likewise.
	 */
	public function __construct( $url, $secret ) {
		if ( !is_string( $url ) || !is_string( $secret ) || !preg_match( '~^https?://\S+$~', trim( $url ) ) ) {
			return;
		}
		// A secret that is read from a file ends in a line break.
		$this->secret = trim( $secret );
		if ( preg_match( '/^[^\x00-\x1f\x7f]+$/', $this->secret ) ) {
			$this->url = parse_url( trim( $url ) ) ?: [];
		}
	}

	public function isConfigured(): bool {
		return isset( $this->url['host'] );
	}

	/**
	 * Sends the wake-up and hangs up at once.
	 * @throws DaemonException
	 */
	public function wake( ?string $savedTitle = null ): void {
		$query = $savedTitle === null ? '' : '?title=' . rawurlencode( $savedTitle );
		fclose( $this->send( 'POST', "/wake$query", self::WAKE_SECONDS ) );
	}

	/**
	 * Sends the wake-up and makes sure that it was accepted.
	 * @throws DaemonException
	 */
	public function ping(): void {
		$this->receive( $this->send( 'POST', '/wake', self::CONNECT_SECONDS ), 204, self::BRIEF_SECONDS );
	}

	/** @throws DaemonException */
	public function preview( string $title ): Plan {
		return $this->get( '/preview', [ 'title' => $title ], self::PREVIEW_SECONDS );
	}

	/** @throws DaemonException */
	public function suggestions( string $from ): Plan {
		try {
			return $this->get( '/suggestions', [ 'from' => $from ], self::PREVIEW_SECONDS );
		} catch ( DaemonException $error ) {
			$lacksRoute = $error->problem === DaemonException::NO_PAGE;
			throw $lacksRoute ? new DaemonException( DaemonException::OUTDATED, $error->getMessage() ) : $error;
		}
	}

	/**
	 * Where the wiki has the subject of a missing page.
	 * @param bool $exact Whether a redirect must have this very spelling, and not that of the page which has it.
	 * @throws DaemonException
	 */
	public function places( string $name, bool $exact ): Plan {
		return $this->get( '/name', [ 'title' => $name, 'exact' => $exact ?: null ], self::BRIEF_SECONDS );
	}

	/**
	 * What came of saving this revision. The daemon reads it from the wiki.
	 * @param int $parent The revision to compare it with, or 0.
	 * @throws DaemonException
	 */
	public function outcome( string $title, int $revision, int $parent ): Plan {
		$query = [ 'title' => $title, 'revision' => $revision, 'parent' => $parent ];
		return $this->get( '/saved', $query, self::READING_SECONDS );
	}

	/** @throws DaemonException */
	public function completions( string $typed, string $from ): Plan {
		return $this->get( '/complete', [ 'typed' => $typed, 'from' => $from ], self::BRIEF_SECONDS );
	}

	/** @throws DaemonException */
	public function find( string $typed, string $from ): Plan {
		return $this->get( '/find', [ 'typed' => $typed, 'from' => $from ], self::BRIEF_SECONDS );
	}

	/** @throws DaemonException */
	public function status(): Plan {
		return $this->get( '/status', [], self::BRIEF_SECONDS );
	}

	/**
	 * The lines of the list of decisions that have no effect.
	 * @throws DaemonException
	 */
	public function idleLines(): array {
		$answer = $this->json( '/decisions', [], self::BRIEF_SECONDS );
		return ( is_array( $answer ) ? $answer : [] ) + [ 'page' => '', 'lines' => [], 'total' => 0 ];
	}

	/**
	 * What has become of names or pages. It has no standings until the daemon has read that revision of the list.
	 * @param string[] $names
	 * @throws DaemonException
	 */
	public function standings( string $scope, array $names, int $revision ): array {
		$query = [ 'scope' => $scope, 'names' => implode( "\n", $names ), 'revision' => $revision ];
		return (array)$this->json( '/standing', $query, self::BRIEF_SECONDS );
	}

	private function get( string $route, array $query, float $seconds ): Plan {
		return new Plan( $this->json( $route, $query, $seconds ) );
	}

	/** @return mixed */
	private function json( string $route, array $query, float $seconds ) {
		$path = rtrim( "$route?" . http_build_query( $query, '', '&', PHP_QUERY_RFC3986 ), '?' );
		$socket = $this->send( 'GET', $path, self::CONNECT_SECONDS );
		return json_decode( $this->receive( $socket, 200, $seconds ), true );
	}

	/** @return resource */
	private function send( string $method, string $path, float $seconds ) {
		if ( !$this->isConfigured() ) {
			throw new DaemonException( DaemonException::UNCONFIGURED, 'The URL or the secret is missing or malformed' );
		}
		$secure = $this->url['scheme'] === 'https';
		$host = $this->url['host'] . ':' . ( $this->url['port'] ?? ( $secure ? 443 : 80 ) );
		// An answer to HTTP/1.0 is never chunked: it ends where the connection does.
		$request = "$method " . rtrim( $this->url['path'] ?? '', '/' ) . "$path HTTP/1.0\r\n"
			. "Host: $host\r\nAuthorization: Bearer {$this->secret}\r\nContent-Length: 0\r\n\r\n";

		set_error_handler( static fn () => true );
		$socket = stream_socket_client( ( $secure ? 'tls://' : 'tcp://' ) . $host, $code, $cause, $seconds );
		$sent = $socket && fwrite( $socket, $request );
		restore_error_handler();
		if ( !$sent ) {
			throw new DaemonException( DaemonException::UNREACHABLE, "Cannot reach the daemon at $host: $cause" );
		}
		return $socket;
	}

	/**
	 * Returns the body of the answer.
	 * @param resource $socket
	 */
	private function receive( $socket, int $expectedStatus, float $seconds ): string {
		$deadline = microtime( true ) + $seconds;
		$answer = '';
		while ( !feof( $socket ) ) {
			$microsecondsLeft = (int)( ( $deadline - microtime( true ) ) * 1e6 );
			if ( $microsecondsLeft <= 0 ) {
				throw new DaemonException( DaemonException::UNREACHABLE, "No answer within $seconds seconds" );
			}
			stream_set_timeout( $socket, 0, $microsecondsLeft );
			set_error_handler( static fn () => true );
			$answer .= fread( $socket, 65536 );
			restore_error_handler();
			if ( strlen( $answer ) > self::LARGEST_ANSWER ) {
				throw new DaemonException( DaemonException::GARBLED, 'The answer is too large' );
			}
		}
		fclose( $socket );

		if ( !preg_match( '~^HTTP/1\.[01] (\d{3})~', $answer, $match ) ) {
			throw new DaemonException( DaemonException::UNREACHABLE, 'The connection ended without an HTTP answer' );
		}
		if ( (int)$match[1] !== $expectedStatus ) {
			throw DaemonException::fromStatus( (int)$match[1] );
		}
		return explode( "\r\n\r\n", $answer, 2 )[1] ?? '';
	}
}
