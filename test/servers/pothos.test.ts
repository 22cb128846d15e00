import SchemaBuilder from '@pothos/core';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { gender, mistakesOf } from '../support/build.js';
import { sendTo } from './sendTo.js';
import { serverContract } from './serverContract.js';

const using = (directives) => ({ extensions: { directives } });

function buildSchool({ Query, Mutation }) {
  const builder = new SchemaBuilder({});
  const status = using({ dict: { type: 'status' } });
  const forbidden = using({ mask: { func: 'FORBID', unless: 'pii:read' } });
  const StudentOrder = builder.enumType('StudentOrder', { values: { ID: {}, PHONE: forbidden } });
  const Student = builder.objectRef('Student').implement({
    fields: (t) => ({
      id: t.exposeID('id', { nullable: false }),
      gender: t.exposeInt('gender', using({ dict: { type: 'gender' } })),
      status: t.exposeString('status', status),
      hobbies: t.exposeString('hobbies', using({ dict: { type: 'hobby', separator: ',' } })),
      club: t.exposeString('club', using([{ name: 'dict', args: { type: 'hobby', onMissing: 'ERROR' } }])),
      teacherName: t.exposeString('teacherId', using({ dict: { type: 'teacher', from: 'teacherId' } })),
      subjectId: t.exposeID('teacherId', using({ dict: { type: 'teacher', from: 'teacherId', pick: 'subjectId' } })),
      subjectName: t.string({ resolve: () => null, ...using({ dict: { type: 'subject', from: 'subjectId' } }) }),
      email: t.exposeString('email', using({ mask: { func: 'EMAIL' } })),
      phone: t.exposeString(
        'phone',
        using({ encrypted: { purpose: 'phone' }, mask: { func: 'PHONE', unless: 'pii:read' } }),
      ),
      diet: t.exposeString('diet', using({ dict: { type: 'diet' }, mask: { unless: 'pii:read' } })),
      fee: t.exposeInt('fee', forbidden),
    }),
  });
  const StudentInput = builder.inputType('StudentInput', {
    fields: (t) => ({
      status: t.string(status),
      email: t.string(using({ mask: { func: 'EMAIL', echo: 'IGNORE' } })),
      phone: t.string(using({ encrypted: { purpose: 'phone' }, mask: { func: 'PHONE' } })),
      fee: t.int(forbidden),
    }),
  });
  builder.queryType({
    fields: (t) => ({
      students: t.field({
        type: [Student],
        args: { status: t.arg.string(status), phoneLike: t.arg.string(forbidden), by: t.arg({ type: StudentOrder }) },
        resolve: Query.students,
      }),
    }),
  });
  builder.mutationType({
    fields: (t) => ({
      enrol: t.field({
        type: Student,
        args: { input: t.arg({ type: StudentInput, required: true }) },
        resolve: Mutation.enrol,
      }),
    }),
  });
  return builder.toSchema();
}

describe('a Pothos schema', () => {
  serverContract(({ codebook, resolvers }) => sendTo(codebook.apply(buildSchool(resolvers))));

  function applyWithStub(fields) {
    const builder = new SchemaBuilder({});
    const DictItem = builder.objectRef('DictItem').implement({ fields });
    const Row = builder.objectRef('Row').implement({
      fields: (t) => ({
        sex: t.field({ type: DictItem, resolve: () => null, ...using({ dict: { type: 'gender', from: 'code' } }) }),
      }),
    });
    builder.queryType({ fields: (t) => ({ row: t.field({ type: Row, resolve: () => ({ code: 1 }) }) }) });
    return createCodebook({ dictionaries: { gender } }).apply(builder.toSchema());
  }

  it('may declare some fields of DictItem, and gains the rest', async () => {
    const schema = applyWithStub((t) => ({ code: t.exposeString('code', { nullable: false }) }));
    expect(await sendTo(schema)('{ row { sex { code label enabled } } }')).toEqual({
      data: { row: { sex: { code: '1', label: 'Male', enabled: true } } },
    });
  });

  it('may not have a different type named DictItem', () => {
    expect(mistakesOf(() => applyWithStub((t) => ({ code: t.exposeInt('code') })))).toContainEqual(
      expect.stringMatching(/^DictItem: /),
    );
  });
});
