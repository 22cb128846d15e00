import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { sqlStore, tableLookup } from 'graphql-codebook/sql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useDatabase } from '../databases.js';

const sdl = `
  type Student { gender: Int @dict(type: "gender")  teacherId: ID @dict(type: "teacher") }
  type Query { students: [Student!]! }`;
const students = Array.from({ length: 1000 }, (_, n) => ({ gender: 0, teacherId: n === 1 ? '2abc' : n + 1 }));
const admin = { permissions: ['dict:write'] };

export function queriesContract(kind) {
  describe('through GraphQL', () => {
    const database = useDatabase(kind, async ({ run, insert }) => {
      await run('create table teacher (id int primary key, name varchar(20))');
      await insert(
        'teacher',
        ['id', 'name'],
        students.map((_, n) => [n + 1, `Teacher ${n + 1}`]),
      );
    });

    function serve() {
      const store = sqlStore(database.db);
      const codebook = createCodebook({
        sources: [store],
        lookups: { teacher: tableLookup(database.db, { table: 'teacher', code: 'id', label: 'name' }) },
        access: { teacher: true },
        scope: ({ tenant }) => ({ tenant }),
        can: ({ permissions = [] }, permission) => permissions.includes(permission),
      });
      onTestFinished(() => codebook.close());
      const resolvers = { Query: { students: () => students } };
      const schema = codebook.apply(makeExecutableSchema({ typeDefs: [codebook.typeDefs, sdl], resolvers }));
      return { store, ask: (source, contextValue = {}) => graphql({ schema, source, contextValue }) };
    }

    test('labels a 1,000-row page with one query, and searches the table', async () => {
      const { ask } = serve();
      expect(await ask('{ dict(type: "teacher", search: "R 99", limit: 2, offset: 1) { code } }')).toEqual({
        data: { dict: [{ code: '990' }, { code: '991' }] },
      });
      const queries = await database.queriesOf(async () => {
        const { data } = await ask('{ students { teacherIdLabel } }');
        expect(data.students.map((row) => row.teacherIdLabel)).toEqual(
          students.map((_, n) => (n === 1 ? null : `Teacher ${n + 1}`)),
        );
      });
      expect(queries).toHaveLength(1);
    });

    test('refuses a dictionary that a lookup would hide', async () => {
      const { ask, store } = serve();
      const { errors } = await ask('mutation { createDictType(type: "teacher") { type } }', admin);
      expect(errors[0].extensions.code).toBe('CONFLICT');
      expect(await store.editor.read('teacher')).toBeUndefined();
    });

    test('shows each edit in the next query, to the tenants that it concerns', async () => {
      const { ask, store } = serve();
      const label = async (tenant?) =>
        (await ask('{ students { genderLabel } }', { tenant })).data.students[0].genderLabel;
      const create = (text) =>
        `mutation { createDictItem(type: "gender", item: { code: "0", label: "${text}" }) { version } }`;

      await ask('mutation { createDictType(type: "gender") { type } }', admin);
      expect(await label()).toBeNull();
      const { version } = (await ask(create('Female'), admin)).data.createDictItem;
      expect([await label(), await label('a'), await label('b')]).toEqual(['Female', 'Female', 'Female']);

      await ask(create('Girl'), { ...admin, tenant: 'a' });
      await store.editor.updateItem({ type: 'gender', code: '0', version, changes: { label: '女' } });
      expect([await label(), await label('a'), await label('b')]).toEqual(['女', 'Girl', '女']);

      const outdated = `mutation { deleteDictItem(type: "gender", code: "0", version: "${version}") }`;
      expect((await ask(outdated, admin)).errors[0].extensions.code).toBe('CONFLICT');
      expect((await ask(create('Mine'), { tenant: 'b' })).errors[0].extensions.code).toBe('FORBIDDEN');
      expect(await label('b')).toBe('女');
    });
  });
}
