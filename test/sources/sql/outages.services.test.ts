import { sqlSource, sqlStore, tableLookup } from 'graphql-codebook/sql';
import { sql } from 'kysely';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openDatabase } from '../../../example/openDatabase.js';
import { build, faults } from '../../support/build.js';
import { useDatabase } from './databases.js';
import { connectAsInDocs } from './runDocs.js';
import { startProxy } from './startProxy.js';

const LOAD_TIMEOUT = 1000;
const soon = (check) => vi.waitFor(check, { timeout: 15_000, interval: 20 });

describe.each(['postgres', 'mysql'])('%s', (kind) => {
  const database = useDatabase(kind, async ({ run, db }) => {
    await run(
      'create table word (kind varchar(9), code varchar(9), name varchar(9))',
      "insert into word values ('gender', '0', 'Female')",
      'create table teacher (id int primary key, name varchar(9))',
      "insert into teacher values (1, 'Wang')",
    );
    const { editor } = sqlStore(db);
    await editor.createType({ type: 'grade' });
    await editor.createItem({ type: 'grade', item: { code: '1', label: 'First' } });
  });

  /** An application behind a proxy. An `error` event that nothing hears, which would end its process, fails the test. */
  async function serve(connect = (url) => connectAsInDocs(kind, url)) {
    const crashes = vi.fn();
    process.on('uncaughtExceptionMonitor', crashes);
    const logs = vi.spyOn(console, 'error').mockImplementation(() => {});
    const proxy = await startProxy(database.address);
    const db = await connect(proxy.url);
    const { run, codebook } = build(
      `type Student { name: String  gender: Int @dict(type: "gender")  grade: Int @dict(type: "grade")
         teacher: ID @dict(type: "teacher") }
       type Query { student: Student }`,
      { Query: { student: () => ({ name: 'Li', gender: 0, grade: 1, teacher: 1 }) } },
      {
        sources: [
          sqlSource(db, { layout: { items: { table: 'word', type: 'kind', code: 'code', label: 'name' } } }),
          sqlStore(db),
        ],
        lookups: { teacher: tableLookup(db, { table: 'teacher', code: 'id', label: 'name' }) },
        cache: { loadTimeout: LOAD_TIMEOUT },
      },
    );
    onTestFinished(async () => {
      await Promise.all([codebook.close(), proxy.close()]);
      await db.destroy().catch(() => {});
      logs.mockRestore();
      process.off('uncaughtExceptionMonitor', crashes);
      expect(crashes).not.toHaveBeenCalled();
    });
    return { proxy, db, run, teacher: () => run('{ student { name teacherLabel } }') };
  }

  const labelled = { data: { student: { name: 'Li', teacherLabel: 'Wang' } } };

  function expectOnlyTheLabelLost(result) {
    expect(result.data).toEqual({ student: { name: 'Li', teacherLabel: null } });
    expect(faults(result)).toEqual(['student.teacherLabel: DICT_UNAVAILABLE']);
  }

  describe.each([
    ['the manual', undefined],
    ['the demo', openDatabase],
  ])('with the pool of %s', (_, connect) => {
    test.each(['resetAndDestroy', 'end'])('outlives idle and busy connections that close by %s', async (how) => {
      const { proxy, teacher } = await serve(connect);
      await soon(async () => expect(await teacher()).toEqual(labelled));

      proxy.drop(how);
      expectOnlyTheLabelLost(await teacher());
      proxy.restore();
      await soon(async () => expect(await teacher()).toEqual(labelled));

      proxy.hang();
      const busy = teacher();
      await soon(() => expect(proxy.waiting()).toBe(1));
      proxy.drop(how);
      expectOnlyTheLabelLost(await busy);
      proxy.restore();
      await soon(async () => expect(await teacher()).toEqual(labelled));
    });
  });

  test('answers the next request after a first connection that hangs for good', async () => {
    const { proxy, run } = await serve();
    const query = '{ student { genderLabel gradeLabel teacherLabel } }';
    proxy.hang();
    expect(faults(await run(query))).toHaveLength(3);
    proxy.restore();
    expect(await run(query)).toEqual({
      data: { student: { genderLabel: 'Female', gradeLabel: 'First', teacherLabel: 'Wang' } },
    });
  });

  test('comes back by itself after every one of its calls has hung for good', async () => {
    const { proxy, teacher } = await serve();
    proxy.hang();
    for (const result of await Promise.all(Array.from({ length: 30 }, teacher))) expectOnlyTheLabelLost(result);
    expect(proxy.waiting()).toBeLessThanOrEqual(3);
    proxy.restore();
    await soon(async () => expect(await teacher()).toEqual(labelled));
  });

  test('leaves the pool to the application while a table is locked', async () => {
    const { db, teacher } = await serve();
    await soon(async () => expect(await teacher()).toEqual(labelled));
    const [lock, unlock] = {
      postgres: [['begin', 'lock table teacher'], 'commit'],
      mysql: [['lock tables teacher write'], 'unlock tables'],
    }[kind];

    await database.db.connection().execute(async (holder) => {
      for (const statement of lock) await sql.raw(statement).execute(holder);
      try {
        for (const _ of ['at once', 'again']) {
          for (const result of await Promise.all(Array.from({ length: 30 }, teacher))) expectOnlyTheLabelLost(result);
        }
        expect(await db.selectFrom('word').select('name').execute()).toEqual([{ name: 'Female' }]);
      } finally {
        await sql.raw(unlock).execute(holder);
      }
    });
    await soon(async () => expect(await teacher()).toEqual(labelled));
  });
});
