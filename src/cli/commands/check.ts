import { checkLinks, checkRedirects } from '../../links/check/index.js';
import type { Finding } from '../../plan/types.js';
import { type Format, renderFindings } from '../../report/index.js';
import { withContext } from '../connect.js';
import type { Cli } from '../execute.js';

interface Flags {
  format: Format;
  links?: boolean;
  ties?: boolean;
}

const HARMLESS: Finding['problem'][] = ['ambiguous', 'differs', 'bypasses'];

export function run(cli: Cli, { format, links, ties }: Flags): Promise<number> {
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
      hidesTies: !ties,
      checked: { count, noun: links ? 'section link' : 'redirect' },
    };
    await cli.print(await renderFindings(findings, format, report));
    return findings.some(({ problem }) => !HARMLESS.includes(problem)) ? 1 : 0;
  });
}
