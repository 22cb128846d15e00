import { createRequire } from 'node:module';
import { makeExecutableSchema } from '@graphql-tools/schema';
import SchemaBuilder from '@pothos/core';
import { createCodebook } from 'graphql-codebook';
import graphqlFields from 'graphql-fields';
import { parseResolveInfo } from 'graphql-parse-resolve-info';
import Libsql from 'libsql';
import { describe, expect, it, onTestFinished } from 'vitest';
import { faults, gender, memoryLookup, mistakesOf } from '../support/build.js';
import { sendTo } from './sendTo.js';

// drizzle-graphql's ES build would take another build of graphql than the rest.
const require = createRequire(import.meta.url);
const { buildSchema } = require('drizzle-graphql');
const { relations } = require('drizzle-orm');
const { integer, sqliteTable, text } = require('drizzle-orm/sqlite-core');
const { drizzle } = require('drizzle-orm/sqlite-proxy');

const PHONE = '13900001111';

/** A table of two users. `statements` holds the SQL that `all` ran. */
function openDatabase() {
  const database = new Libsql(':memory:');
  onTestFinished(() => database.close());
  database.exec(`
    create table users (id integer primary key, gender integer, phone text, teacherId integer, teacherName text, notes text);
    insert into users values (1, 0, '${PHONE}', 7, null, 'Long'), (2, null, '13900002222', 8, null, 'Long');
    create table posts (id integer primary key, userId integer);
    insert into posts values (1, 1)`);
  const statements = [];
  function all(sql, parameters = [], { raw = false } = {}) {
    statements.push(sql);
    const statement = database.prepare(sql);
    return (raw ? statement.raw() : statement).all(parameters);
  }
  return { all, statements };
}

const newCodebook = (type, more = {}) =>
  createCodebook({
    dictionaries: { gender },
    lookups: { teacher: memoryLookup([{ code: 7, label: 'Ms Li' }]) },
    encryption: { keys: [{ id: 'k1', secret: Buffer.alloc(32, 1) }] },
    can: (_context, _permission, key) => key === '2',
    onEvent: () => {},
    rules: {
      '*.gender': { dict: { type: 'gender', default: '1' } },
      '*.phone': { mask: { func: 'PHONE', unless: 'pii:read', per: 'id' } },
      [`${type}.teacherName`]: { dict: { type: 'teacher', from: 'teacherId' } },
      ...more,
    },
  });

const selecting = (all, columnsOf) => (_parent, _args, _context, info) =>
  all(`select ${[...new Set(columnsOf(info))].filter((name) => COLUMNS.includes(name))} from users`);
const COLUMNS = ['id', 'gender', 'phone', 'teacherId', 'teacherName', 'notes'];
const byGraphqlFields = (info) => Object.keys(graphqlFields(info));
const byParsedInfo = (info) => Object.values(parseResolveInfo(info).fieldsByTypeName.User).map(({ name }) => name);

function fromSdl(resolve) {
  const typeDefs = `
    type Query { users: [User] }
    type User { id: Int, gender: Int, phone: String, teacherId: Int, teacherName: String, notes: String }`;
  return makeExecutableSchema({ typeDefs, resolvers: { Query: { users: resolve } } });
}

function fromPothos(resolve) {
  const builder = new SchemaBuilder({});
  const User = builder.objectRef('User').implement({
    fields: (t) =>
      Object.fromEntries(
        COLUMNS.map((name) => [name, /id$|gender/i.test(name) ? t.exposeInt(name) : t.exposeString(name)]),
      ),
  });
  builder.queryType({ fields: (t) => ({ users: t.field({ type: [User], resolve }) }) });
  return builder.toSchema();
}

function fromDrizzle(all) {
  const users = sqliteTable('users', {
    id: integer().primaryKey(),
    gender: integer(),
    phone: text(),
    teacherId: integer(),
    teacherName: text(),
    notes: text(),
  });
  const posts = sqliteTable('posts', { id: integer().primaryKey(), userId: integer() });
  const authors = relations(posts, ({ one }) => ({
    author: one(users, { fields: [posts.userId], references: [users.id] }),
  }));
  const query = async (sql, parameters, method) => {
    const rows = all(sql, parameters, { raw: true });
    return { rows: method === 'get' ? rows[0] : rows };
  };
  return buildSchema(drizzle(query, { schema: { users, posts, authors } })).schema;
}

describe.each([
  ['graphql-fields', 'User', (all) => fromSdl(selecting(all, byGraphqlFields))],
  ['graphql-parse-resolve-info', 'User', (all) => fromSdl(selecting(all, byParsedInfo))],
  ['Pothos', 'User', (all) => fromPothos(selecting(all, byParsedInfo))],
  ['drizzle-graphql', 'UsersSelectItem', fromDrizzle],
])('when %s fetches only the selected columns', (_, type, build) => {
  it.each([
    ['{ users { genderLabel } }', [{ genderLabel: 'Female' }, { genderLabel: 'Male' }]],
    [
      `{ users { ...F } } fragment F on ${type} { genderItem { code } }`,
      [{ genderItem: { code: '0' } }, { genderItem: { code: '1' } }],
    ],
    [
      '{ users { gender: id genderLabel } }',
      [
        { gender: 1, genderLabel: 'Female' },
        { gender: 2, genderLabel: 'Male' },
      ],
    ],
    ['{ users { gender @skip(if: true) genderLabel } }', [{ genderLabel: 'Female' }, { genderLabel: 'Male' }]],
    ['{ users { teacherName } }', [{ teacherName: 'Ms Li' }, { teacherName: null }]],
    ['{ users { phone } }', [{ phone: '139****1111' }, { phone: '13900002222' }]],
  ])('%s gets what it needs, in one statement and with no other column', async (query, users) => {
    const { all, statements } = openDatabase();
    expect(await sendTo(newCodebook(type).apply(build(all)))(query)).toEqual({ data: { users } });
    expect(statements).toEqual([expect.not.stringContaining('notes')]);
  });
});

describe('a schema from drizzle-graphql', () => {
  it("has one table's every output type masked and labelled by one rule", async () => {
    const send = sendTo(newCodebook('UsersSelectItem').apply(fromDrizzle(openDatabase().all)));
    const row = { phone: '139****1111', genderLabel: 'Female' };
    expect(await send('{ posts { author { phone genderLabel } } }')).toEqual({ data: { posts: [{ author: row }] } });
    expect(
      await send('mutation { updateUsers(set: { notes: "New" }, where: { id: { eq: 1 } }) { phone genderLabel } }'),
    ).toEqual({
      data: { updateUsers: [row] },
    });
  });

  it('checks and encrypts what a generated mutation stores', async () => {
    const { all } = openDatabase();
    const codebook = newCodebook('UsersSelectItem', {
      '*.notes': { encrypted: {} },
      'UsersInsertInput.notes': { encrypted: {} },
      'UsersInsertInput.gender': { dict: { type: 'gender' } },
    });
    const send = sendTo(codebook.apply(fromDrizzle(all)));
    const insert = (code) =>
      send(`mutation { added: insertIntoUsersSingle(values: { gender: ${code}, notes: "Private" }) { notes } }`);
    expect(faults(await insert(7))).toEqual(['added: BAD_USER_INPUT']);
    expect(await insert(1)).toEqual({ data: { added: { notes: 'Private' } } });
    expect(all('select notes from users where id > 2').map(({ notes }) => codebook.decrypt(notes))).toEqual([
      'Private',
    ]);
  });
});

describe('a schema with Grafast plans, as PostGraphile 5 makes', () => {
  it('is refused at build, since plans would bypass the masks', () => {
    const schema = fromSdl(() => []);
    Object.assign(schema.getQueryType().getFields().users, {
      resolve: undefined,
      extensions: { grafast: { plan() {} } },
    });
    expect(mistakesOf(() => newCodebook('User').apply(schema))).toEqual([
      expect.stringMatching(/^Query\.users: It has a Grafast plan.*put a gateway in front of it/),
    ]);
  });
});
