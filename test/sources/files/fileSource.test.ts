import { rmSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fileSource } from 'graphql-codebook/files';
import { expect, it } from 'vitest';
import { save } from './scratch.js';

const text = 'code,label\n1,A\n';

it('has a name that hides the folder and differs between files', () => {
  const [one, other] = ['secret/t.csv', 'hidden/t.csv'].map((path) => fileSource(path).name);
  expect(one).toMatch(/^t\.csv-[\da-f]{6}$/);
  expect(other).not.toBe(one);
  expect(fileSource(pathToFileURL('secret/t.csv')).name).toBe(one);
  expect(fileSource('t.csv', { name: 'sheet', ttl: 5 })).toMatchObject({ name: 'sheet', ttl: 5, shared: true });
});

it('leaves out the types that it lacks', async () => {
  expect(await fileSource(save('t.csv', text)).load(['__proto__', 'other'], {})).toEqual([]);
});

it('reads an edit at the next load, and fails while the file is broken or gone', async () => {
  const path = save('t.csv', text);
  const source = fileSource(path);
  const label = async () => (await source.load(['t'], {}))[0].items[0].label;
  expect(await label()).toBe('A');
  writeFileSync(path, '');
  await expect(label()).rejects.toThrow('no items');
  rmSync(path);
  await expect(label()).rejects.toThrow(`${path}: The file does not exist.`);
  writeFileSync(path, 'code,label\n1,B\n');
  expect(await label()).toBe('B');
});

it('does not parse a file again that was saved with the same content', async () => {
  const path = save('t.csv', text);
  const source = fileSource(path);
  const [before] = await source.load(['t'], {});
  writeFileSync(path, text);
  expect((await source.load(['t'], {}))[0]).toBe(before);
});

it('refuses a folder, and a file over the limit', async () => {
  const path = save('t.csv', text);
  await expect(fileSource(dirname(path)).list({})).rejects.toThrow('This is not a file');
  await expect(fileSource(path, { maxBytes: 14 }).list({})).rejects.toThrow('has 15 bytes; the limit is 14');
  truncateSync(path, 10 * 2 ** 20 + 1);
  await expect(fileSource(path).list({})).rejects.toThrow('the limit is 10485760. Raise `maxBytes`');
  await expect(fileSource(path).list({})).rejects.toThrow(/`cache.maxItems`.*lookup/);
});

it('names every mistake in the options at once', () => {
  const build = () => fileSource('', { encoding: 'ansi', wach: true, maxBytes: 0, columns: { lable: 'x', code: 1 } });
  expect(build).toThrow(/6 mistakes.*\.path.*\.code: It is 1.*\.lable.*"label".*\.encoding.*\.maxBytes.*\.wach/s);
});
