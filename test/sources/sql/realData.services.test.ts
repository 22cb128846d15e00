import { makeExecutableSchema } from '@graphql-tools/schema';
import { parse } from 'csv-parse/sync';
import { graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { sqlSource } from 'graphql-codebook/sql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readRealTable, testsRealTables } from '../../support/realTables.js';
import { useDatabase } from './databases.js';
import { frameworkTables } from './frameworkTables.js';

const NUMBER_COLUMN = /^(id|dict_id|dict_code|sort|dict_sort|deleted)$/;

const read = (layout, table) => parse(readRealTable(`${layout}.${table}.csv`), { columns: true });

const frameworks = [
  {
    layout: 'ruoyi',
    types: 'sys_dict_type',
    items: 'sys_dict_data',
    code: 'dict_value',
    label: 'dict_label',
    count: 29,
  },
  {
    layout: 'ruoyi-vue-pro',
    types: 'system_dict_type',
    items: 'system_dict_data',
    code: 'value',
    label: 'label',
    count: 1036,
  },
];

describe.runIf(testsRealTables).each(['postgres', 'mysql'])('%s', (kind) => {
  const database = useDatabase(kind, async ({ run, insert }) => {
    for (const { layout, types, items } of frameworks) {
      await run(...frameworkTables(kind)[layout]);
      for (const table of [types, items]) {
        const rows = read(layout, table);
        const columns = Object.keys(rows[0]);
        const valuesOf = (row) => columns.map((name) => (NUMBER_COLUMN.test(name) ? Number(row[name]) : row[name]));
        await insert(table, columns, rows.map(valuesOf));
      }
    }
  });

  test.each(frameworks)(
    'translates all $count items of $layout in one load',
    async ({ layout, items, code, label, count }) => {
      const rows = read(layout, items);
      expect(rows).toHaveLength(count);
      const source = sqlSource(database.db, { layout });
      const codebook = createCodebook({ sources: [source] });
      onTestFinished(() => codebook.close());

      const fields = rows.map((row, n) => `f${n}: String @dict(type: ${JSON.stringify(row.dict_type)})`);
      const schema = codebook.apply(
        makeExecutableSchema({
          typeDefs: [codebook.typeDefs, `type Row { ${fields.join('\n')} } type Query { row: Row }`],
          resolvers: { Query: { row: () => Object.fromEntries(rows.map((row, n) => [`f${n}`, row[code]])) } },
        }),
      );
      const listed = (await source.list({})).map(({ type }) => type);
      expect(listed).toEqual(expect.arrayContaining(rows.map((row) => row.dict_type)));

      const queries = await database.queriesOf(async () => {
        const selection = rows.map((_, n) => `f${n}Item { label enabled }`).join(' ');
        const expected = rows.map((row, n) => [`f${n}Item`, { label: row[label], enabled: row.status === '0' }]);
        const result = await graphql({ schema, source: `{ row { ${selection} } }` });
        expect(result).toEqual({ data: { row: Object.fromEntries(expected) } });
      });
      expect(queries).toHaveLength(2);
    },
  );
});
