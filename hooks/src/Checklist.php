<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

/**
 * The boxes of a page's checklists, and what their buttons make of them. test/cases/ticks.json holds these rules and
 * those of a review to the same answers.
 */
class Checklist {
	/** The buttons of each kind of sheet. */
	public const KEYS = [
		'page' => [ 'accept', 'accept-page', 'refuse' ],
		'mixed' => [ 'accept', 'refuse' ],
		'links' => [ 'accept', 'refuse' ],
	];
	/** Far more than a page of the list has. */
	private const MOST_NAMES = 1000;

	/** @var array[] Each posted row, with whether it is "ticked". */
	private array $rows = [];

	/**
	 * @param array $rows As the form posts them.
	 * @param array $ticked Likewise.
	 */
	public function __construct( array $rows = [], array $ticked = [] ) {
		foreach ( array_filter( $rows, 'is_string' ) as $index => $json ) {
			$row = array_filter( (array)json_decode( $json, true ), 'is_string' ) + array_fill_keys(
				[ 'sheet', 'kind', 'names', 'page', 'section', 'proposed', 'withPage' ], ''
			);
			$id = self::idOf( explode( '|', $row['names'] )[0], $row['page'], $row['section'] );
			$this->rows[$id] = [ 'ticked' => isset( $ticked[$index] ) ] + $row;
		}
	}

	/**
	 * A row's box. After a failed save it is as the person left it.
	 * @param string[] $spellings
	 */
	public function box( int $index, PlannedAction $one, array $spellings, string $kind ): string {
		// One field for all, since PHP reads only the first thousand fields of a form.
		$row = json_encode( [
			'sheet' => (string)$one->row->sheet,
			'kind' => $kind,
			// No title has a bar in it.
			'names' => implode( '|', [ $one->title, ...$spellings ] ),
			'page' => $one->target,
			'section' => $one->fragment,
			'proposed' => $one->row->ticked ? '1' : '',
			'withPage' => $one->row->withPage ? '1' : '',
		] );
		$ticked = $this->rows[self::idOf( $one->title, $one->target, $one->fragment )]['ticked'] ?? $one->row->ticked;
		return Html::check( "ticked[$index]", $ticked ) . Html::hidden( "rows[$index]", $row );
	}

	/**
	 * @param string $sheet The index of the sheet whose button was pressed.
	 * @return array[] The fields of each decision.
	 * @throws DecisionException
	 */
	public function decisions( string $key, string $sheet ): array {
		[ $accepted, $refused, $aboutPage ] = [ [], [], [] ];
		foreach ( $this->rows as $row ) {
			$pressed = $row['sheet'] === $sheet ? $key : null;
			if ( $pressed !== null && !in_array( $key, self::KEYS[$row['kind']] ?? [], true ) ) {
				throw DecisionException::because( 'name' );
			}
			if ( $pressed !== null && $row['kind'] === 'page' && $key !== 'accept' ) {
				$verdict = $key === 'refuse' ? Decision::REFUSE : Decision::ACCEPT;
				$aboutPage = [ [ 'verdict' => $verdict, 'scope' => 'page', 'page' => $row['page'] ] ];
			}
			$verdict = self::verdictOn( $row, $pressed );
			foreach ( $verdict ? explode( '|', $row['names'] ) : [] as $name ) {
				$fields = [ 'name' => $name, 'page' => $row['page'], 'section' => $row['section'] ];
				if ( $verdict === 'refuse-place' ) {
					$refused[] = [ 'verdict' => Decision::REFUSE, 'scope' => 'place' ] + $fields;
				} elseif ( $verdict === Decision::REFUSE ) {
					$refused[">$name"] = [ 'verdict' => $verdict ] + $fields;
				} elseif ( isset( $accepted[">$name"] ) ) {
					throw DecisionException::because( 'two-places', wfEscapeWikiText( $name ) );
				} else {
					$accepted[">$name"] = [ 'verdict' => $verdict ] + $fields;
				}
			}
		}
		// A tie has a row for each page, and one tick settles it.
		$names = array_values( $accepted + $refused );
		if ( count( $names ) > self::MOST_NAMES ) {
			throw DecisionException::because( 'name' );
		}
		return [ ...$aboutPage, ...$names ];
	}

	/**
	 * A box that the person changed counts with any button, also with one of another sheet, for which $key is null.
	 * The sheet of red links asks whether a link means that place, so there a no is "refuse-place".
	 */
	private static function verdictOn( array $row, ?string $key ): ?string {
		$refusal = $row['kind'] === 'links' ? 'refuse-place' : Decision::REFUSE;
		if ( $row['ticked'] !== (bool)$row['proposed'] ) {
			return $row['ticked'] ? Decision::ACCEPT : $refusal;
		}
		if ( $key === 'refuse' ) {
			return $row['kind'] === 'page' ? null : $refusal;
		}
		return $key && $row['ticked'] && !( $key === 'accept-page' && $row['withPage'] ) ? Decision::ACCEPT : null;
	}

	private static function idOf( string $name, string $page, string $section ): string {
		return "$name>$page#$section";
	}
}
