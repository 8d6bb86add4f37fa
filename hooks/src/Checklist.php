<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/** The boxes of a sheet, and what its buttons make of them. The keys of a review go by the same rules. */
class Checklist {
	public const OF_PAGE = [ 'accept', 'accept-page', 'refuse-page' ];
	public const SHARED = [ 'accept', 'refuse-rest' ];
	/** Far more than a sheet has. */
	private const MOST_NAMES = 1000;

	/** @param string[] $spellings */
	public static function box( int $index, PlannedAction $one, array $spellings ): string {
		$fields = [
			// No title has a bar in it.
			'names' => implode( '|', [ $one->title, ...$spellings ] ),
			'page' => $one->target,
			'section' => $one->fragment,
			'wasTicked' => $one->row->ticked ? '1' : '',
			'withPage' => $one->row->withPage ? '1' : '',
		];
		$html = Html::check( "rows[$index][ticked]", $one->row->ticked );
		foreach ( array_filter( $fields, 'strlen' ) as $field => $value ) {
			$html .= Html::hidden( "rows[$index][$field]", $value );
		}
		return $html;
	}

	/**
	 * @param array $rows As the form posts them.
	 * @return array[] The fields of each decision.
	 * @throws DecisionException
	 */
	public static function decisions( string $key, string $page, array $rows ): array {
		$names = [];
		foreach ( $rows as $given ) {
			$row = array_filter( (array)$given, 'is_string' );
			$verdict = self::verdictOn( $row, $key );
			foreach ( $verdict ? explode( '|', $row['names'] ?? '' ) : [] as $name ) {
				// A tie has a row for each page, and one tick settles it.
				if ( $verdict === Decision::ACCEPT || !isset( $names[$name] ) ) {
					$names[$name] = [ 'verdict' => $verdict, 'name' => $name ] + $row;
				}
			}
		}
		if ( count( $names ) > self::MOST_NAMES || !in_array( $key, [ ...self::OF_PAGE, ...self::SHARED ], true ) ) {
			throw DecisionException::because( 'name' );
		}
		$onPage = [ 'accept-page' => Decision::ACCEPT, 'refuse-page' => Decision::REFUSE ][$key] ?? null;
		$aboutPage = $onPage ? [ [ 'verdict' => $onPage, 'scope' => 'page', 'page' => $page ] ] : [];
		return [ ...$aboutPage, ...array_values( $names ) ];
	}

	/** A box that the person changed is a verdict on that name, and counts with any button. */
	private static function verdictOn( array $row, string $key ): ?string {
		$ticked = isset( $row['ticked'] );
		if ( $ticked !== isset( $row['wasTicked'] ) || $key === 'refuse-rest' ) {
			return $ticked ? Decision::ACCEPT : Decision::REFUSE;
		}
		$goesWithPage = $key === 'refuse-page' || ( $key === 'accept-page' && isset( $row['withPage'] ) );
		return $ticked && !$goesWithPage ? Decision::ACCEPT : null;
	}
}
