<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

// MediaWiki 1.39 has only this class's global name, and 1.45 only its new one. The autoloader runs this file
// when the class is first used. Type checks call no autoloader, so do not declare a parameter of this type.
class_alias(
	class_exists( \MediaWiki\Html\Html::class ) ? \MediaWiki\Html\Html::class : 'Html',
	Html::class
);
