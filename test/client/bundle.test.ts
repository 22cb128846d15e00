import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, it } from 'vitest';

async function bundle(entry, external = []) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    splitting: true,
    outdir: '/',
    minify: true,
    format: 'esm',
    platform: 'browser',
    external,
    metafile: true,
    write: false,
  });
  return { outputFiles, inputs: Object.keys(metafile.inputs) };
}

it('keeps the client within 4 kB, minified and gzipped, beside one small part that it loads on first use', async () => {
  const [client, ...rest] = (await bundle('src/client/index.ts')).outputFiles;
  expect(gzipSync(client.contents).length).toBeLessThanOrEqual(4000);
  expect(client.text).not.toMatch(/\bfrom"/);
  expect(rest).toHaveLength(1);
  expect(gzipSync(rest[0].contents).length).toBeLessThanOrEqual(700);
});

it.each([
  ['src/client/index.ts', []],
  ['src/client/vue/index.ts', ['vue']],
  ['src/client/react/index.ts', ['react']],
])('bundles %s with no server code and no package but %j', async (entry, external) => {
  const { inputs } = await bundle(entry, external);
  expect(inputs).toContain(entry);
  expect(inputs.filter((path) => !/^src\/(client|shared)\//.test(path))).toEqual([]);
});
