// Sends one oversized request to Yoga, and prints the first refusal and whether the next request is answered.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { createCodebook } from 'graphql-codebook';
import { createYoga } from 'graphql-yoga';

const range = (count) => Array.from({ length: count }, (_, index) => index);
const repeat = (count, field) =>
  range(count)
    .map((index) => `a${index}: ${field.replace('#', index)}`)
    .join(' ');
const itemOf = (code) => ({
  code,
  label: `Region ${code}`,
  parent: code > 0 ? Math.floor((code - 1) / 20) : undefined,
});

const table = {
  find: async (codes) => codes.map((code) => itemOf(Number(code))),
  search: async ({ limit, offset }) => range(limit).map((index) => itemOf(offset + index)),
  children: async (parents) =>
    parents.flatMap((code) => (code < 200 ? range(20).map((n) => itemOf(code * 20 + n + 1)) : [])),
};
const codebook = createCodebook({
  dictionaries: { region: range(4000).map(itemOf) },
  lookups: { table },
  access: { table: true },
});
const sdl = `type Query {
  count(ids: [Int!] @dict(type: "table"), text: String @dict(type: "table", separator: ",")): Int
}`;
const schema = makeExecutableSchema({ typeDefs: [codebook.typeDefs, sdl], resolvers: { Query: { count: () => 1 } } });
const yoga = createYoga({ schema: codebook.apply(schema), logging: false });

const nested = (type) =>
  `{ dict(type: "${type}", codes: ["1"]) { ${'parent { children { '.repeat(12)} code ${'} } '.repeat(12)} } }`;
const long = 'a'.repeat(100_000);
const withNull = (fields) => [`query ($name: String = "x") { ${fields} }`, { name: null }];
const floods = {
  types: () => [
    'query ($types: [String!]!) { dicts(types: $types) { items { code label color isDefault parent { code } } } }',
    { types: Array(1000).fill('region') },
  ],
  aliases: () => [`{ ${repeat(1000, 'dict(type: "region") { code label }')} }`],
  fields: () => [
    `{ ${repeat(30, 'dict(type: "region") { ...F }')} } fragment F on DictItem { ${repeat(1000, 'label')} }`,
  ],
  nesting: () => [nested('region')],
  lookupNesting: () => [nested('table')],
  siblings: () => [`{ ${repeat(2, 'dict(type: "region") { parent { children { code } } }')} }`],
  widest: () => [
    `{ ${repeat(30, 'dict(type: "region") { ...F }')} } fragment F on DictItem { ${repeat(16, 'label')} }`,
  ],
  longPath: () => [`{ ${long}: dict(type: "region") { parent { children { code } } } }`],
  longParent: () => withNull(`dict(type: "region") { ${long}: parent { ${repeat(50, 'attr(name: $name)')} } }`),
  nullName: () => withNull(repeat(30, `dict(type: "region") { ${repeat(16, 'attr(name: $name)')} }`)),
  nullCondition: () => [
    `query ($yes: Boolean = true) { ${repeat(30, 'dict(type: "region") { parent { code @include(if: $yes) } }')} }`,
    { yes: null },
  ],
  leaves: () => [`{ ${repeat(10, 'dict(type: "table", limit: 10000, offset: 1#0000) { code path { code } }')} }`],
  level: () => [
    `{ ${repeat(10, 'dict(type: "table", limit: 10000, offset: #) { a: children { code } b: children { code } }')} }`,
  ],
  searches: () => [`{ ${repeat(1000, 'dict(type: "table", limit: 10000, offset: #) { code }')} }`],
  codes: () => ['query ($ids: [Int!]) { count(ids: $ids) }', { ids: range(1_000_000) }],
  separated: () => [
    `query ($text: String) { ${repeat(100, 'count(text: $text)')} }`,
    { text: range(1_000_000).join() },
  ],
  aliasedCodes: () => [`query ($ids: [Int!]) { ${repeat(1000, 'count(ids: $ids)')} }`, { ids: range(90_000) }],
};

async function ask(query, variables) {
  const body = JSON.stringify({ query, variables });
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
  return (await yoga.fetch('http://localhost/graphql', init)).text();
}

const text = await ask(...floods[process.argv[2]]());
const next = JSON.parse(await ask('{ dict(type: "region", limit: 1) { label } }'));
console.log(JSON.stringify({ message: /"message":"(This request[^"]*)"/.exec(text)?.[1], next }));
