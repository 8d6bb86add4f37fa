import { defineConfig } from 'vitest/config';

/** Left out of `npm test`, whose mode is `quick`. CI and `npm run test:all` run them. */
const SLOW = ['model', 'production', 'rate-limit'].map((name) => `test/wiki/${name}.test.ts`);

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
          exclude: mode === 'quick' ? SLOW : [],
          globalSetup: ['test/support/provision.ts'],
          ...patient,
        },
      },
    ],
  },
}));
