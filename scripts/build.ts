import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(import.meta.url);
const { bin } = require('../package.json') as { bin: Record<string, string> };

/** Every `npm ci` runs this, so checking is left to `npm run typecheck`. */
function compile(project: string): void {
  const tsc = [require.resolve('typescript/bin/tsc'), '-p', project, '--noCheck'];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
}

/** A bundler lets an optional peer be missing only if its `require` is right in a `try`, and tsc puts it in a callback. */
function requirePeersInPlace(path: string): void {
  const deferred = /await Promise\.resolve\(\)\.then\(\(\) => (__importStar\(require\('[^.'][^']*'\)\))\)/g;
  writeFileSync(path, readFileSync(path, 'utf8').replace(deferred, '$1'));
}

rmSync('dist', { recursive: true, force: true });
compile('tsconfig.build.json');
for (const path of Object.values(bin)) chmodSync(path, 0o755);

// Node.js itself takes the ES modules even for `require`, through the `module-sync` condition, so a process holds one
// copy. CommonJS is for loaders that cannot, such as Jest's.
compile('tsconfig.commonjs.json');
for (const file of readdirSync('dist/commonjs', { recursive: true, encoding: 'utf8' })) {
  const declarations = file.replace(/\.js$/, '.d.ts');
  if (declarations === file) continue;
  copyFileSync(join('dist', declarations), join('dist/commonjs', declarations));
  requirePeersInPlace(join('dist/commonjs', file));
}
writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
