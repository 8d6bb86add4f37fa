<?php

declare( strict_types = 1 );

$specialPageAliases = [
	'en' => [
		'Waymark' => [ 'Waymark', 'RedirectsFromPage' ],
		'WaymarkSuggestions' => [ 'WaymarkSuggestions', 'SuggestedRedirects' ],
	],
];
