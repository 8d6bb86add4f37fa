// The library's whole public surface: scanning and planning. Nothing here writes to a wiki.
export { UsageError, WaymarkError } from './errors.js';
export { type PlanOptions, planPage, scan } from './library.js';
export type { Action, PagePlan } from './plan/types.js';
export type { Heading, Outline } from './scan/types.js';
export type { SettingsInput as Settings } from './settings/schema.js';
