<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use MediaWiki\Hook\EditPage__showEditForm_fieldsHook;
use MediaWiki\Hook\MediaWikiPerformActionHook;
use MediaWiki\Hook\SkinTemplateNavigation__UniversalHook;
use MediaWiki\Hook\TitleGetEditNoticesHook;
use MediaWiki\Revision\RevisionLookup;
use MediaWiki\Title\Title;
use OutputPage;
use Sanitizer;

/** Has a subtopic page edited where its text lives: in the article's section, and back to the page afterwards. */
class SubtopicHooks implements
	EditPage__showEditForm_fieldsHook,
	MediaWikiPerformActionHook,
	SkinTemplateNavigation__UniversalHook,
	TitleGetEditNoticesHook {
	/** Counts down the reloads of a copy that is waiting for the bot. */
	private const WAIT = 'waymarkwait';
	private const RELOADS = 3;
	private const RELOAD_SECONDS = 2;

	private RevisionLookup $revisions;

	public function __construct( RevisionLookup $revisions ) {
		$this->revisions = $revisions;
	}

	/** @inheritDoc */
	public function onSkinTemplateNavigation__Universal( $sktemplate, &$links ): void {
		$isView = $sktemplate->getContext()->getActionName() === 'view' && isset( $links['views']['edit'] );
		$copy = $isView ? SubtopicPage::at( $sktemplate->getTitle(), $this->revisions ) : null;
		if ( !$copy || !$sktemplate->getAuthority()->probablyCan( 'edit', $copy->source ) ) {
			return;
		}
		// The tab gets a new key, since VisualEditor would open the copy from any tab that it knows.
		$views = [];
		foreach ( $links['views'] as $key => $tab ) {
			if ( $key === 'edit' ) {
				$views['waymark-edit'] = [
					'text' => $sktemplate->msg( 'edit' )->text(),
					'href' => $copy->editUrl(),
					'single-id' => 'ca-edit',
				] + $tab;
			} elseif ( $key !== 've-edit' ) {
				$views[$key] = $tab;
			}
		}
		$links['actions']['waymark-edit-copy'] = [
			'text' => $sktemplate->msg( 'waymark-copy-edit' )->text(),
			'href' => $links['views']['edit']['href'],
		];
		$links['views'] = $views;
	}

	/** @inheritDoc */
	public function onTitleGetEditNotices( $title, $oldid, &$notices ): void {
		$copy = SubtopicPage::at( $title, $this->revisions );
		if ( $copy ) {
			$warning = wfMessage( 'waymark-copy-warning', self::nameOf( $copy ), $copy->editUrl() );
			$notices['waymark-copy'] = Html::warningBox( $warning->parse(), 'mw-waymark-copy' );
		}
	}

	/** @inheritDoc */
	public function onMediaWikiPerformAction( $output, $article, $title, $user, $request, $mediaWiki ): bool {
		$action = $output->getActionName();
		$copy = $this->cameFrom( $output );
		if ( $copy && $action === 'view' ) {
			$output->redirect( $copy->title->getFullURL( [ self::WAIT => self::RELOADS ] ) );
			return false;
		}
		if ( $copy && $action === 'edit' && !$request->wasPosted() ) {
			// The number in the copy's own link is out of date while the bot has yet to see a new section above.
			$rendered = $article->getParserOutput();
			$anchor = Sanitizer::escapeIdForAttribute( $copy->source->getFragment() );
			foreach ( $rendered ? $rendered->getSections() : [] as $section ) {
				if ( $section['anchor'] === $anchor && ctype_digit( (string)$section['index'] ) ) {
					$request->setVal( 'section', (string)$section['index'] );
				}
			}
		} elseif ( $action === 'view' && $request->getCheck( self::WAIT ) ) {
			$this->awaitBot( $output, min( $request->getInt( self::WAIT ), self::RELOADS ) );
		}
		return true;
	}

	/** @inheritDoc */
	public function onEditPage__showEditForm_fields( $editor, $out ): void {
		$copy = $this->cameFrom( $out );
		if ( $copy ) {
			// The first outlasts a preview. The wiki adds the second to the URL that it shows after the save.
			$out->addHTML( Html::hidden( SubtopicPage::PARAMETER, $copy->title->getPrefixedDBkey() ) );
			$out->addHTML( Html::hidden( 'wpExtraQueryRedirect', wfArrayToCgi( $copy->query() ) ) );
		}
	}

	/** The copy that the request names, if it is one of the requested article. */
	private function cameFrom( OutputPage $out ): ?SubtopicPage {
		$name = $out->getRequest()->getText( SubtopicPage::PARAMETER );
		$copy = $name === '' ? null : SubtopicPage::at( Title::newFromText( $name ), $this->revisions );
		$isOurs = $copy && $copy->source->equals( $out->getTitle() );
		return $isOurs && $out->getAuthority()->probablyCan( 'read', $copy->title ) ? $copy : null;
	}

	/** The editor is back before the bot has copied the section, and must not think that the edit is lost. */
	private function awaitBot( OutputPage $out, int $reloads ): void {
		// The page may be unchanged since the browser last saw this URL, although the article is not.
		$out->disableClientCache();
		$copy = SubtopicPage::at( $out->getTitle(), $this->revisions );
		if ( !$copy || $copy->sourceRevision >= $copy->source->getLatestRevID() ) {
			return;
		}
		$out->addHTML( Html::noticeBox(
			$out->msg( 'waymark-copy-waiting', self::nameOf( $copy ) )->parse(),
			'mw-waymark-copy'
		) );
		if ( $reloads > 0 ) {
			$again = $copy->title->getLocalURL( [ self::WAIT => $reloads - 1 ] );
			$out->addMeta( 'http:refresh', self::RELOAD_SECONDS . "; url=$again" );
		}
	}

	private static function nameOf( SubtopicPage $copy ): string {
		return wfEscapeWikiText( $copy->source->getPrefixedText() );
	}
}
