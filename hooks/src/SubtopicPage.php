<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Revision\RevisionLookup;
use MediaWiki\Title\Title;

/** A page that is a copy of a section, and still follows it. Its last edit summary tells, so no daemon is asked. */
class SubtopicPage {
	/** Names the copy that an editor came from. The bot writes it into each copy's edit link too. */
	public const PARAMETER = 'waymarkcopy';

	private const SUMMARY = '/^Waymark \(subtopic\): text from \[\[(.+?)\]\], \[\[Special:PermanentLink\/(\d+)\|/';

	public Title $title;
	/** The article, with the section's anchor as its fragment. */
	public Title $source;
	/** The revision of the article that the text was taken from. */
	public int $sourceRevision;

	public static function at( ?Title $title, RevisionLookup $revisions ): ?self {
		if ( !$title || !$title->canExist() || !$title->inNamespace( NS_MAIN ) || $title->isRedirect() ) {
			return null;
		}
		$revision = $title->exists() ? $revisions->getKnownCurrentRevision( $title ) : null;
		$comment = $revision ? $revision->getComment() : null;
		if ( !$comment || !preg_match( self::SUMMARY, $comment->text, $match ) ) {
			return null;
		}
		$source = Title::newFromText( rawurldecode( $match[1] ) );
		if ( !$source || !$source->canExist() || !$source->exists() || $source->equals( $title ) ) {
			return null;
		}
		$page = new self();
		[ $page->title, $page->source, $page->sourceRevision ] = [ $title, $source, (int)$match[2] ];
		return $page;
	}

	/** The query that leads back to this page. */
	public function query(): array {
		return [ self::PARAMETER => $this->title->getPrefixedDBkey() ];
	}

	public function editUrl(): string {
		return $this->source->createFragmentTarget( '' )->getFullURL( [ 'action' => 'edit' ] + $this->query() );
	}
}
