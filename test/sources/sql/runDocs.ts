import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { transformSync } from 'esbuild';
import { readBlocks } from '../../docs/readBlocks.js';

/** The first TypeScript example of a page that holds `text`. */
export function exampleOf(page, text) {
  const blocks = readBlocks(readFileSync(new URL(`../../../docs/${page}`, import.meta.url), 'utf8'));
  return blocks.find(({ language, code }) => language === 'ts' && code.includes(text)).code;
}

/** Runs that example, and gives what it exports. */
export function exportsOf(page, text, env = {}) {
  const { code } = transformSync(exampleOf(page, text), { loader: 'ts', format: 'cjs' });
  const module = { exports: {} };
  new Function('module', 'require', 'process', code)(module, createRequire(import.meta.url), { env });
  return module.exports;
}

/** Runs the manual's own example of a connection, and gives its `db`. */
export function connectAsInDocs(kind, address) {
  const dialect = { postgres: 'PostgresDialect', mysql: 'MysqlDialect', sqlite: 'DATABASE_FILE' }[kind];
  return exportsOf('sql.md', dialect, { DATABASE_URL: address, DATABASE_FILE: address }).db;
}
