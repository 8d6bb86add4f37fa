<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use ApiBase;
use ApiMain;

/**
 * Searches for places as a person types: `waymarkfind` for the picker, and `waymarkcomplete` for the names that
 * complete a link, which the wiki's own completion drops if they are missing titles. The list is absent when the
 * daemon gives no answer.
 */
class ApiWaymarkFind extends ApiBase {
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
		if ( $this->getUser()->pingLimiter( 'waymark-complete' ) ) {
			$this->dieWithError( 'apierror-ratelimited' );
		}
		$cut = fn ( string $name ) => mb_substr( $this->getParameter( $name ), 0, self::LONGEST_TITLE );
		$visibility = $this->views->visibility( $this );
		// The order of the results would tell what an unreadable page links to.
		$from = $visibility->mayRead( $cut( 'from' ) ) ? mb_strcut( $cut( 'from' ), 0, self::LONGEST_TITLE ) : '';
		$completes = $this->getModuleName() === 'waymarkcomplete';
		$plan = $this->pause->answerOrNull( 'completion', fn () => $completes
			? $this->daemon->completions( $cut( 'typed' ), $from )
			: $this->daemon->find( $cut( 'typed' ), $from ) );
		$result = [];
		if ( $plan && !$completes ) {
			$result['places'] = array_map( [ self::class, 'fieldsOf' ], $visibility->filter( $plan->actions ) );
		} elseif ( $plan ) {
			// Picking a new name accepts it, so it is no use to somebody who may not.
			$mayDecide = $this->views->mayDecide( $this, $plan );
			$names = array_filter( $plan->actions, static fn ( $one ) => $mayDecide || $one->section() === 'exists' );
			$result['names'] = array_map(
				static fn ( $one ) => [ 'name' => $one->title, 'exists' => $one->section() === 'exists' ]
					+ self::fieldsOf( $one ),
				array_slice( $visibility->filter( $names ), 0, self::MOST_NAMES )
			);
		}
		$this->getResult()->addValue( null, $this->getModuleName(), $result );
	}

	public function getAllowedParams(): array {
		return [ 'typed' => '', 'from' => '' ];
	}

	public function isInternal(): bool {
		return true;
	}

	private static function fieldsOf( PlannedAction $one ): array {
		return [
			'page' => $one->target,
			'section' => $one->fragment,
			'heading' => $one->heading ?: $one->fragment,
			'parents' => $one->parents,
			'firstWords' => $one->firstWords,
		];
	}
}
