import { createCodebook } from 'graphql-codebook';
import { createSheets } from 'graphql-codebook/sheets';
import { expect, it, vi } from 'vitest';

vi.mock('read-excel-file/universal', () => Promise.reject(new Error('Cannot find package')));
vi.mock('write-excel-file/node', () => Promise.reject(new Error('Cannot find package')));

const codebook = createCodebook();
const typeDefs = 'type Query { all: [Row] } type Row { name: String } input In { name: String }';
const sheets = createSheets(
  codebook,
  codebook.createSchema({ typeDefs, resolvers: { Query: { all: () => [{ name: 'A' }] } } }),
);

it('needs no package for CSV', async () => {
  const file = await (await sheets.export({ query: '{ all { name } }', format: 'csv' })).blob();
  expect(await sheets.import({ type: 'In', file })).toEqual({ rows: [{ name: 'A' }], errors: [] });
});

it('names the package that xlsx needs', async () => {
  await expect(sheets.template({ type: 'In' })).rejects.toThrow('npm install write-excel-file@4');
  await expect(sheets.import({ type: 'In', file: Buffer.from('PK\x03\x04') })).rejects.toThrow(
    'npm install read-excel-file@9',
  );
});
