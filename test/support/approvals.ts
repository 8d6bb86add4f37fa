// Stand-ins for Approved Revs and FlaggedRevs: the parts of each that an API client can see.
// Both are driven by action=approve&revid=N.

const approvals = (name: string, log: string) => `
  $wgExtensionCredits['other'][] = [ 'name' => '${name}' ];
  function approvedFile( int $pageId ): string { return dirname( getenv( 'MW_CONFIG_FILE' ) ) . "/approved-$pageId"; }
  function approvedRevision( int $pageId ): int { return is_file( approvedFile( $pageId ) ) ? (int)file_get_contents( approvedFile( $pageId ) ) : 0; }
  $wgAPIModules['approve'] = [ 'class' => 'ApiBase', 'factory' => fn ( $main, $name ) => new class( $main, $name ) extends ApiBase {
    public function execute() {
      $id = $this->extractRequestParams()['revid'];
      $revision = MediaWiki\\MediaWikiServices::getInstance()->getRevisionLookup()->getRevisionById( $id );
      $title = Title::newFromID( $revision->getPageId() );
      file_put_contents( approvedFile( $revision->getPageId() ), $id );
      ${log}
    }
    public function isWriteMode() { return true; }
    public function needsToken() { return 'csrf'; }
    public function getAllowedParams() { return [ 'revid' => [ ApiBase::PARAM_TYPE => 'integer' ] ]; }
  } ];`;

/** It hands the approved revision to transclusions, and logs approvals in recent changes. */
export const APPROVED_REVS = `
  ${approvals('Approved Revs', `( new LogPage( 'approval' ) )->addEntry( 'approve', $title, '', [ $id ], $this->getUser() );`)}
  $wgLogTypes[] = 'approval';
  $wgHooks['BeforeParserFetchTemplateRevisionRecord'][] = function ( $context, $target, &$skip, &$revision ) {
    $id = approvedRevision( Title::castFromLinkTarget( $target )->getArticleID() );
    if ( $id ) $revision = MediaWiki\\MediaWikiServices::getInstance()->getRevisionLookup()->getRevisionById( $id );
  };`;

/** It answers prop=flagged, and logs reviews outside recent changes. */
export const FLAGGED_REVS = `
  ${approvals(
    'FlaggedRevs',
    `$entry = new ManualLogEntry( 'review', 'approve' );
     $entry->setPerformer( $this->getUser() );
     $entry->setTarget( $title );
     $entry->publish( $entry->insert(), 'udp' );`,
  )}
  $wgLogTypes[] = 'review';
  $wgAPIPropModules['flagged'] = [ 'class' => 'ApiQueryBase', 'factory' => fn ( $query, $name ) => new class( $query, $name ) extends ApiQueryBase {
    public function execute() {
      foreach ( array_keys( $this->getPageSet()->getGoodPages() ) as $id ) {
        if ( approvedRevision( $id ) ) $this->getResult()->addValue( [ 'query', 'pages', $id ], 'flagged', [ 'stable_revid' => approvedRevision( $id ) ] );
      }
    }
  } ];`;
