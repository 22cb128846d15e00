import { makeExecutableSchema } from '@graphql-tools/schema';
import { parse } from 'graphql';
import { compileQuery } from 'graphql-jit';
import { describe, expect, it } from 'vitest';
import { faults, plain } from '../support/build.js';
import { createSchool } from './createSchool.js';
import { serverContract } from './serverContract.js';

/** Compiles each query once, as servers do. */
function compilerFor({ codebook, typeDefs, resolvers }) {
  const schema = codebook.apply(makeExecutableSchema({ typeDefs, resolvers }));
  const compiled = new Map();
  return (query) => compiled.get(query) ?? compiled.set(query, compileQuery(schema, parse(query))).get(query);
}

describe('graphql-jit', () => {
  serverContract((school) => {
    const compile = compilerFor(school);
    return async (query, { variables, caller }) => plain(await compile(query).query(undefined, { caller }, variables));
  });

  describe.each([
    ['no variables', '{ students(status: "A") { statusLabel teacherName phone } }', undefined],
    [
      'one variables object',
      'query ($s: String) { students(status: $s) { statusLabel teacherName phone } }',
      { s: 'A' },
    ],
  ])('one compiled query with %s', (_, query, variables) => {
    it.each([
      ['one reused context', {}],
      ['no context', undefined],
    ])('remembers no permission, label or lookup between runs with %s', async (_, context) => {
      let isAllowed = true;
      const school = createSchool({ scope: undefined, can: () => isAllowed });
      const compiled = compilerFor(school)(query);
      const run = async () => plain(await compiled.query(undefined, context, variables)).data.students;
      expect(await run()).toEqual([{ statusLabel: 'Active', teacherName: 'Ms Li', phone: '13812345678' }]);
      isAllowed = false;
      school.teachers.items[0].label = 'Dr Li';
      await school.renameActive('Enrolled');
      expect(await run()).toEqual([{ statusLabel: 'Enrolled', teacherName: 'Dr Li', phone: '138****5678' }]);
    });

    it('asks for the permission once in each of two runs that overlap on one context', async () => {
      const answers = [true, false];
      const compiled = compilerFor(createSchool({ can: async () => answers.shift() }))(query);
      const context = {};
      const results = await Promise.all([1, 2].map(() => compiled.query(undefined, context, variables)));
      expect(results.map(({ data }) => data.students[0].phone).sort()).toEqual(['138****5678', '13812345678']);
    });
  });

  it('checks a subscription argument, and begins anew for each event', async () => {
    const school = createSchool();
    const context = { caller: 'staff' };
    async function* subscribe() {
      yield { changed: school.students[0] };
      context.caller = 'guest';
      await school.renameActive('Enrolled');
      yield { changed: school.students[0] };
    }
    school.typeDefs.push('type Subscription { changed(status: String @dict(type: "status")): Student }');
    school.resolvers.Subscription = { changed: { subscribe } };
    // graphql-jit gives `subscribe` the operation's variables in place of its arguments, so the names must agree.
    const compiled = compilerFor(school)(
      'subscription ($status: String) { changed(status: $status) { statusLabel phone } }',
    );

    expect(faults(await compiled.subscribe(undefined, context, { status: 'X' }))).toEqual(['changed: BAD_USER_INPUT']);
    const events = [];
    for await (const event of await compiled.subscribe(undefined, context, { status: 'A' })) events.push(plain(event));
    expect(events).toEqual([
      { data: { changed: { statusLabel: 'Active', phone: '13812345678' } } },
      { data: { changed: { statusLabel: 'Enrolled', phone: '138****5678' } } },
    ]);
  });
});
