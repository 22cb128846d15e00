import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileSource } from 'graphql-codebook/files';
import { afterAll } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'codebook-files-'));
afterAll(() => rmSync(root, { recursive: true }));

/** Writes a file in a folder of its own. */
export function save(name, content) {
  const path = join(mkdtempSync(join(root, 'case-')), name);
  writeFileSync(path, content);
  return path;
}

export async function read(name, content, options = {}) {
  const source = fileSource(save(name, content), options);
  const types = (await source.list({})).map(({ type }) => type);
  return source.load(types, {});
}

export async function readItems(name, content, options = {}) {
  return (await read(name, content, options))[0].items;
}
