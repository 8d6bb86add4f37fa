import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    maxWorkers: 3,
    coverage: { include: ['src/**/*.ts'], reporter: ['text', 'html'], reportsDirectory: '.cache/coverage' },
    projects: [
      { test: { name: 'unit', include: ['test/unit/**/*.test.ts'], testTimeout: 60_000 } },
      {
        test: {
          name: 'wiki',
          include: ['test/wiki/**/*.test.ts'],
          globalSetup: ['test/support/provision.ts'],
          testTimeout: 180_000,
          hookTimeout: 180_000,
        },
      },
    ],
  },
});
