import { previewAlone, previewOnWiki } from '../../preview/entry.js';
import { type Format, renderPlans } from '../../report/index.js';
import { readDraft } from '../draft.js';
import type { Cli } from '../execute.js';

export async function run(
  cli: Cli,
  flags: { file?: string; format: Format },
  title: string,
): Promise<number> {
  const { settings, log, signal } = cli;
  const text = flags.file === undefined ? undefined : await readDraft(flags.file, log);
  const { plan, wiki } =
    settings.apiUrl === undefined && text !== undefined
      ? { plan: await previewAlone(settings, title, text), wiki: undefined }
      : await previewOnWiki(settings, title, text, { log, signal });
  const context = {
    heading: `Redirects from ${plan.page}`,
    pageUrl: wiki?.pageUrl.bind(wiki),
    columns: process.stdout.columns,
  };
  await cli.print(await renderPlans([plan], flags.format, context));
  return 0;
}
