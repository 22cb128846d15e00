import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(import.meta.url);
const { bin } = require('../package.json') as { bin: Record<string, string> };

/** Every `npm ci` runs this, so checking is left to `npm run typecheck`. */
function compile(project: string): void {
  const tsc = [require.resolve('typescript/bin/tsc'), '-p', project, '--noCheck'];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
}

rmSync('dist', { recursive: true, force: true });
compile('tsconfig.build.json');
for (const path of Object.values(bin)) chmodSync(path, 0o755);

// Node.js itself takes the ES modules even for `require`, through the `module-sync` condition, so a process holds one
// copy. CommonJS is for loaders that cannot, such as Jest's.
compile('tsconfig.commonjs.json');
for (const file of readdirSync('dist/commonjs', { recursive: true, encoding: 'utf8' })) {
  const declarations = file.replace(/\.js$/, '.d.ts');
  if (declarations !== file) copyFileSync(join('dist', declarations), join('dist/commonjs', declarations));
}
writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
