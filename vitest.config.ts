import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const inWikiTier = (names: string[]) => names.map((name) => `test/wiki/${name}.test.ts`);

const IN_A_BROWSER = [
  'extension',
  'extension-decisions',
  'extension-editor',
  'extension-subtopic',
  'report-in-browser',
  'review*',
];
const LONG_WAITS = ['faults', 'rate-limit'];
const LARGE_WIKIS = ['listings', 'model', 'recent-changes'];

/** `npm test`, whose mode is `quick`, leaves out both of these. CI and `npm run test:all` run them. */
const SLOW = inWikiTier([...IN_A_BROWSER, ...LONG_WAITS, ...LARGE_WIKIS]);
const PRODUCTION = inWikiTier(['production']);

/** Only for a test that has hung. A wait gives up much sooner if nothing happens: see scripts/lib/patience.ts. */
const HUNG_MS = 600_000;
const patient = { testTimeout: HUNG_MS, hookTimeout: HUNG_MS, expect: { poll: { timeout: HUNG_MS / 4 } } };

const onWikis = { globalSetup: ['test/support/provision.ts'], ...patient };

/** Vitest would start these small files last, and leave the processors idle while they wait. */
class LongWaitsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const waits = ({ moduleId }: TestSpecification) =>
      inWikiTier(LONG_WAITS).some((file) => moduleId.endsWith(file));
    return (await super.sort(files)).sort((a, b) => Number(waits(b)) - Number(waits(a)));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    maxWorkers: 3,
    sequence: { sequencer: LongWaitsFirst },
    coverage: { include: ['src/**/*.ts'], reporter: ['text', 'html'], reportsDirectory: '.cache/coverage' },
    projects: [
      // Loading the source anew would cost each file most of a second, so a unit test must undo what it changes.
      {
        test: {
          name: 'unit',
          include: ['test/unit/**/*.test.ts'],
          isolate: false,
          restoreMocks: true,
          ...patient,
        },
      },
      {
        test: {
          name: 'wiki',
          include: ['test/wiki/**/*.test.ts'],
          exclude: [...SLOW, ...PRODUCTION],
          ...onWikis,
        },
      },
      ...(mode === 'quick'
        ? []
        : [
            { test: { name: 'slow', include: SLOW, ...onWikis } },
            { test: { name: 'production', include: PRODUCTION, ...patient } },
          ]),
    ],
  },
}));
