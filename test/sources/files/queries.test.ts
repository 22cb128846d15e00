import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { fileSource } from 'graphql-codebook/files';
import { expect, it, onTestFinished, vi } from 'vitest';
import { save } from './scratch.js';

function start(source) {
  const faults = [];
  const codebook = createCodebook({ sources: [source], onEvent: ({ error }) => error && faults.push(error) });
  onTestFinished(() => codebook.close());
  const typeDefs = [codebook.typeDefs, 'type Query { gender: Int @dict(type: "gender") }'];
  const schema = codebook.apply(makeExecutableSchema({ typeDefs }));
  return { faults, query: (source) => graphql({ schema, source, rootValue: { gender: 1 } }) };
}

it('translates and lists from a file', async () => {
  const text = 'code,label,label.zh,sort,enabled,icon\n1,Male,男,2,,m\n0,Female,女,1,,f\n9,Other,,3,no,\n';
  const { query } = start(fileSource(save('gender.csv', text)));
  expect(
    await query('{ genderLabel(locale: "zh") dict(type: "gender") { code attr(name: "icon") } dictTypes { type } }'),
  ).toEqual({
    data: {
      genderLabel: '男',
      dict: [
        { code: '0', attr: 'f' },
        { code: '1', attr: 'm' },
      ],
      dictTypes: [{ type: 'gender' }],
    },
  });
});

it('shows an edited label before the ttl ends, and keeps it through a broken edit', async () => {
  const path = save('gender.csv', 'code,label\n1,Male\n');
  const { query, faults } = start(fileSource(path, { watch: true }));
  const expectLabel = async (genderLabel) => expect(await query('{ genderLabel }')).toEqual({ data: { genderLabel } });
  await expectLabel('Male');
  writeFileSync(path, 'code,label\n1,Man\n');
  await vi.waitFor(() => expectLabel('Man'), { timeout: 15_000 });
  writeFileSync(path, 'code,label\n1,A\n1,B\n');
  await vi.waitFor(() => expect(faults.join()).toContain('gender.csv, line 3'), { timeout: 15_000 });
  await expectLabel('Man');
});

it('tells the server what is wrong with a file, and clients only that it is unavailable', async () => {
  const path = save('gender.csv', 'code,remark\n1,Male\n');
  const { query, faults } = start(fileSource(path));
  const result = await query('{ genderLabel }');
  expect(result.errors).toMatchObject([{ extensions: { code: 'DICT_UNAVAILABLE' } }]);
  expect(JSON.stringify(result)).not.toContain(dirname(path));
  expect(faults.join()).toContain(`${path}, line 1: There is no label column`);
});
