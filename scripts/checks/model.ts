// The long run of the model-based test: npm run model -- [seeds] [steps] [first seed]
import { spawnSync } from 'node:child_process';

const [MODEL_SEEDS = '8', MODEL_STEPS = '120', MODEL_FIRST_SEED = '1'] = process.argv.slice(2);
const { status } = spawnSync('npx', ['vitest', 'run', '--reporter', 'verbose', 'test/wiki/model.test.ts'], {
  stdio: 'inherit',
  env: { ...process.env, MODEL_SEEDS, MODEL_STEPS, MODEL_FIRST_SEED },
});
process.exitCode = status ?? 1;
