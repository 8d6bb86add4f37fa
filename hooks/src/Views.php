<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use MediaWiki\Cache\LinkBatchFactory;
use MediaWiki\Linker\LinkRenderer;
use MediaWiki\Page\RedirectLookup;
use MediaWiki\Title\Title;

/** Makes the views for one reader, from the services that they need. */
class Views {
	private LinkRenderer $linkRenderer;
	private LinkBatchFactory $linkBatchFactory;
	private RedirectLookup $redirectLookup;
	private DecisionList $decisions;

	public function __construct(
		LinkRenderer $linkRenderer,
		LinkBatchFactory $linkBatchFactory,
		RedirectLookup $redirectLookup,
		DecisionList $decisions
	) {
		$this->linkRenderer = $linkRenderer;
		$this->linkBatchFactory = $linkBatchFactory;
		$this->redirectLookup = $redirectLookup;
		$this->decisions = $decisions;
	}

	public function markup( IContextSource $context ): Markup {
		return new Markup( $context, $this->linkRenderer );
	}

	public function plan( IContextSource $context, Plan $plan ): PlanView {
		[ $markup, $visibility ] = [ $this->markup( $context ), $this->visibility( $context ) ];
		$list = $this->decisions->namedBy( $plan );
		$mayDecide = DecisionList::isOpenTo( $context->getAuthority(), $list );
		$table = new NameTable( $context, $markup, $visibility, $this->redirectLookup, $mayDecide );
		return new PlanView( $context, $markup, $visibility, $table, $plan, $list );
	}

	public function card( IContextSource $context, Plan $plan ): CardView {
		[ $markup, $visibility ] = [ $this->markup( $context ), $this->visibility( $context ) ];
		$mayDecide = $this->mayDecide( $context, $plan );
		$links = new LinkView( $context, $markup, $visibility, $this->standing( $context ), $plan, $mayDecide );
		return new CardView( $context, $markup, $visibility, $links, $plan, $mayDecide );
	}

	public function standing( IContextSource $context ): StandingView {
		return new StandingView( $context, $this->markup( $context ), $this->visibility( $context ) );
	}

	/** For the card of whoever has saved a page of the list of decisions. Null for any other page. */
	public function idleLines( IContextSource $context, Plan $plan, Title $saved ): ?IdleLinesView {
		$isList = $saved->getNamespace() > NS_MAIN && $this->decisions->includes( $saved, $plan );
		return $isList ? new IdleLinesView( $context, $this->markup( $context ) ) : null;
	}

	public function mayDecide( IContextSource $context, Plan $plan ): bool {
		return DecisionList::isOpenTo( $context->getAuthority(), $this->decisions->namedBy( $plan ) );
	}

	public function visibility( IContextSource $context ): Visibility {
		return new Visibility( $context->getAuthority(), $this->linkBatchFactory );
	}
}
