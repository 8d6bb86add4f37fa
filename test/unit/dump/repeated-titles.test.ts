import { afterAll, expect, test } from 'vitest';
import { outcomes, Waymark } from '../../../scripts/lib/waymark.js';

const waymark = new Waymark(undefined, {}, {});
afterAll(() => waymark.dispose());

test('a title is planned from its newest revision wherever that stands, and pages need no id', async () => {
  const page = (title: string, id: number | undefined, year: number, heading: string) =>
    `<page><title>${title}</title>${id ? `<id>${id}</id>` : ''}
     <revision><timestamp>${year}-01-01T00:00:00Z</timestamp><text>== ${heading} ==</text></revision></page>`;
  const pages = [
    page('Locks', 1, 2020, 'Old lock'),
    page('Trees', undefined, 2022, 'Splay tree'),
    page('Queues', undefined, 2020, 'Ring buffer'),
    page('Locks', 1, 2021, 'Ticket lock'),
    page('Trees', undefined, 2020, 'Old tree'),
  ];
  const dump = waymark.file('dump.xml', `<mediawiki version="0.10">${pages.join('')}</mediawiki>`);
  expect(outcomes(await waymark.json('backfill', '--dry-run', '--dump', dump))).toEqual({
    'Ticket lock': 'create',
    'Splay tree': 'create',
    'Ring buffer': 'create',
  });
});

test('the list of decisions counts as its newest revision has it', async () => {
  const page = (title: string, year: number, text: string) =>
    `<page><title>${title}</title><revision><timestamp>${year}-01-01T00:00:00Z</timestamp><text>${text}</text></revision></page>`;
  const pages = [
    page('Project:Waymark decisions', 2022, '* refuse: Ticket lock'),
    page('Locks', 2020, '== Ticket lock ==\n== Spin lock =='),
    page('Project:Waymark decisions', 2021, '* refuse: Spin lock'),
  ];
  const dump = waymark.file('dump.xml', `<mediawiki version="0.10">${pages.join('')}</mediawiki>`);
  expect(outcomes(await waymark.json('backfill', '--dry-run', '--dump', dump))).toEqual({
    'Ticket lock': 'declined',
    'Spin lock': 'create',
  });
});
