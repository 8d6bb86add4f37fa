<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/**
 * MediaWiki has moved these classes into namespaces since 1.39, and drops each old name some releases later.
 * The extension calls them Core\Title and so on, which is an alias of the name that this wiki has.
 */
class CoreClasses {
	/** The namespaces of each class, newest first. */
	private const NAMESPACES = [
		'ApiBase' => [ 'MediaWiki\Api', '' ],
		'ApiMain' => [ 'MediaWiki\Api', '' ],
		'ApiUsageException' => [ 'MediaWiki\Api', '' ],
		'BagOStuff' => [ 'Wikimedia\ObjectCache', '' ],
		'DerivativeContext' => [ 'MediaWiki\Context', '' ],
		'DerivativeRequest' => [ 'MediaWiki\Request', '' ],
		'Html' => [ 'MediaWiki\Html', '' ],
		'HtmlArmor' => [ 'Wikimedia\HtmlArmor', '' ],
		'HTMLForm' => [ 'MediaWiki\HTMLForm', '' ],
		'IContextSource' => [ 'MediaWiki\Context', '' ],
		'IDBAccessObject' => [ 'Wikimedia\Rdbms', '' ],
		'LinkBatchFactory' => [ 'MediaWiki\Page', 'MediaWiki\Cache' ],
		'LogEntryBase' => [ 'MediaWiki\Logging', '' ],
		'Message' => [ 'MediaWiki\Message', '' ],
		'OutputPage' => [ 'MediaWiki\Output', '' ],
		'PermissionsError' => [ 'MediaWiki\Exception', '' ],
		'RecentChange' => [ 'MediaWiki\RecentChanges', '' ],
		'Skin' => [ 'MediaWiki\Skin', '' ],
		'SpecialPage' => [ 'MediaWiki\SpecialPage', '' ],
		'ThrottledError' => [ 'MediaWiki\Exception', '' ],
		'Title' => [ 'MediaWiki\Title', '' ],
	];

	/** Runs when the extension is loaded. It cannot be left to an autoloader, which type checks do not call. */
	public static function alias(): void {
		foreach ( self::NAMESPACES as $class => $namespaces ) {
			foreach ( $namespaces as $namespace ) {
				$name = "$namespace\\$class";
				if ( class_exists( $name ) || interface_exists( $name, false ) ) {
					class_alias( $name, __NAMESPACE__ . "\\Core\\$class" );
					break;
				}
			}
		}
	}
}
