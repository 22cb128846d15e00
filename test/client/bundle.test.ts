import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, it } from 'vitest';

async function bundle(entry, external = []) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    external,
    metafile: true,
    write: false,
  });
  return { gzipped: gzipSync(outputFiles[0].contents).length, inputs: Object.keys(metafile.inputs) };
}

it('keeps the client within 3.5 kB, minified and gzipped', async () => {
  expect((await bundle('src/client/index.ts')).gzipped).toBeLessThanOrEqual(3500);
});

it.each([
  ['src/client/index.ts', []],
  ['src/client/vue/index.ts', ['vue']],
  ['src/client/react/index.ts', ['react']],
])('bundles %s with no server code and no package but %j', async (entry, external) => {
  const { inputs } = await bundle(entry, external);
  expect(inputs).toContain(entry);
  expect(inputs.filter((path) => !path.startsWith('src/client/'))).toEqual([]);
});
