import { AsyncLocalStorage } from 'node:async_hooks';
import { tableLookup } from 'graphql-codebook/sql';
import { describe, expect, it } from 'vitest';
import { build, deferred } from '../../../support/build.js';
import { useDatabase } from '../databases.js';

const SDL = `
  type Query { course(teacher: Int): Course }
  type Mutation { hire(id: Int, name: String): Course }
  type Course { teacher: Int @dict(type: "teacher") }`;

/** `tableLookup` with a function for its database, in an application that gives each request a transaction. */
export function transactionContract(kind) {
  describe.each([undefined, 60_000])('a lookup in transactions, with the ttl %s,', (ttl) => {
    const database = useDatabase(kind, ({ run }) =>
      run('create table teacher (id integer primary key, name varchar(20))', "insert into teacher values (1, 'Li')"),
    );

    function start() {
      const transactions = new AsyncLocalStorage();
      const current = () => transactions.getStore() ?? database.db;
      const teacher = tableLookup(current, { table: 'teacher', code: 'id', label: 'name', ttl });
      async function hire(_, row) {
        await current().insertInto('teacher').values(row).execute();
        return { teacher: row.id };
      }
      const resolvers = { Query: { course: (_, args) => args }, Mutation: { hire } };
      const { run, codebook } = build(SDL, resolvers, { lookups: { teacher } });
      return {
        codebook,
        transactions,
        read: async (id) => (await run(`{ course(teacher: ${id}) { teacherLabel } }`)).data.course.teacherLabel,
        hire: async (id) => (await run(`mutation { hire(id: ${id}, name: "New") { teacherLabel } }`)).data.hire,
        inTransaction: (work) => database.db.transaction().execute((trx) => transactions.run(trx, work)),
      };
    }

    it('gives labels while transactions hold every connection, and other requests wait for one', async () => {
      const { read, inTransaction } = start();
      const poolSize = kind === 'sqlite' ? 1 : 10;
      const [allOpen, go] = [deferred(), deferred()];
      let open = 0;
      const inside = Array.from({ length: poolSize }, () =>
        inTransaction(async () => {
          if (++open === poolSize) allOpen.resolve();
          await go.promise;
          return read(1);
        }),
      );
      await allOpen.promise;
      const outside = [1, 1, 1, 1].map(read);
      setImmediate(go.resolve);
      expect(await Promise.all([...inside, ...outside])).toEqual(Array(poolSize + 4).fill('Li'));
    });

    it('labels a row that the transaction has inserted, before and after the commit', async () => {
      const { read, hire, inTransaction } = start();
      expect(await inTransaction(() => hire(2))).toEqual({ teacherLabel: 'New' });
      expect(await read(2)).toBe('New');
    });

    it('looks past a miss that is cached, and keeps nothing of a transaction that is rolled back', async () => {
      const { read, hire, inTransaction } = start();
      expect(await read(3)).toBe(null);
      const undone = inTransaction(async () => Promise.reject([await hire(3), await hire(4)]));
      await expect(undone).rejects.toEqual([{ teacherLabel: 'New' }, { teacherLabel: 'New' }]);
      expect([await read(3), await read(4)]).toEqual([null, null]);
    });

    it('caches nothing of a transaction that is given in place of the function', async () => {
      const trx = await database.db.startTransaction().execute();
      const teacher = tableLookup(trx, { table: 'teacher', code: 'id', label: 'name', ttl });
      const { codebook } = build(SDL, {}, { lookups: { teacher } });
      await trx.updateTable('teacher').set({ name: 'Undone' }).execute();
      expect(await codebook.label('teacher', 1)).toBe('Undone');
      await trx.rollback().execute();
      expect(codebook.stats().items).toBe(0);
    });

    it('keeps calls of codebook.label apart that are made together inside and outside a transaction', async () => {
      const { codebook, transactions } = start();
      const trx = await database.db.startTransaction().execute();
      await trx.insertInto('teacher').values({ id: 5, name: 'Secret' }).execute();
      const inside = transactions.run(trx, () => codebook.label('teacher', 5));
      const outside = codebook.label('teacher', 5);
      expect(await inside.finally(() => trx.rollback().execute())).toBe('Secret');
      expect(await outside).toBeUndefined();
    });

    it('shares what it reads outside a transaction only if it has a ttl', async () => {
      const { read } = start();
      await read(1);
      expect(await database.queriesOf(() => read(1))).toHaveLength(ttl ? 0 : 1);
    });
  });
}
