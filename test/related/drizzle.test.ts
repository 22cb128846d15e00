import { createRequire } from 'node:module';
import { createCodebook } from 'graphql-codebook';
import Libsql from 'libsql';
import { afterAll, describe } from 'vitest';
import { sendTo } from '../servers/sendTo.js';
import { CREATE_TABLE, generatorContract } from './generatorContract.js';
import { can, encryption, privateRules } from './support.js';

// drizzle-graphql's ES build would take another build of graphql than the rest.
const require = createRequire(import.meta.url);
const { buildSchema } = require('drizzle-graphql');
const { relations } = require('drizzle-orm');
const { integer, sqliteTable, text } = require('drizzle-orm/sqlite-core');
const { drizzle } = require('drizzle-orm/sqlite-proxy');

const people = sqliteTable('people', {
  id: integer().primaryKey(),
  realName: text('real_name'),
  phone: text(),
  salary: integer(),
  taxNo: text('tax_no'),
  gender: integer(),
});
const posts = sqliteTable('posts', { id: integer().primaryKey(), personId: integer() });
const authors = relations(posts, ({ one }) => ({
  author: one(people, { fields: [posts.personId], references: [people.id] }),
}));

describe('protectRelated on drizzle-graphql', () => {
  const database = new Libsql(':memory:');
  afterAll(() => database.close());
  database.exec(`${CREATE_TABLE('integer')};
    create table posts (id integer primary key, personId integer);
    insert into posts values (1, 101)`);

  async function query(sql, parameters, method) {
    const rows = database.prepare(sql).raw().all(parameters);
    return { rows: method === 'get' ? rows[0] : rows };
  }
  const { schema } = buildSchema(drizzle(query, { schema: { people, posts, authors } }));
  const codebook = createCodebook({ protectRelated: true, rules: privateRules('PeopleSelectItem'), encryption, can });
  const sql = (text) => (text.startsWith('select') ? database.prepare(text).all() : database.exec(text));

  const all = '{ realName phone salary taxNo }';
  generatorContract(
    { send: sendTo(codebook.apply(schema)), sql },
    {
      outputs: [
        `{ people ${all} }`,
        `{ posts { author ${all} } }`,
        `mutation { updatePeople(set: { gender: 1 }) ${all} }`,
        `mutation { deleteFromPeople ${all} }`,
      ],
      comparisons: (field, value) => [
        `{ people(where: { ${field}: { eq: ${value} } }) { id } }`,
        `{ peopleSingle(where: { OR: [{ ${field}: { eq: ${value} } }] }) { id } }`,
        `{ people(orderBy: { ${field}: { direction: asc, priority: 1 } }) { id } }`,
        `{ posts { author(where: { ${field}: { eq: ${value} } }) { id } } }`,
        `mutation { updatePeople(set: { gender: 2 }, where: { ${field}: { ne: ${value} } }) { id } }`,
        `mutation { deleteFromPeople(where: { ${field}: { ne: ${value} } }) { id } }`,
      ],
      writes: [
        'mutation { insertIntoPeople(values: [{ $values }]) { id } }',
        'mutation { insertIntoPeopleSingle(values: { $values }) { id } }',
        'mutation { updatePeople(set: { $values }, where: { id: { eq: 101 } }) { id } }',
      ],
      byPhone:
        '{ people(where: { phone: { like: "139%" } }, orderBy: { phone: { direction: desc, priority: 1 } }) { phone } }',
    },
  );
});
