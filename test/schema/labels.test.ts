import { executeSync, parse } from 'graphql';
import { fromEnum } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { build, buildRows, faults, gender, memoryLookup, memorySource, plain } from '../support/build.js';

const hobby = { 1: 'Chess', 2: 'Go', 3: 'Tennis' };

describe('a code field', () => {
  it('keeps its code and gains a label and an item', async () => {
    const dictionaries = { gender: [{ code: 1, label: 'Male', color: 'blue', attrs: { short: 'M', n: [1] } }] };
    const { run } = buildRows('gender: Int @dict(type: "gender")', [{ gender: 1 }, { gender: null }], { dictionaries });
    expect(
      await run(
        '{ rows { gender genderLabel genderItem { code color enabled s: attr(name: "short") n: attr(name: "n") } } }',
      ),
    ).toEqual({
      data: {
        rows: [
          { gender: 1, genderLabel: 'Male', genderItem: { code: '1', color: 'blue', enabled: true, s: 'M', n: '[1]' } },
          { gender: null, genderLabel: null, genderItem: null },
        ],
      },
    });
  });

  it('is translated inside a page wrapper, a union and three lists', async () => {
    const row = { __typename: 'Row', gender: 0 };
    const { run } = build(
      `type Query { page: Page any: [Any] deep: [[[Row]]] } type Page { rows: [Row] } union Any = Row | Page
       type Row { gender: Int @dict(type: "gender") }`,
      { Query: { page: () => ({ rows: [row] }), any: () => [row], deep: () => [[[row]]] } },
      { sources: [memorySource({ gender })] },
    );
    const label = { genderLabel: 'Female' };
    expect(
      await run('{ page { rows { ...L } } any { ...L } deep { ...L } } fragment L on Row { genderLabel }'),
    ).toEqual({
      data: { page: { rows: [label] }, any: [label], deep: [[[label]]] },
    });
  });

  it('compares codes as text, and takes 0, false and "" for codes', async () => {
    const dictionaries = {
      t: { 120: 'number', 0: 'zero', false: 'no', '': 'empty', '01': 'padded', '9007199254740993': 'big' },
    };
    const rows = [120, 0, false, '', '01', 1, 9007199254740993n, { toJSON: () => '120' }].map((code) => ({ code }));
    const { run } = buildRows('code: String @dict(type: "t")', rows, { dictionaries });
    const { data } = await run('{ rows { codeLabel } }');
    expect(data.rows.map((row) => row.codeLabel)).toEqual([
      'number',
      'zero',
      'no',
      'empty',
      'padded',
      null,
      'big',
      'number',
    ]);
  });

  it('takes __proto__, constructor and toString for ordinary text', async () => {
    const data = JSON.parse('{ "__proto__": { "__proto__": "p", "constructor": "c" } }');
    const rows = ['__proto__', 'constructor', 'toString'].map((code) => ({ code }));
    for (const options of [{ dictionaries: data }, { sources: [memorySource(data)] }]) {
      const { run } = buildRows('code: String @dict(type: "__proto__")', rows, options);
      const result = await run(
        '{ rows { codeLabel(locale: "constructor") codeItem { attr(name: "toString") } } dict(type: "constructor") { code } }',
      );
      expect(result.data.rows).toEqual([
        { codeLabel: 'p', codeItem: { attr: null } },
        { codeLabel: 'c', codeItem: { attr: null } },
        { codeLabel: null, codeItem: null },
      ]);
      expect(faults(result)).toEqual(['dict: DICT_NOT_FOUND']);
    }
  });

  it('does not split a code that has no separator', async () => {
    const lookup = memoryLookup([{ code: 'a, b', label: 'Both' }]);
    const { run } = buildRows('code: String @dict(type: "t")', [{ code: 'a, b' }], { lookups: { t: lookup } });
    expect(await run('{ rows { codeLabel } }')).toEqual({ data: { rows: [{ codeLabel: 'Both' }] } });
    expect(lookup.calls).toEqual([['a, b']]);
  });

  it('keeps type a:b with code c apart from type a with code b:c', async () => {
    const lookups = {
      'a:b': memoryLookup([{ code: 'c', label: 'first' }], { ttl: 1000 }),
      a: memoryLookup([{ code: 'b:c', label: 'second' }], { ttl: 1000 }),
    };
    const { run } = buildRows('x: String @dict(type: "a:b") y: String @dict(type: "a")', [{ x: 'c', y: 'b:c' }], {
      lookups,
    });
    const expected = { data: { rows: [{ xLabel: 'first', yLabel: 'second' }] } };
    expect([await run('{ rows { xLabel yLabel } }'), await run('{ rows { xLabel yLabel } }')]).toEqual([
      expected,
      expected,
    ]);
  });

  it('gives lists of the same shape, whatever kind of list the resolver gave', async () => {
    function* generate() {
      yield new Set([1, 9]);
      yield Promise.resolve([null, Promise.resolve(2)]);
    }
    const { run } = buildRows('h: [[Int]] @dict(type: "hobby")', [{}], { dictionaries: { hobby } }, { h: generate });
    expect((await run('{ rows { h hLabel hItem { code } } }')).data.rows).toEqual([
      {
        h: [
          [1, 9],
          [null, 2],
        ],
        hLabel: [
          ['Chess', null],
          [null, 'Go'],
        ],
        hItem: [
          [{ code: '1' }, null],
          [null, { code: '2' }],
        ],
      },
    ]);
  });

  it('joins the labels of separated codes, and leaves out unknown ones', async () => {
    const rows = ['1,3', ',1, 9,2,', '9', ''].map((h) => ({ h }));
    const { run } = buildRows('h: String @dict(type: "hobby", separator: ",")', rows, { dictionaries: { hobby } });
    expect((await run('{ rows { hLabel hItem { code } } }')).data.rows).toEqual([
      { hLabel: 'Chess,Tennis', hItem: [{ code: '1' }, { code: '3' }] },
      { hLabel: 'Chess,Go', hItem: [{ code: '1' }, null, { code: '2' }] },
      { hLabel: null, hItem: [null] },
      { hLabel: '', hItem: [] },
    ]);
  });

  it('follows default, as and onMissing', async () => {
    const { run, eventsOf } = buildRows(
      `a: Int @dict(type: "gender", default: "0", as: "sex") b: Int @dict(type: "gender", onMissing: CODE)
       c: [Int] @dict(type: "gender", onMissing: ERROR) d: String @dict(type: "gender", separator: "/", onMissing: CODE)`,
      [{ b: 7, c: [1, 7], d: '7/1' }],
      { dictionaries: { gender } },
    );
    const result = await run('{ rows { a sex bLabel bItem { code } cLabel dLabel } }');
    expect(result.data.rows).toEqual([
      { a: null, sex: 'Female', bLabel: '7', bItem: null, cLabel: ['Male', null], dLabel: '7/Male' },
    ]);
    expect(faults(result)).toEqual(['rows.0.cLabel.1: DICT_CODE_NOT_FOUND']);
    expect(eventsOf('unknownCode')).toContainEqual({
      kind: 'unknownCode',
      field: 'Row.bLabel',
      type: 'gender',
      code: '7',
    });
  });

  it('fails only the label when nothing provides the type', async () => {
    const result = await buildRows('g: Int @dict(type: "nope")', [{ g: 1 }]).run('{ rows { g gLabel } }');
    expect(result.data.rows).toEqual([{ g: 1, gLabel: null }]);
    expect(faults(result)).toEqual(['rows.0.gLabel: DICT_NOT_FOUND']);
  });

  it('takes other suffixes and aliases', async () => {
    const { run, schema } = buildRows('a: Int @gender b: Int @gender(as: "sex", onMissing: CODE)', [{ a: 1, b: 5 }], {
      dictionaries: { gender },
      aliases: { gender: { type: 'gender' } },
      suffixes: { label: '_dictText', item: false },
    });
    expect(Object.keys(schema.getType('Row').getFields())).toEqual(['a', 'a_dictText', 'b', 'sex']);
    expect((await run('{ rows { a_dictText sex } }')).data.rows).toEqual([{ a_dictText: 'Male', sex: '5' }]);
  });
});

describe("a code field's resolver", () => {
  const options = { dictionaries: { gender } };

  it('runs once per parent and arguments, as its own field', async () => {
    const calls = [];
    const g = async (row, args, _, info) => {
      calls.push([row.id, { ...args }, info.fieldName, String(info.returnType)]);
      return args.flip.on ? 1 : 0;
    };
    const { run } = build(
      'type Query { rows: [Row] } input Flip { on: Boolean } type Row { g(flip: Flip = { on: false }): Int @dict(type: "gender") }',
      { Query: { rows: () => [{ id: 1 }] }, Row: { g } },
      options,
    );
    expect(
      (
        await run(
          '{ rows { gLabel(locale: "en") g gItem { code } x: gLabel(flip: { on: true }) y: g(flip: { on: true }) } }',
        )
      ).data.rows,
    ).toEqual([{ gLabel: 'Female', g: 0, gItem: { code: '0' }, x: 'Male', y: 1 }]);
    expect(calls).toEqual([
      [1, { flip: { on: false } }, 'g', 'Int'],
      [1, { flip: { on: true } }, 'g', 'Int'],
    ]);
  });

  it('runs once when it is a method of the parent, and when it throws', async () => {
    let calls = 0;
    const rows = [
      { g: () => ++calls },
      {
        g: () => {
          throw new Error(`call ${++calls}`);
        },
      },
    ];
    const result = await buildRows('g: Int @dict(type: "gender")', rows, options).run('{ rows { g gLabel } }');
    expect(result.data.rows).toEqual([
      { g: 1, gLabel: 'Male' },
      { g: null, gLabel: null },
    ]);
    expect(result.errors.map((error) => error.message)).toEqual(['call 2', 'call 2']);
  });

  it('runs again after each step of a mutation, which may have changed the parent', async () => {
    const row = { sex: 0 };
    const { run } = build(
      'type Query { a: Int } type Mutation { set(to: Int): Row } type Row { g: Int @dict(type: "gender") }',
      { Mutation: { set: (_, { to }) => Object.assign(row, { sex: to }) }, Row: { g: ({ sex }) => sex } },
      options,
    );
    expect(await run('mutation { a: set(to: 1) { g gLabel } b: set(to: 0) { g gLabel } }')).toEqual({
      data: { a: { g: 1, gLabel: 'Male' }, b: { g: 0, gLabel: 'Female' } },
    });
  });
});

describe('from', () => {
  const teachers = [
    { code: 7, label: 'Ms Li', attrs: { subjectId: 1, rooms: ['a', 'b'] } },
    { code: 8, label: 'Mr Wu', attrs: { subjectId: 2 } },
  ];
  const fields = `
    subjectName: String @dict(type: "subject", from: "subjectId")
    subjectId: ID @dict(type: "teacher", from: "teacherId", pick: "subjectId")
    teacherId: ID
    teacherName: String @dict(type: "teacher", from: "teacherId")
    teacher: DictItem @dict(type: "teacher", from: "teacherId")
    rooms: [String] @dict(type: "teacher", from: "teacherId", pick: "rooms")`;

  it('chains through picked attributes, one find per type', async () => {
    const teacher = memoryLookup(teachers);
    const subject = memoryLookup([
      { code: 1, label: 'Maths' },
      { code: 2, label: 'Art' },
    ]);
    const rows = [7, 8, 9, null, 7].map((teacherId) => ({ teacherId }));
    const { data } = await buildRows(fields, rows, { lookups: { teacher, subject } }).run(
      '{ rows { teacherName subjectId subjectName teacher { code } rooms } }',
    );
    const li = {
      teacherName: 'Ms Li',
      subjectId: '1',
      subjectName: 'Maths',
      teacher: { code: '7' },
      rooms: ['a', 'b'],
    };
    const none = { teacherName: null, subjectId: null, subjectName: null, teacher: null, rooms: null };
    expect(data.rows).toEqual([
      li,
      { teacherName: 'Mr Wu', subjectId: '2', subjectName: 'Art', teacher: { code: '8' }, rooms: null },
      none,
      none,
      li,
    ]);
    expect([teacher.calls, subject.calls]).toEqual([[['7', '8', '9']], [['1', '2']]]);
  });

  it('reads a property that is no field, and lists separated codes where the field is a list', async () => {
    const { run } = buildRows(
      `sex: String @dict(type: "gender", from: "sex_code") many: [String] @dict(type: "hobby", from: "list")
       names: [String] @dict(type: "hobby", from: "csv", separator: ",") text: String @dict(type: "hobby", from: "csv", separator: ",")`,
      [{ sex_code: 1, list: [3], csv: '1,2' }],
      { dictionaries: { gender, hobby } },
    );
    expect((await run('{ rows { sex many names text } }')).data.rows).toEqual([
      { sex: 'Male', many: ['Tennis'], names: ['Chess', 'Go'], text: 'Chess,Go' },
    ]);
  });

  it("runs the sibling's resolver once, with its default arguments", async () => {
    let calls = 0;
    const { run } = buildRows(
      'g(n: Int = 1): Int sex: String @dict(type: "gender", from: "g")',
      [{}],
      { dictionaries: { gender } },
      { g: (_, { n }) => n + calls++ },
    );
    expect((await run('{ rows { sex g } }')).data.rows).toEqual([{ sex: 'Male', g: 1 }]);
  });

  it('still runs a guard that was put on the field itself', async () => {
    const sex = (row) => {
      if (row.isSecret) throw new Error('denied');
    };
    const rows = [{ g: 1 }, { g: 1, isSecret: true }];
    const result = await buildRows(
      'sex: String @dict(type: "gender", from: "g")',
      rows,
      { dictionaries: { gender } },
      { sex },
    ).run('{ rows { sex } }');
    expect(result.data.rows).toEqual([{ sex: 'Male' }, { sex: null }]);
    expect(result.errors[0].message).toBe('denied');
  });
});

describe('an enum', () => {
  const sdl = `enum Status @dict(type: "status") { "Being written" DRAFT LIVE }
    type Query { one: Status many: [Status!] } type Mutation { publish: Status }`;
  const resolvers = { Status: { DRAFT: 0, LIVE: 1 }, Query: { one: () => 0, many: () => [1, 0] } };
  const query = '{ one oneLabel manyLabel dict(type: "status") { code } }';
  const result = (oneLabel, live) => ({
    data: { one: 'DRAFT', oneLabel, manyLabel: [live, oneLabel], dict: [{ code: '0' }, { code: '1' }] },
  });

  it('is labelled by its descriptions, or names, where no dictionary exists', async () => {
    expect(await build(sdl, resolvers).run(query)).toEqual(result('Being written', 'LIVE'));
  });

  it('is labelled by a dictionary of its internal values, which a table can reword', async () => {
    enum Status {
      Draft,
      Live,
    }
    const dictionaries = { status: fromEnum(Status, { Draft: 'Draft copy' }) };
    const sources = [memorySource({ status: { 1: 'Online' } })];
    expect(await build(sdl, resolvers, { dictionaries }).run(query)).toEqual(result('Draft copy', 'Live'));
    expect(await build(sdl, resolvers, { dictionaries, sources }).run(query)).toEqual(result('Draft copy', 'Online'));
  });

  it('adds no label to a mutation, which would run twice', () => {
    expect(Object.keys(build(sdl, resolvers).schema.getMutationType().getFields())).toEqual(['publish']);
  });
});

describe('locales', () => {
  const dictionaries = { t: [{ code: 1, label: 'plain', labels: { zh: '简', zh_hant: '繁', en: 'English' } }] };

  it.each([
    [undefined, undefined, 'plain'],
    [undefined, 'zh-CN', '简'],
    ['zh-Hant-TW', 'en', '繁'],
    ['ZH-HANT', undefined, '繁'],
    ['fr', 'zh', 'plain'],
  ])('with argument %s and scope %s gives %s', async (argument, locale, label) => {
    const { run } = buildRows('c: Int @dict(type: "t") name: String @dict(type: "t", from: "c")', [{ c: 1 }], {
      dictionaries,
      scope: async () => ({ locale }),
    });
    const query =
      'query($l: String) { rows { cLabel(locale: $l) name(locale: $l) cItem(locale: $l) { path { label } } } }';
    expect((await run(query, { variableValues: { l: argument } })).data.rows).toEqual([
      { cLabel: label, name: label, cItem: { path: [{ label }] } },
    ]);
  });
});

it('answers without a promise once its dictionaries are warm', async () => {
  const { schema, codebook } = buildRows(
    'g: Int @dict(type: "gender") h: String @dict(type: "hobby", separator: ",") p: String @mask(unless: "x")',
    [{ g: 1, h: '1,2', p: 'abc' }],
    { sources: [memorySource({ gender, hobby })], cache: { recheck: 60_000 }, can: () => false },
  );
  await codebook.preload();
  const document = parse('{ rows { gLabel gItem { path { code } children { code } } hLabel p } }');
  expect(plain(executeSync({ schema, document })).data.rows).toEqual([
    { gLabel: 'Male', gItem: { path: [{ code: '1' }], children: [] }, hLabel: 'Chess,Go', p: '***' },
  ]);
});
