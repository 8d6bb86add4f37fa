import { check } from '../../commands/check.js';
import { type Format, renderFindings } from '../../report/index.js';
import { withContext } from '../connect.js';
import type { Cli } from '../execute.js';

export function run(cli: Cli, { format }: { format: Format }): Promise<number> {
  return withContext(cli, 'read', async (context) => {
    const { wiki } = context;
    const findings = await check(context, cli.progress.to(cli.log));
    const report = {
      heading: `Redirects on ${wiki.info.name}`,
      pageUrl: wiki.pageUrl.bind(wiki),
      columns: process.stdout.columns,
    };
    await cli.print(await renderFindings(findings, format, report));
    return findings.some(({ problem }) => problem !== 'ambiguous') ? 1 : 0;
  });
}
