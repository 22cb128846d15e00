import { composeServices } from '@apollo/composition';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { filterSchema } from '@graphql-tools/utils';
import { lexicographicSortSchema, parse, printType } from 'graphql';
import { describe, expect, it } from 'vitest';
import { createSchool } from './createSchool.js';
import { sendTo } from './sendTo.js';
import { serverContract } from './serverContract.js';

const link = (imports = '"@key", "@external", "@requires"', more = '') =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: [${imports}] ${more})`;

const subgraph = (codebook, typeDefs, resolvers = {}) =>
  codebook.apply(buildSubgraphSchema({ typeDefs: typeDefs.map((sdl) => parse(sdl)), resolvers }));

function schoolSubgraph({ codebook, typeDefs, resolvers, students }) {
  const Student = { __resolveReference: async ({ id }) => students.find((student) => String(student.id) === id) };
  return subgraph(codebook, [link(), ...typeDefs, 'extend type Student @key(fields: "id")'], { ...resolvers, Student });
}

const withoutRootFields = (schema) =>
  filterSchema({ schema, rootFieldFilter: (_, field) => !['dict', 'dicts', 'dictTypes'].includes(field) });

const ENTITIES = (selection) =>
  `query ($keys: [_Any!]!) { _entities(representations: $keys) { ... on Student { ${selection} } } }`;

/** Composes what the subgraphs answer to `_service`, as a gateway does. */
async function compose(schemas) {
  const services = Object.entries(schemas).map(async ([name, schema]) => {
    const { data } = await sendTo(schema)('{ _service { sdl } }');
    return { name, typeDefs: parse(data._service.sdl) };
  });
  const { errors = [], schema } = composeServices(await Promise.all(services));
  return { errors: errors.map(({ message }) => message), api: schema?.toAPISchema().toGraphQLJSSchema() };
}

const fieldsOf = (schema, type) => Object.keys(schema.getType(type).getFields());

describe('a federation subgraph', () => {
  serverContract((school) => sendTo(schoolSubgraph(school)));

  it('labels and masks _entities, with one load and one find', async () => {
    const school = createSchool();
    const send = sendTo(schoolSubgraph(school));
    const variables = { keys: ['1', '2'].map((id) => ({ __typename: 'Student', id })) };
    expect(await send(ENTITIES('statusLabel subjectName phone'), { variables })).toEqual({
      data: {
        _entities: [
          { statusLabel: 'Active', subjectName: 'Maths', phone: '138****5678' },
          { statusLabel: 'Left', subjectName: 'Physics', phone: '139****4321' },
        ],
      },
    });
    expect(school.source.calls).toEqual([['status', 'subject']]);
    expect(school.teachers.calls).toEqual([['7', '8']]);
    expect(await send(ENTITIES('phone'), { variables, caller: 'staff' })).toEqual({
      data: { _entities: [{ phone: '13812345678' }, { phone: '13987654321' }] },
    });
  });

  it('publishes SDL that composes into the types that it serves', async () => {
    const schema = schoolSubgraph(createSchool());
    const { errors, api } = await compose({ school: schema });
    expect(errors).toEqual([]);
    expect(fieldsOf(api, 'Query').sort()).toEqual(['dict', 'dictTypes', 'dicts', 'students']);
    expect(fieldsOf(api, 'Student')).toEqual(expect.arrayContaining(['genderLabel', 'genderItem']));
    for (const type of ['Student', 'DictItem', 'Dictionary', 'DictType']) {
      const [composed, served] = [api, schema].map((of) => printType(lexicographicSortSchema(of).getType(type)));
      expect(composed).toBe(served);
    }
  });

  it('publishes the root fields when it has no query of its own', async () => {
    const { codebook } = createSchool();
    const sdl = 'type Student @key(fields: "id") { id: ID!, status: String @dict(type: "status") }';
    const { errors, api } = await compose({ only: subgraph(codebook, [link(), codebook.typeDefs, sdl]) });
    expect(errors).toEqual([]);
    expect(fieldsOf(api, 'Query')).toEqual(['dict', 'dicts', 'dictTypes']);
  });

  it('publishes the editing mutations of a source that has an editor', async () => {
    const school = createSchool({ sources: [{ name: 'db', load: () => [], editor: {} }] });
    const { errors, api } = await compose({ school: schoolSubgraph(school) });
    expect(errors).toEqual([]);
    expect(fieldsOf(api, 'Mutation')).toEqual(expect.arrayContaining(['enrol', 'updateDictItem']));
  });

  describe('beside another', () => {
    function reports(fields, header = link()) {
      const { codebook } = createSchool();
      return subgraph(codebook, [header, codebook.typeDefs, `type Student @key(fields: "id") { id: ID! ${fields} }`]);
    }
    const composeWith = (other) => compose({ school: schoolSubgraph(createSchool()), other });
    const OWN_CODE = 'best: String @dict(type: "subject")';

    it('does not compose while both have the root fields', async () => {
      const { errors } = await composeWith(reports(OWN_CODE));
      expect(errors.map((message) => message.match(/^Non-shareable field "(.+?)"/)?.[1])).toEqual([
        'Query.dict',
        'Query.dicts',
        'Query.dictTypes',
      ]);
    });

    it.each([
      ['is not imported', link()],
      ['is imported', link('"@key", "@shareable"')],
      ['is imported under another name', link('"@key", { name: "@shareable", as: "@common" }')],
      ['is in a renamed namespace', link('"@key"', 'as: "fed"')],
      ['is implied by Federation 1', 'scalar Unused'],
    ])('shares DictItem once the other has dropped them, when @shareable %s', async (_, header) => {
      const other = withoutRootFields(reports(OWN_CODE, header));
      const { errors, api } = await composeWith(other);
      expect(errors).toEqual([]);
      expect(fieldsOf(api, 'Student')).toEqual(expect.arrayContaining(['genderItem', 'bestItem']));
    });

    it("translates the other's code through from and @requires", async () => {
      const other = withoutRootFields(
        reports(`status: String @external
          statusName: String @requires(fields: "status") @dict(type: "status", from: "status")`),
      );
      expect((await composeWith(other)).errors).toEqual([]);
      const variables = { keys: [{ __typename: 'Student', id: '1', status: 'L' }] };
      expect(await sendTo(other)(ENTITIES('statusName'), { variables })).toEqual({
        data: { _entities: [{ statusName: 'Left' }] },
      });
    });

    it('does not compose with @dict on an @external code, whose label is external too', async () => {
      const other = reports(`club: String @external @dict(type: "hobby", as: "clubName")
        badge: String @requires(fields: "club")`);
      const { errors } = await composeWith(withoutRootFields(other));
      expect(errors).toContainEqual(expect.stringMatching(/"Student\.clubName" is marked @external/));
    });
  });
});
