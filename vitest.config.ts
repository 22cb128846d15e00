import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import tsconfig from './tsconfig.json' with { type: 'json' };

const entryPoints = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(path, import.meta.url)),
}));

// Vite would give the tests graphql's ES build while Node gives every dependency the CommonJS one.
const oneGraphql = { find: /^graphql$/, replacement: createRequire(import.meta.url).resolve('graphql') };

const project = (name: string, test: object) => ({ extends: true as const, test: { name, ...test } });

const OTHER_SUITES = '**/*.{slow,services,browser,package}.test.ts';

/** They watch the console, mock a module, take a DOM, or use a framework with a global registry of types. */
const NEED_OWN_PROCESS = [
  'test/events.test.ts',
  'test/schema/wiring/wrappers.test.ts',
  'test/client/**/*.test.ts',
  'test/servers/nest/**/*.test.ts',
  'test/servers/typeGraphql.test.ts',
];

export default defineConfig({
  resolve: { alias: [...entryPoints, oneGraphql] },
  test: {
    // The default leaves one core idle, which on a machine with two is half of it.
    maxWorkers: '100%',
    testTimeout: 30_000,
    hookTimeout: 60_000,
    coverage: { include: ['src/**/*.ts'], exclude: ['**/generated/**'], reporter: ['text-summary', 'html'] },
    projects: [
      // Loading graphql afresh for each file, and warming it up, would take longer than the tests do.
      project('unit', {
        include: ['test/**/*.test.ts'],
        exclude: [OTHER_SUITES, ...NEED_OWN_PROCESS],
        isolate: false,
        setupFiles: 'test/support/resetGlobals.ts',
      }),
      project('unit-isolated', { include: NEED_OWN_PROCESS, exclude: [OTHER_SUITES] }),
      project('slow', { include: ['test/**/*.slow.test.ts'], testTimeout: 120_000 }),
      project('services', { include: ['test/**/*.services.test.ts'], fileParallelism: false }),
      project('browser', { include: ['test/**/*.browser.test.ts'], fileParallelism: false }),
      project('package', {
        include: ['test/**/*.package.test.ts'],
        fileParallelism: false,
        globalSetup: 'test/package/pack.ts',
        testTimeout: 600_000,
        hookTimeout: 600_000,
      }),
    ],
  },
});
