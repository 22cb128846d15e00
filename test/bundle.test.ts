import { build } from 'esbuild';
import { expect, it } from 'vitest';

it('bundles the core to 300 kB or less, with no add-on and no file parser', async () => {
  const { metafile } = await build({
    entryPoints: ['src/index.ts'],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format: 'esm',
    platform: 'node',
    plugins: [
      {
        name: 'without graphql and lazy imports',
        setup: ({ onResolve }) =>
          onResolve({ filter: /./ }, ({ path, kind }) =>
            /^graphql(\/|$)/.test(path) || kind === 'dynamic-import' ? { path, external: true } : undefined,
          ),
      },
    ],
  });
  const [{ bytes }] = Object.values(metafile.outputs);
  expect(bytes).toBeLessThanOrEqual(300_000);
  expect(Object.keys(metafile.inputs).filter((path) => /addons|csv-parse|saxen/.test(path))).toEqual([]);
});
