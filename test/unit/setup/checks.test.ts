import { expect, test } from 'vitest';
import { validateSettings } from '../../../src/settings/validate.js';
import { checkVersion } from '../../../src/setup/check-wiki.js';
import { checkUrl } from '../../../src/setup/doctor.js';
import { supportPages } from '../../../src/setup/pages.js';

test.each([
  ['1.9.3', 'fail'],
  ['1.38.7', 'fail'],
  ['1.39.17', 'ok'],
  ['1.43.9', 'ok'],
  ['1.46.0-wmf.3', 'warn'],
  ['2.0.0', 'warn'],
])('MediaWiki %s: %s', (version, status) => {
  expect(checkVersion(version).status).toBe(status);
});

test.each([
  ['https://wiki.example.org/api.php', 'ok'],
  ['http://localhost:8080/api.php', 'ok'],
  ['http://[::1]/api.php', 'ok'],
  ['http://127.0.0.1.example.org/api.php', 'warn'],
  ['http://reader:swordfish@wiki.example.org/api.php', 'warn'],
])('%s: %s', (url, status) => {
  expect(checkUrl(url)).toMatchObject({ status, found: expect.not.stringContaining('swordfish') });
});

test('the pages follow the settings, each once', () => {
  const settings = validateSettings({
    templates: { aliases: 'Auch' },
    createPageFrom: ['Stub'],
    categories: ['A'],
    rules: { heading: { categories: ['A', 'B'] }, versus: { enabled: false, categories: ['Off'] } },
    maintenance: { category: 'C', deletionCategory: 'C' },
  });
  expect(supportPages(settings).map(({ title }) => title)).toEqual([
    'Template:Auch',
    'Template:Create page',
    'Category:A',
    'Category:B',
    'Category:C',
  ]);
});
