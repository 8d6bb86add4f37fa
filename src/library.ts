// The library's two functions. Planning loads its dependencies on first use, so that scanning stays light.
import { SILENT } from './log.js';
import type { PagePlan } from './plan/types.js';
import { createScanner, type Outline, type Scanner } from './scan/index.js';
import type { SettingsInput } from './settings/schema.js';

let scanner: Scanner | undefined;

/** The outline of a page's wikitext (a string, or UTF-8 bytes) on a stock English wiki. Check `unsure` first. */
export function scan(text: string | Uint8Array): Outline {
  scanner ??= createScanner();
  return scanner.scan(text);
}

export interface PlanOptions {
  /** As in the settings file. Without `apiUrl`, the page is planned as if alone on a stock English wiki. */
  settings?: SettingsInput;
  /** A draft to plan in place of the saved page. Required without `apiUrl`. */
  text?: string;
  signal?: AbortSignal;
}

/** What `waymark preview` shows. */
export async function planPage(
  title: string,
  { settings = {}, text, signal }: PlanOptions = {},
): Promise<PagePlan> {
  const [{ validateSettings }, { normaliseText }, { previewAlone, previewOnWiki }] = await Promise.all([
    import('./settings/validate.js'),
    import('./settings/text-file.js'),
    import('./preview/entry.js'),
  ]);
  const valid = validateSettings(settings);
  const draft = text === undefined ? undefined : normaliseText(text);
  if (valid.apiUrl === undefined && draft !== undefined) return previewAlone(valid, title, draft);
  return (await previewOnWiki(valid, title, draft, { log: SILENT, signal })).plan;
}
