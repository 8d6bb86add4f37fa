import type { IndexFacts } from './index-facts.js';
import type { Offers } from './offers.js';
import type { Step } from './steps.js';

/** Adds to a working redirect what its name would score today. That only informs: a low score removes nothing. */
export function withScore(
  step: Step,
  offers: Offers | undefined,
  keyOf: (name: string) => string,
  index: IndexFacts,
): Step {
  const { reason, title } = step.action;
  const claim = reason === 'up-to-date' ? offers?.for(title, keyOf(title))?.claim : undefined;
  const weight = claim && offers && index.weigh(claim, offers.page);
  return weight ? { ...step, action: { ...step.action, ...weight } } : step;
}
