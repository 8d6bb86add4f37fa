// The types that all steps share. A plan is made from these alone.
export type * from './decision.js';
export type * from './evidence.js';
export type * from './page.js';
export type * from './redirect.js';
export type * from './title.js';
