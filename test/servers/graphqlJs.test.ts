import { addResolversToSchema, makeExecutableSchema } from '@graphql-tools/schema';
import { buildSchema, graphql } from 'graphql';
import { describe, expect, it } from 'vitest';
import { build, gender, plain } from '../support/build.js';
import { createSchool } from './createSchool.js';
import { sendTo } from './sendTo.js';
import { serverContract } from './serverContract.js';

describe('graphql-js', () => {
  serverContract(({ codebook, typeDefs, resolvers }) =>
    sendTo(codebook.apply(makeExecutableSchema({ typeDefs, resolvers }))),
  );

  it('serves buildSchema with a root value and no context', async () => {
    const { codebook, typeDefs, students } = createSchool({ scope: undefined, can: undefined });
    const schema = codebook.apply(buildSchema(typeDefs.join('\n')));
    const rootValue = { students: () => students.slice(0, 1) };
    expect(plain(await graphql({ schema, rootValue, source: '{ students { statusLabel phone } }' }))).toEqual({
      data: { students: [{ statusLabel: 'Active', phone: '138****5678' }] },
    });
  });

  describe('documented limits', () => {
    it('a resolver attached after apply replaces the mask', async () => {
      const { schema } = build('type Query { phone: String @mask(func: PHONE) }');
      const late = addResolversToSchema({ schema, resolvers: { Query: { phone: () => '13812345678' } } });
      expect(await sendTo(late)('{ phone }')).toEqual({ data: { phone: '13812345678' } });
    });

    const sdl = `
      type Query { rows: [Row] }
      type Row { fullName: String, genderCode: Int @dict(type: "gender") }
    `;
    const source = '{ rows { fullName genderCode genderCodeLabel } }';
    const resolvers = { Query: { rows: () => [{ full_name: 'Ann', gender_code: 0 }] } };
    const snakeCase = (row, _args, _context, { fieldName }) =>
      row[fieldName.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)];

    it("annotated fields do not see the server's fieldResolver", async () => {
      const { run } = build(sdl, resolvers, { dictionaries: { gender } });
      expect(await run(source, { fieldResolver: snakeCase })).toEqual({
        data: { rows: [{ fullName: 'Ann', genderCode: null, genderCodeLabel: null }] },
      });
    });

    it('they do see a default resolver that is put into the schema first', async () => {
      const { codebook, original } = build(sdl, resolvers, { dictionaries: { gender } });
      const schema = addResolversToSchema({ schema: original, resolvers: {}, defaultFieldResolver: snakeCase });
      const send = sendTo(codebook.apply(schema));
      expect(await send(source)).toEqual({
        data: { rows: [{ fullName: 'Ann', genderCode: 0, genderCodeLabel: 'Female' }] },
      });
      expect(await send('{ dict(type: "gender", limit: 1) { label isDefault } }')).toEqual({
        data: { dict: [{ label: 'Female', isDefault: false }] },
      });
    });
  });
});
