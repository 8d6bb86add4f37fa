import { defineConfig } from 'vitest/config';

const inWikiTier = (names: string[]) => names.map((name) => `test/wiki/${name}.test.ts`);

/** `npm test`, whose mode is `quick`, leaves out both of these. CI and `npm run test:all` run them. */
const SLOW = inWikiTier(['extension-editor', 'model', 'rate-limit']);
const PRODUCTION = inWikiTier(['production']);

/** Only for a test that has hung. A wait gives up much sooner if nothing happens: see scripts/lib/patience.ts. */
const HUNG_MS = 600_000;
const patient = { testTimeout: HUNG_MS, hookTimeout: HUNG_MS, expect: { poll: { timeout: HUNG_MS / 4 } } };

export default defineConfig(({ mode }) => ({
  test: {
    maxWorkers: 3,
    coverage: { include: ['src/**/*.ts'], reporter: ['text', 'html'], reportsDirectory: '.cache/coverage' },
    projects: [
      { test: { name: 'unit', include: ['test/unit/**/*.test.ts'], ...patient } },
      {
        test: {
          name: 'wiki',
          include: ['test/wiki/**/*.test.ts'],
          exclude: mode === 'quick' ? [...SLOW, ...PRODUCTION] : PRODUCTION,
          globalSetup: ['test/support/provision.ts'],
          ...patient,
        },
      },
      { test: { name: 'production', include: mode === 'quick' ? [] : PRODUCTION, ...patient } },
    ],
  },
}));
