import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { bin } = require('../package.json') as { bin: Record<string, string> };

rmSync('dist', { recursive: true, force: true });
// Every `npm ci` runs this, so checking is left to `npm run typecheck`.
const tsc = [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json', '--noCheck'];
execFileSync(process.execPath, tsc, { stdio: 'inherit' });
for (const path of Object.values(bin)) chmodSync(path, 0o755);
