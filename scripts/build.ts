import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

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

/** saxen has only ES modules, so the CommonJS build carries a copy of it, with its licence. */
function inlineSaxen(path: string): void {
  const licence = readFileSync(join(require.resolve('saxen/package.json'), '../LICENSE'), 'utf8');
  buildSync({
    entryPoints: [path],
    outfile: path,
    allowOverwrite: true,
    bundle: true,
    platform: 'node',
    external: ['./Archive.js', './limits.js'],
    footer: { js: `/*! Includes saxen.\n\n${licence}*/` },
  });
}

/** Node.js takes twice as long to import 150 small modules as a few large ones. All entry points share their chunks. */
function joinServerModules(): void {
  const modules = readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
  const isServer = (file: string): boolean => !/^(client|shared)\b/.test(file);
  const sourceOf = (file: string): string => join('src', file.replace(/js$/, 'ts'));
  for (const file of modules.filter(isServer)) rmSync(join('dist', file));
  buildSync({
    entryPoints: modules.filter((file) => isServer(file) && /\b(index|bin)\.js$/.test(file)).map(sourceOf),
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    target: 'es2023',
    charset: 'utf8',
  });
}

rmSync('dist', { recursive: true, force: true });
compile('tsconfig.build.json');
joinServerModules();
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
inlineSaxen('dist/commonjs/addons/tables/readXml.js');
