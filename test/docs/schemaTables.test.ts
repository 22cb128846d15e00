import { readFileSync } from 'node:fs';
import { Kind, parse } from 'graphql';
import { expect, it } from 'vitest';
import { renderSchemaTables } from '../../scripts/schemaTables.js';

const pages = renderSchemaTables();

it.each(pages)('$path has the tables that schema/ gives', ({ text, rendered }) => {
  expect(text, 'Run npm run docs:tables').toBe(rendered);
});

it('has a table for each directive, and for each enum that they take', () => {
  const { definitions } = parse(readFileSync('schema/directives.graphql', 'utf8'));
  const names = definitions.map(({ kind, name }) => `${kind === Kind.DIRECTIVE_DEFINITION ? '@' : ''}${name.value}`);
  expect(names.filter((name) => !pages.some(({ text }) => text.includes(`<!-- schema: ${name} -->`)))).toEqual([]);
});
