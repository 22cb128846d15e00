import { isDeepStrictEqual } from 'node:util';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { stitchSchemas } from '@graphql-tools/stitch';
import { wrapSchema } from '@graphql-tools/wrap';
import fc from 'fast-check';
import {
  buildSchema,
  getNamedType,
  graphql,
  isAbstractType,
  isLeafType,
  parse,
  print,
  printSchema,
  validate,
} from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { gender, memoryLookup } from '../../support/build.js';
import { sendTo } from '../sendTo.js';
import { serveUpstream, subschemaAt } from './upstream.js';

const typeDefs = /* GraphQL */ `
  type Query { users: [User], people: [Person], results: [Result] }
  interface Person { id: ID, gender: String, phone: String }
  type User implements Person {
    id: ID
    gender: String
    phone: String
    diet: String
    level(year: Int = 1): String
    teacherId: ID
    teacherName: String
    guardian: Guardian
    friends: [Person]
  }
  type Guardian implements Person { id: ID, gender: String, phone: String, child: User }
  union Result = User | Guardian
`;

const ann = { __typename: 'User', id: 1, gender: '0', phone: '13900001111', diet: 'v', teacherId: 7 };
const bo = { __typename: 'User', id: 2, gender: '9', phone: '13900002222', teacherId: 8 };
const cy = { __typename: 'Guardian', id: 3, gender: '1', phone: '13900003333', child: ann };
Object.assign(ann, { guardian: cy, friends: [bo, cy] });
const resolvers = {
  Query: { users: () => [ann, bo], people: () => [cy, ann], results: () => [bo, cy] },
  User: { level: ({ id }, { year }) => String((id + year) % 3) },
};

const newCodebook = () =>
  createCodebook({
    dictionaries: { gender, diet: { v: 'Vegetarian' }, level: { 0: 'Low', 1: 'Middle', 2: 'High' } },
    lookups: { teacher: memoryLookup([{ code: 7, label: 'Ms Li' }]) },
    // Ann's guardian sees Ann's row alone.
    can: ({ caller }, _permission, key) => caller === 'guardian' && key === '1',
    onEvent: () => {},
    rules: {
      'Person.gender': { dict: { type: 'gender', onMissing: 'CODE' } },
      'User.phone': { mask: { func: 'PHONE', unless: 'pii:read', per: 'id' } },
      'Guardian.phone': { mask: { func: 'PHONE' } },
      'User.diet': { dict: { type: 'diet' }, mask: { unless: 'pii:read', per: 'id' } },
      'User.level': { dict: { type: 'level', default: '0' } },
      'User.teacherName': { dict: { type: 'teacher', from: 'teacherId', onMissing: 'CODE' } },
    },
  });

/** A query with these aliases, fragments and conditions in any order. It may be invalid, where two keys clash. */
function writeQuery(schema, aliases, draw) {
  const pick = (values) => values[draw(fc.nat, values.length - 1)];
  const fragments = [];

  function selectionOf(type, depth, keys) {
    const entries = Array.from({ length: pick([1, 2, 2, 3]) }, () => entryOf(type, depth, keys));
    return `{ ${entries.join(' ')} }`;
  }

  function entryOf(type, depth, keys) {
    const condition = pick(['', '', '', '', ' @skip(if: $yes)', ' @include(if: $yes)', ' @include(if: false)']);
    const fields = Object.values(type.getFields?.() ?? {}).filter(
      ({ name, type }) => !name.startsWith('dict') && (depth < 3 || isLeafType(getNamedType(type))),
    );
    if (fields.length === 0 && depth >= 3) return '__typename';
    const form = pick(
      fields.length === 0
        ? ['inline', 'spread']
        : depth < 3
          ? ['field', 'field', 'field', 'inline', 'spread']
          : ['field'],
    );
    if (form !== 'field') {
      const on = pick(
        isAbstractType(type)
          ? [...schema.getPossibleTypes(type), schema.getType('Person')]
          : [type, ...type.getInterfaces()],
      );
      const body = selectionOf(on, depth + 1, keys);
      if (form === 'inline') return `... on ${on}${condition} ${body}`;
      return `...F${fragments.push(`fragment F${fragments.length + 1} on ${on} ${body}`)}${condition}`;
    }

    const field = pick(fields);
    const named = getNamedType(field.type);
    const call =
      field.name + (field.args.some(({ name }) => name === 'year') ? pick(['', '(year: 2)', '(year: $year)']) : '');
    const key = pick([field.name, pick(aliases)]);
    if ((keys.get(key)?.call ?? call) !== call) return '__typename';
    if (!keys.has(key)) keys.set(key, { call, below: new Map() });
    const below = isLeafType(named)
      ? ''
      : named.name === 'DictItem'
        ? '{ code label }'
        : selectionOf(named, depth + 1, keys.get(key).below);
    return `${key === field.name ? '' : `${key}: `}${call}${condition} ${below}`;
  }

  const text = [selectionOf(schema.getQueryType(), 0, new Map()), ...fragments].join('\n');
  const variables = ['$yes: Boolean!', '$year: Int'].filter((variable) => text.includes(variable.split(':')[0]));
  return `query ${variables.length > 0 ? `(${variables})` : ''} ${text}`;
}

describe.each([
  ['wrapSchema', (subschema) => wrapSchema(subschema)],
  ['stitchSchemas', (subschema) => stitchSchemas({ subschemas: [subschema] })],
])('a gateway made by %s', (_, connect) => {
  it('gives the answer of a direct server to any query', async () => {
    const original = makeExecutableSchema({ typeDefs, resolvers });
    const { url, received } = await serveUpstream(original);
    const direct = newCodebook().apply(original);
    const [askDirect, askGateway] = [direct, newCodebook().apply(connect(await subschemaAt(url)))].map(sendTo);
    const executor = ({ document, variables, context }) =>
      graphql({ schema: direct, source: print(document), variableValues: variables, contextValue: context });
    const askThroughTools = sendTo(connect({ schema: buildSchema(printSchema(direct)), executor }));

    // A client may also copy the aliases under which the gateway asks for codes.
    await askGateway(
      '{ users { gender: diet id: diet teacherId: diet genderLabel phone teacherName levelLabel(year: 2) } }',
    );
    const reserved = [...received.at(-1).matchAll(/(?:\\n|[\s{])(\w+): ?(?:gender|id|teacherId|level)\b/g)].map(
      ([, alias]) => alias,
    );
    expect(reserved).not.toEqual([]);
    const aliases = [...Object.keys(direct.getType('User').getFields()), ...reserved];

    const queries = fc.noBias(fc.gen()).map((draw) => writeQuery(direct, aliases, draw));
    const property = fc.asyncProperty(queries, fc.constantFrom('guest', 'guardian'), async (query, caller) => {
      fc.pre(validate(direct, parse(query)).length === 0);
      const request = { variables: { yes: true, year: 3 }, caller };
      const answer = await askGateway(query, request);
      const expected = await askDirect(query, request);
      // graphql-tools gets a few queries wrong by itself, such as one with a field both skipped and not.
      fc.pre(isDeepStrictEqual(answer, expected) || isDeepStrictEqual(await askThroughTools(query, request), expected));
      expect(answer, query).toEqual(expected);
      expect(answer.errors, query).toBeUndefined();
      expect(JSON.stringify(answer), query).not.toMatch(caller === 'guest' ? /1390000/ : /1390000[23]/);
    });
    await fc.assert(property, { seed: 11, numRuns: 200, maxSkipsPerRun: 1, endOnFailure: true });
  });
});
