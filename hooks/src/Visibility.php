<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Cache\LinkBatchFactory;
use MediaWiki\Permissions\Authority;
use MediaWiki\Title\Title;

/** What one reader may learn from a plan. The bot may read pages that the reader may not. */
class Visibility {
	private const FROM_LINKS = [ 'link-label', 'spelling', 'near-title' ];
	/** With more links than this, nobody can tell in time where a label came from. */
	private const MOST_LINKS = 500;

	private Authority $reader;
	private LinkBatchFactory $linkBatchFactory;

	public function __construct( Authority $reader, LinkBatchFactory $linkBatchFactory ) {
		$this->reader = $reader;
		$this->linkBatchFactory = $linkBatchFactory;
	}

	/**
	 * @param PlannedAction[] $actions
	 * @return PlannedAction[]
	 */
	public function filter( array $actions ): array {
		$batch = $this->linkBatchFactory->newLinkBatch();
		foreach ( $actions as $one ) {
			foreach ( [ $one->title, $one->target, ...$one->rivals ] as $name ) {
				$title = Title::newFromText( $name );
				if ( $title && $title->canExist() ) {
					$batch->addObj( $title );
				}
			}
		}
		$batch->execute();
		return array_values( array_filter(
			$actions,
			fn ( PlannedAction $one ) => $this->mayRead( $one->title )
				&& $this->mayRead( $one->target )
				&& $this->maySeeOrigin( $one )
		) );
	}

	/**
	 * The readable pages among those that the action's reason is about.
	 * @return string[]
	 */
	public function otherPages( PlannedAction $one ): array {
		// A detail is free text that may name any page, so it counts only if it is a title.
		$names = $one->rivals ?: array_filter( [ $one->detail ], [ self::class, 'exists' ] );
		return array_values( array_filter( $names, [ $this, 'mayRead' ] ) );
	}

	public function mayRead( string $name ): bool {
		$title = Title::newFromText( $name );
		return !$title || !$title->canExist() || $this->reader->definitelyCan( 'read', $title );
	}

	/** Some names are not the target's own words, but were written in links on other pages. */
	private function maySeeOrigin( PlannedAction $one ): bool {
		if ( !in_array( $one->rule, self::FROM_LINKS, true ) || self::exists( $one->title ) ) {
			return true;
		}
		$isLabel = $one->rule === 'link-label';
		$linked = Title::newFromText( $isLabel ? $one->target : $one->title );
		$sources = $linked && $linked->canExist() ? $linked->getLinksTo( [ 'LIMIT' => self::MOST_LINKS + 1 ] ) : [];
		$readable = array_filter( $sources, fn ( Title $source ) => $this->reader->definitelyCan( 'read', $source ) );
		// The wiki records which pages link to a title, but not under which label.
		return $isLabel
			? count( $sources ) <= self::MOST_LINKS && count( $readable ) === count( $sources )
			: $readable || !$sources;
	}

	private static function exists( string $name ): bool {
		$title = Title::newFromText( $name );
		return $title && $title->exists();
	}
}
