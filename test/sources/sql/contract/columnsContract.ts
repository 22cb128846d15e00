import { sqlSource, tableLookup } from 'graphql-codebook/sql';
import { sql } from 'kysely';
import { describe, expect, onTestFinished, test } from 'vitest';
import { build } from '../../../support/build.js';
import { useDatabase } from '../databases.js';

const UUID = "'0b7e7dee-87ac-4c4e-9d5b-2a1f6c3e8d90'";

/** Each is a column type, two values for it in SQL, and the GraphQL types that can show what the driver reads. */
const whole = (type) => [type, ['7', '0'], ['Int', 'Float', 'ID', 'String']];
const flag = (type, values = ['1', '0']) => [type, values, ['Boolean', 'Int']];
const fraction = (type) => [type, ['0.1', '20'], ['Float', 'String']];
const text = (type) => [type, ["'kg'", "'01'"], ['String', 'ID']];
const big = (type) => [type, ['9007199254740993', '9007199254740992'], ['String', 'ID']];
const date = ['date', ["'2024-02-29'", "'2024-10-01'"], ['String']];

const columnTypes = {
  sqlite: [
    ...['integer', ''].map(whole),
    flag('boolean'),
    ...['real', 'decimal(4, 2)'].map(fraction),
    ...['text', 'char(4)'].map(text),
    date,
  ],
  postgres: [
    ...['smallint', 'integer', 'bigint', 'numeric(10, 0)'].map(whole),
    big('bigint'),
    ['boolean', ['true', 'false'], ['Boolean', 'String']],
    flag('smallint'),
    ['bit(1)', ["b'1'", "b'0'"], ['Int', 'String']],
    ...['decimal(4, 2)', 'numeric', 'real', 'double precision'].map(fraction),
    ['decimal(4, 2)', ['7', '20'], ['Int']],
    ...['text', 'varchar(4)', 'char(4)', 'unit'].map(text),
    ['char(4)', ["'7'", "'0'"], ['Int']],
    ['uuid', [UUID, UUID.replace('0b', '1c')], ['ID', 'String']],
    date,
  ],
  mysql: [
    ...['tinyint', 'int', 'int unsigned', 'bigint', 'int(4) zerofill', 'decimal(10, 0)'].map(whole),
    big('bigint'),
    flag('tinyint(1)'),
    flag('bit(1)'),
    ...['decimal(4, 2)', 'float', 'double', 'double(4, 2)'].map(fraction),
    ['decimal(4, 2)', ['7', '20'], ['Int']],
    ['decimal(5, 2) zerofill', ['0.1', '20'], ['String']],
    ...['varchar(4)', 'char(4)', 'varchar(4) charset gbk', "enum('kg', '01')"].map(text),
    ['char(36)', [UUID, UUID.replace('0b', '1c')], ['ID', 'String']],
    ['year', ['2024', '1999'], ['Int', 'String']],
    date,
    ['datetime', ["'2024-02-29 08:00:00'", "'2024-02-29 00:00:00'"], ['String']],
  ],
};

/** A dictionary's table and a business table have a column of one type, and a join of the two is the right answer. */
export function columnsContract(kind) {
  describe('a value that a field shows has its label, and can be saved back', () => {
    const database = useDatabase(kind, async ({ run }) => {
      if (kind === 'postgres') await run("create type unit as enum ('kg', '01')");
    });

    let tables = 0;
    test.each(columnTypes[kind])('%s holding %s, as %s', async (columnType, [first, second], graphqlTypes) => {
      const [words, things] = [`word${++tables}`, `thing${tables}`];
      await database.run(
        `create table ${words} (kind varchar(9), code ${columnType}, name varchar(9))`,
        `insert into ${words} values ('whole', ${first}, 'First'), ('whole', ${second}, 'Second')`,
        `create table ${things} (id int, code ${columnType})`,
        `insert into ${things} values (1, ${first}), (2, ${second})`,
      );
      const db = database.connect([], { exactValues: true });
      onTestFinished(() => db.destroy());
      const mapping = { table: words, code: 'code', label: 'name' };
      const joined = () =>
        db
          .selectFrom(things)
          .innerJoin(words, `${words}.code`, `${things}.code`)
          .select([`${things}.code`, 'name'])
          .orderBy('id')
          .execute();

      for (const graphqlType of graphqlTypes) {
        for (const type of ['whole', 'live']) {
          const code = `${graphqlType} @dict(type: "${type}")`;
          const { run, codebook } = build(
            `type Thing { code: ${code} }  type Query { things: [Thing] }
             type Mutation { save(id: Int!, code: ${code}): Boolean }`,
            {
              // GraphQL cannot show a Buffer, so the application turns a bit into its number.
              Query: {
                things: async () =>
                  (await joined()).map(({ code }) => ({ code: Buffer.isBuffer(code) ? code[0] : code })),
              },
              Mutation: { save: (_, { id, code }) => save(db, things, id, code, columnType) },
            },
            {
              sources: [sqlSource(db, { layout: { items: { ...mapping, type: 'kind' } } })],
              lookups: { live: tableLookup(db, mapping) },
            },
          );
          const context = `${graphqlType}, from the ${type === 'live' ? 'lookup' : 'source'}`;
          const before = await joined();
          expect(before.map(({ name }) => name)).toEqual(['First', 'Second']);

          const shown = await run('{ things { code codeLabel } }');
          expect(shown, context).toEqual({
            data: { things: before.map(({ name }) => ({ code: expect.anything(), codeLabel: name })) },
          });
          expect(await Promise.all(before.map(({ code }) => codebook.label(type, code))), context).toEqual([
            'First',
            'Second',
          ]);

          await db.updateTable(things).set({ code: null }).execute();
          for (const [at, { code }] of shown.data.things.entries()) {
            const saved = await run(`mutation ($code: ${graphqlType}) { save(id: ${at + 1}, code: $code) }`, {
              variableValues: { code },
            });
            expect(saved, context).toEqual({ data: { save: true } });
          }
          expect(await joined(), context).toEqual(before);
          await codebook.close();
        }
      }
    });
  });
}

/** Writes a value as an application must: only a boolean column takes a boolean, and an untyped one converts nothing. */
async function save(db, table, id, value, columnType) {
  const isNumber = columnType === '' || (typeof value === 'boolean' && columnType !== 'boolean');
  const code = isNumber ? sql.lit(Number(value)) : typeof value === 'boolean' ? sql.lit(value) : value;
  await db.updateTable(table).set({ code }).where('id', '=', id).execute();
  return true;
}
