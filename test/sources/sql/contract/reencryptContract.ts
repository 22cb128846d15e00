import { createCodebook } from 'graphql-codebook';
import { reencryptTable } from 'graphql-codebook/sql';
import { CamelCasePlugin, sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { useDatabase } from '../databases.js';

const [oldKey, newKey] = ['old', 'new'].map((id, n) => ({ id, secret: Buffer.alloc(32, n) }));
const before = createCodebook({ encryption: { keys: [oldKey] } });
const during = createCodebook({ encryption: { keys: [newKey, oldKey], allowPlaintext: true } });
const after = createCodebook({ encryption: { keys: [newKey] } });

const bytes = (kind, hex) => (kind === 'postgres' ? `'\\x${hex}'` : `x'${hex}'`);
const uuidOf = (n) => `'0000000${n}-0000-4000-8000-000000000000'`;

/** A column type, and three keys of it in SQL. */
const keyTypes = (kind) => [
  ['bigint', ['9007199254740992', '9007199254740993', '-9']],
  ['varchar(9)', ["'王'", "'10'", "'o''x'"]],
  ['date', ["'2024-02-29'", "'2024-10-01'", "'1999-01-01'"]],
  [
    { sqlite: 'blob', postgres: 'bytea', mysql: 'binary(2)' }[kind],
    ['ff00', '00ff', '8081'].map((hex) => bytes(kind, hex)),
  ],
  kind === 'sqlite' ? ['', ['10', '9', "'a'"]] : [kind === 'postgres' ? 'uuid' : 'char(36)', [1, 2, 3].map(uuidOf)],
];

export function reencryptContract(kind) {
  describe('reencryptTable', () => {
    const database = useDatabase(kind);
    let tables = 0;

    async function tableOf(phones, phoneType = 'varchar(200)', suffix = '') {
      const table = `person${++tables}`;
      await database.run(`create table ${table} (id int primary key, phone ${phoneType}, home_note text) ${suffix}`);
      await database.insert(
        table,
        ['id', 'phone'],
        phones.map((phone, n) => [n + 1, phone]),
      );
      const read = async (column = 'phone') =>
        (await database.db.selectFrom(table).select(column).orderBy('id').execute()).map((row) => row[column]);
      const set = (id, values) => database.db.updateTable(table).set(values).where('id', '=', id).execute();
      return { table, read, set, options: { table, key: 'id', columns: { phone: 'phone' } } };
    }

    test('brings old keys and plaintext under the first key, and leaves the rest as it is', async () => {
      const kept = [after.encrypt('c', 'phone'), null, '', before.encrypt('d', 'other'), 'gcb1:old:cut'];
      const { read, options } = await tableOf([before.encrypt('a', 'phone'), "乙😀'\\?", ...kept]);
      const progress = [];

      const result = await reencryptTable(database.db, during, {
        ...options,
        batchSize: 3,
        onProgress: (step) => progress.push(step),
      });
      expect(result).toEqual({ changed: 2, unchanged: 3, failed: [6, 7] });
      expect(progress).toEqual([
        { changed: 2, unchanged: 1, failed: 0, total: 7 },
        { changed: 2, unchanged: 3, failed: 1, total: 7 },
        { changed: 2, unchanged: 3, failed: 2, total: 7 },
      ]);
      const stored = await read();
      expect(stored.slice(0, 2).map((value) => after.decrypt(value, 'phone'))).toEqual(['a', "乙😀'\\?"]);
      expect(stored.slice(2)).toEqual(kept);

      expect(await reencryptTable(database.db, during, options)).toEqual({ changed: 0, unchanged: 5, failed: [6, 7] });
      expect(await read()).toEqual(stored);
    });

    test("opens another system's values, in several columns, under the application's naming", async () => {
      const legacy = (stored) => stored.match(/^ENC_(.*)/)[1];
      const codebook = createCodebook({ encryption: { keys: [newKey], legacy } });
      const { table, read, set } = await tableOf(['ENC_1', 'damaged']);
      for (const id of [1, 2]) await set(id, { home_note: `ENC_note ${id}` });

      const db = database.connect([new CamelCasePlugin()]);
      const result = await reencryptTable(db, codebook, {
        table,
        key: 'id',
        columns: { phone: 'phone', homeNote: null },
      });
      expect(result).toEqual({ changed: 1, unchanged: 0, failed: [2] });
      expect((await read('home_note')).map((note) => after.decrypt(note))).toEqual(['note 1', 'note 2']);
      expect(await read()).toEqual([expect.stringMatching(/^gcb1:new:/), 'damaged']);
    });

    test('keeps what is saved between its read and its write, even if only the case differs', async () => {
      const { table, read, set, options } = await tableOf(['abc', 'second', 'third', 'fourth']);
      const saved = after.encrypt('edited', 'phone');
      let hasEdited = false;
      const db = database.connect([], {
        async afterQuery({ sql }) {
          if (hasEdited || !/limit/.test(sql) || /octet_length/.test(sql)) return;
          hasEdited = true;
          await set(1, { phone: 'ABC' });
          await set(2, { phone: saved });
          await database.run(`delete from ${table} where id = 3`);
        },
      });

      expect(await reencryptTable(db, during, options)).toEqual({ changed: 2, unchanged: 2, failed: [] });
      const stored = await read();
      expect(stored.map((value) => after.decrypt(value, 'phone'))).toEqual(['ABC', 'edited', 'fourth']);
      expect(stored[1]).toBe(saved);
    });

    test('stops when onProgress throws, and finishes on the next run', async () => {
      const { options } = await tableOf(['a', 'b', 'c']);
      const onProgress = () => Promise.reject(new Error('Enough'));
      await expect(reencryptTable(database.db, during, { ...options, batchSize: 2, onProgress })).rejects.toThrow(
        'Enough',
      );
      expect(await reencryptTable(database.db, during, options)).toEqual({ changed: 1, unchanged: 2, failed: [] });
    });

    test.each(keyTypes(kind))('walks a key of the type "%s"', async (type, keys) => {
      const table = `keyed${++tables}`;
      await database.run(
        `create table ${table} (id ${type} primary key, phone text)`,
        `insert into ${table} values ${keys.map((key) => `(${key}, 'same')`)}`,
      );
      const options = { table, key: 'id', columns: { phone: 'phone' }, batchSize: 1 };
      expect(await reencryptTable(database.db, during, options)).toEqual({ changed: 3, unchanged: 0, failed: [] });
      expect(new Set((await reencryptTable(database.db, before, options)).failed).size).toBe(3);
    });

    test('refuses a key that would pass over rows, and a codebook without keys', async () => {
      const { read, options } = await tableOf(['a', 'b']);
      await expect(reencryptTable(database.db, during, { ...options, key: 'home_note' })).rejects.toThrow(
        /share a key/,
      );
      await expect(reencryptTable(database.db, createCodebook({}), options)).rejects.toThrow(/options\.encryption/);
      await expect(reencryptTable(database.db, during, { ...options, columns: { fone: '' } })).rejects.toThrow(/fone/);
      expect(await read()).toEqual(['a', 'b']);
    });

    describe.skipIf(kind === 'sqlite')('where a column has a width', () => {
      /** With no strict mode and no transactions, MySQL would cut a value for good. */
      async function careless(run) {
        return database.db.connection().execute(async (connection) => {
          if (kind === 'mysql') await sql`set sql_mode = ''`.execute(connection);
          return run(connection);
        });
      }
      const engine = kind === 'mysql' ? 'engine = MyISAM charset = utf8mb4' : '';

      test('changes nothing until the longest value fits, and says what it needs', async () => {
        const phones = ['1', '2', '王'.repeat(10)];
        const needed = during.encrypt(phones[2], 'phone').length;
        const narrow = await tableOf(phones, `varchar(${needed - 1})`, engine);
        await expect(careless((db) => reencryptTable(db, during, { ...narrow.options, batchSize: 1 }))).rejects.toThrow(
          `columns.phone: It holds ${needed - 1} characters, and its longest value needs ${needed}.`,
        );
        expect(await narrow.read()).toEqual(phones);

        const wide = await tableOf(phones, `varchar(${needed})`, engine);
        expect(await careless((db) => reencryptTable(db, during, wide.options))).toMatchObject({ changed: 3 });
      });

      test('leaves a value that is saved during the run and would not fit', async () => {
        const { read, set, options } = await tableOf(['1', '2'], 'varchar(60)', engine);
        const onProgress = () => set(2, { phone: '9'.repeat(50) });
        const result = await careless((db) => reencryptTable(db, during, { ...options, batchSize: 1, onProgress }));
        expect(result).toEqual({ changed: 1, unchanged: 0, failed: [2] });
        expect((await read())[1]).toBe('9'.repeat(50));
      });

      test.each(['bigint', kind === 'mysql' ? 'binary(200)' : 'char(200)'])('refuses a %s', async (type) => {
        const { options } = await tableOf(['13900001111'], type);
        await expect(careless((db) => reencryptTable(db, during, options))).rejects.toThrow(/varchar or text/);
      });
    });
  });
}
