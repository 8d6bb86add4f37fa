<?php

declare( strict_types = 1 );

namespace MediaWiki\Extension\Waymark;

use IContextSource;
use MediaWiki\Cache\LinkBatchFactory;
use MediaWiki\Linker\LinkRenderer;
use MediaWiki\Page\RedirectLookup;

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

	public function notice( IContextSource $context, Plan $plan ): NoticeView {
		$actions = $this->visibility( $context )->filter( $plan->actions );
		$mayDecide = $actions && $this->mayDecide( $context, $plan );
		return new NoticeView( $context, $this->markup( $context ), $actions, $mayDecide );
	}

	public function save( IContextSource $context, Plan $plan ): SaveView {
		$mayDecide = $this->mayDecide( $context, $plan );
		return new SaveView( $context, $this->markup( $context ), $this->visibility( $context ), $plan, $mayDecide );
	}

	public function standing( IContextSource $context ): StandingView {
		return new StandingView( $context, $this->markup( $context ), $this->visibility( $context ) );
	}

	public function mayDecide( IContextSource $context, Plan $plan ): bool {
		return DecisionList::isOpenTo( $context->getAuthority(), $this->decisions->namedBy( $plan ) );
	}

	public function visibility( IContextSource $context ): Visibility {
		return new Visibility( $context->getAuthority(), $this->linkBatchFactory );
	}
}
