import { graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { createSheets } from 'graphql-codebook/sheets';
import readXlsxFile from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { bytesOf, sheetXml } from './school.js';

/** Two districts are called 朝阳, and 北京 has no cities. */
const area = [
  { code: 11, label: '北京' },
  { code: 1105, label: '朝阳', parent: 11 },
  { code: 1108, label: '海淀', parent: 11 },
  { code: 22, label: '吉林' },
  { code: 220, label: '长春', parent: 22 },
  { code: 2204, label: '朝阳', parent: 220 },
  { code: 2202, label: '南关', parent: 220 },
];

/** A template's dropdowns by header. One that depends on another has a list for each of its texts, and for none. */
async function dropdownsOf(response) {
  const bytes = await bytesOf(response);
  const [{ data }, lists] = await readXlsxFile(bytes);
  const indexOf = (letter) => letter.charCodeAt(0) - 65;
  const rules = [...sheetXml(bytes).matchAll(/sqref="(\w)2:.*?<formula1>(.*?)<\/formula1>/g)];
  const dropdowns = rules.map(([, letter, formula]) => {
    const all = lists.data.map((row) => row[indexOf(letter)]).filter(Boolean);
    const [, table] = /VLOOKUP.*?Lists!\$(\w)/.exec(formula) ?? [];
    if (!table) return [data[0][indexOf(letter)], all];
    const parents = lists.data.map((row) => row.slice(indexOf(table))).filter(([text]) => text);
    const stretches = parents.map(([text, start, length]) => [text, all.slice(start, start + length)]);
    return [data[0][indexOf(letter)], { '': all.slice(0, parents[0][1]), ...Object.fromEntries(stretches) }];
  });
  return Object.fromEntries(dropdowns);
}

/** Every import is checked against the mutation, which must accept its rows. */
function open(fields, options, { stored = [], more = '' } = {}) {
  const codebook = createCodebook(options);
  const schema = codebook.createSchema({
    typeDefs: `type Query { all: [Row] } type Mutation { add(rows: [In!]!): Int } ${more}
      type Row { ${fields.replace(/, under: "\w+"| = \w+/g, '')} } input In { ${fields} }`,
    resolvers: { Query: { all: () => stored }, Mutation: { add: (_, { rows }) => rows.length } },
  });
  const sheets = createSheets(codebook, schema, { maxErrors: 2000 });
  return {
    export: (select) => bytesOf(sheets.export({ query: `{ all { ${select} } }`, format: 'csv' })),
    dropdowns: () => dropdownsOf(sheets.template({ type: 'In' })),
    async import(file) {
      const { rows, errors } = await sheets.import({ type: 'In', file: Buffer.from(file) });
      const source = 'mutation ($rows: [In!]!) { add(rows: $rows) }';
      expect(await graphql({ schema, source, variableValues: { rows } })).toEqual({ data: { add: rows.length } });
      return { rows, errors, faults: errors.map(({ row, column, code }) => `${row} ${column} ${code}`) };
    },
  };
}

describe('under', () => {
  const fields = `"区县" county: Int @dict(type: "area", under: "city"), "省" province: Int @dict(type: "area")
    "市" city: Int @dict(type: "area", under: "province")`;
  const by = (key) => (keys) => area.filter((item) => keys.includes(String(item[key])));

  it.each([
    ['dictionary', { dictionaries: { area } }],
    ['lookup', { lookups: { area: { find: by('code'), findByLabel: by('label') } } }],
  ])('tells two districts of one name apart in a %s, and refuses one of another city', async (_, options) => {
    const lines = ['朝阳,长春,吉林', '朝阳,北京,', '海淀,长春,', '朝阳,,', '海淀,,', '长春,长春,', '朝阳,长春,北京'];
    const { rows, errors, faults } = await open(fields, options).import(['区县,市,省', ...lines].join('\n'));
    expect(rows).toEqual([{ county: 2204, city: 220, province: 22 }, { county: 1105, city: 11 }, { county: 1108 }]);
    expect(faults).toEqual([
      '4 区县 NOT_UNDER',
      '5 区县 AMBIGUOUS_LABEL',
      '7 区县 NOT_UNDER',
      '8 区县 AMBIGUOUS_LABEL',
      '8 市 NOT_UNDER',
    ]);
    expect(errors[0].message).toBe('"海淀" does not belong to this row\'s "市". Correct one of the two.');
  });

  it("goes by the sibling's default where its cell is empty", async () => {
    const fields = 'city: Int = 220 @dict(type: "area"), counties: [Int] @dict(type: "area", under: "city")';
    const { rows, faults } = await open(fields, { dictionaries: { area } }).import('counties\n朝阳、南关\n海淀\n');
    expect([rows, faults]).toEqual([[{ counties: [2204, 2202] }], ['3 counties NOT_UNDER']]);
  });

  it("cascades a template's dropdowns, each with its own level of the tree", async () => {
    expect(await open(fields, { dictionaries: { area } }).dropdowns()).toEqual({
      省: ['北京', '吉林'],
      市: { '': ['北京', '吉林', '长春'], 北京: ['朝阳 [1105]', '海淀'], 吉林: ['长春'] },
      区县: {
        '': ['北京', '朝阳 [1105]', '海淀', '吉林', '长春', '朝阳 [2204]', '南关'],
        北京: ['朝阳', '海淀'],
        吉林: ['长春', '朝阳', '南关'],
        长春: ['朝阳', '南关'],
      },
    });
  });
});

describe('typeFrom', () => {
  const fields = 'status: ID @dict(type: "status_*", typeFrom: "kind"), kind: ID @dict(type: "kind")';
  const options = {
    dictionaries: {
      kind: { order: 'Order', leave: 'Leave', secret: 'Secret', none: 'None' },
      status_order: { 1: 'Open', 2: 'Paid' },
      status_leave: { 1: 'Asked', 2: 'Open', 3: 'Open' },
      status_secret: { 1: 'Open' },
    },
    access: { status_secret: false },
  };

  it('reads a label in the dictionary that its row chooses', async () => {
    const { rows, faults } = await open(fields, options).import(
      'status,kind\nOpen,Order\nAsked,Leave\nAsked,Order\nOpen,\n',
    );
    expect(rows).toEqual([
      { status: '1', kind: 'order' },
      { status: '1', kind: 'leave' },
    ]);
    expect(faults).toEqual(['4 status UNKNOWN_LABEL', '5 status TYPE_NOT_CHOSEN']);
  });

  it('treats a type that access hides as one that nothing provides', async () => {
    const { errors } = await open(fields, options).import('status,kind\nOpen,Secret\nOpen,None\n');
    expect(errors.map(({ message }) => message)).toEqual(
      Array(2).fill('"Open" is no label or code in "status_*". Check its spelling.'),
    );
  });

  it('loads a bounded number of types, all at once', async () => {
    const loads = [];
    const source = { name: 'all', load: (types) => loads.push(types.length) && [] };
    const sheet = open('kind: ID, status: ID @dict(type: "s_*", typeFrom: "kind")', { sources: [source] });
    const { faults } = await sheet.import(
      `kind,status\n${Array.from({ length: 1200 }, (_, at) => `k${at},x\n`).join('')}`,
    );
    expect([loads, faults.at(-1)]).toEqual([[1000], '1201 status TOO_MANY_TYPES']);
  });

  it("offers each kind's labels in a template", async () => {
    expect((await open(fields, options).dropdowns()).status).toEqual({
      '': [],
      Order: ['Open', 'Paid'],
      Leave: ['Asked', 'Open [2]', 'Open [3]'],
    });
  });

  it('imports what it exported', async () => {
    const stored = [
      { status: '1', kind: 'order' },
      { status: '3', kind: 'leave' },
    ];
    const sheet = open(fields, options, { stored });
    const file = await sheet.export('statusLabel kindLabel');
    expect(String(file)).toContain('Open,Order\r\nOpen [3],Leave');
    expect((await sheet.import(file)).rows).toEqual(stored);
  });
});

it('refuses columns that depend on each other', async () => {
  const fields = 'a: ID @dict(type: "area", under: "b"), b: ID @dict(type: "area", under: "a")';
  await expect(open(fields, { dictionaries: { area } }).import('a,b\n11,22\n')).rejects.toThrow('depend on each other');
});

describe('flags', () => {
  const fields = 'rights: Int @dict(type: "right", flags: true), wide: String @dict(type: "right", flags: true)';
  const right = { 1: 'Read', 2: 'Write', 4: 'Share', [2n ** 63n]: 'Own' };

  it('adds up the labels in a cell, or takes their sum', async () => {
    const lines = ['Read、Share,"Own,Read"', 'Read;read,9223372036854775810', '6,0', '9,', 'Own,'];
    const { rows, faults } = await open(fields, { dictionaries: { right } }).import(
      ['rights,wide', ...lines].join('\n'),
    );
    expect(rows).toEqual([
      { rights: 5, wide: '9223372036854775809' },
      { rights: 1, wide: '9223372036854775810' },
      { rights: 6, wide: '0' },
    ]);
    expect(faults).toEqual(['5 rights UNKNOWN_LABEL', '6 rights UNFIT_CODE']);
  });

  it.each(['rights', 'rightsLabel', 'rights rightsLabel'])('imports an export of %s', async (select) => {
    const stored = [{ rights: 7 }, { rights: 4 }];
    const sheet = open(fields, { dictionaries: { right: { ...right, 4: 'Read' } } }, { stored });
    expect((await sheet.import(await sheet.export(select))).rows).toEqual(stored);
  });
});
