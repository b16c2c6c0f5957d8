// The long run: `npm run fuzz -- [files of each kind] [seed]`.
import { spawnSync } from 'node:child_process';

const [runs = '3000', seed = String(Date.now() % 1e6)] = process.argv.slice(2);
console.log(`${runs} files of each kind, from seed ${seed}`);
const env = { ...process.env, PELFORM_RUNS: runs, PELFORM_SEED: seed };
process.exitCode =
  spawnSync('npx vitest run fuzz.test', { shell: true, stdio: 'inherit', env }).status ?? 1;
