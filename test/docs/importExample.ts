import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readBlocks } from './readBlocks.js';

/** The first block of a page that holds `text`. */
export const blockOf = (page, text) =>
  readBlocks(readFileSync(join('docs', page), 'utf8')).find(({ code }) => code.includes(text)).code;

/** Imports a TypeScript example as a module, from a place where it finds the repository's packages. */
export async function importExample(page, text) {
  // Git ignores this folder.
  mkdirSync('test/generated', { recursive: true });
  const folder = mkdtempSync(resolve('test/generated/example-'));
  try {
    writeFileSync(join(folder, 'example.ts'), blockOf(page, text));
    return await import(join(folder, 'example.ts'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
