import { checkLinks, checkRedirects } from '../../links/check/index.js';
import { type Format, renderFindings } from '../../report/index.js';
import { withContext } from '../connect.js';
import type { Cli } from '../execute.js';

export function run(cli: Cli, { format, links }: { format: Format; links?: boolean }): Promise<number> {
  return withContext(cli, 'read', async (context) => {
    const { wiki } = context;
    const { count, findings } = await (links ? checkLinks : checkRedirects)(
      context,
      cli.progress.to(cli.log),
    );
    const report = {
      heading: `${links ? 'Section links' : 'Redirects'} on ${wiki.info.name}`,
      pageUrl: wiki.pageUrl.bind(wiki),
      columns: process.stdout.columns,
      checked: { count, noun: links ? 'section link' : 'redirect' },
    };
    await cli.print(await renderFindings(findings, format, report));
    return findings.some(({ problem }) => problem !== 'ambiguous' && problem !== 'differs') ? 1 : 0;
  });
}
