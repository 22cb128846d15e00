import { describe, expect, it } from 'vitest';
import { build, faults, memoryLookup, memorySource } from '../support/build.js';
import { admin, createEditable } from './createEditable.js';

const gender = [
  { code: '0', label: 'Female' },
  { code: '1', label: 'Male' },
];
const north = { ...admin, tenant: 'north' };

it.each([
  '{ editableDicts { type } }',
  '{ editableDict(type: "gender") { type } }',
  '{ exportDict(type: "gender", format: "csv") { name } }',
  '{ previewDictImport(type: "gender", file: "") { version } }',
  'mutation { importDict(type: "gender", file: "", version: "") { version } }',
  'mutation { refreshDict(type: "gender") }',
  'mutation { writeDictItems(type: "gender", edits: []) { code } }',
])('needs dict:write for %s', async (operation) => {
  const { ask } = await createEditable({ gender });
  expect(faults(await ask(operation, {}, {}))).toEqual([expect.stringMatching(/: FORBIDDEN$/)]);
});

it('serves the attributes and keywords that a mutation stored', async () => {
  const { ask } = await createEditable({ city: [] });
  const create = 'mutation ($item: NewDictItem!) { createDictItem(type: "city", item: $item) { attrs keywords } }';
  const extras = { attrs: '{"zip":"010"}', keywords: ['beijing'] };
  expect(await ask(create, { item: { code: '11', label: '北京', ...extras } })).toEqual({
    data: { createDictItem: extras },
  });
  expect(await ask('{ dict(type: "city", search: "beij") { attr(name: "zip") } }')).toEqual({
    data: { dict: [{ attr: '010' }] },
  });
  for (const attrs of ['{', '[1]', 'null']) {
    expect(faults(await ask(create, { item: { code: '12', label: '天津', attrs } }))).toEqual([
      'createDictItem: BAD_USER_INPUT',
    ]);
  }
});

it('offers no item of a disabled dictionary, and still gives its labels', async () => {
  const { ask, codebook, editor } = await createEditable({ gender });
  expect(await codebook.label('gender', 0)).toBe('Female');
  await ask(
    `mutation { updateDictType(type: "gender", version: "${(await editor.read('gender')).version}", enabled: false) { type } }`,
  );
  expect((await ask('{ dict(type: "gender") { code } storedDict(type: "gender") { enabled } }')).data).toEqual({
    dict: [],
    storedDict: { enabled: false },
  });
  expect(await codebook.label('gender', 0)).toBe('Female');
});

it('refreshes a type that changed behind the cache, also where tenants share its source', async () => {
  const source = memorySource({ size: { s: 'Small' } }, { shared: true });
  const { ask, codebook } = await createEditable({}, { before: [source] });
  await codebook.label('size', 's', north);
  source.data = { size: { s: 'Little' } };
  expect(await codebook.label('size', 's', north)).toBe('Small');
  expect(await ask('mutation { refreshDict(type: "size") }', {}, north)).toEqual({ data: { refreshDict: true } });
  expect(await codebook.label('size', 's', north)).toBe('Little');
});

it('reports each edit with its context, before and after, and no refusal', async () => {
  const { ask, editor, eventsOf } = await createEditable();
  const edit = (field) => ask(`mutation { ${field} }`, {}, north);
  const read = () => editor.read('size', north);
  await edit('createDictType(type: "size", name: "Size") { type }');
  await edit(`updateDictType(type: "size", version: "${(await read()).version}", name: "Sizes") { type }`);
  await edit('createDictItem(type: "size", item: { code: "s", label: "Small" }) { code }');
  const update = `updateDictItem(type: "size", code: "s", version: "${(await read()).items[0].version}", changes: { label: "Little" }) { code }`;
  await edit(update);
  expect(faults(await edit(update))).toEqual(['updateDictItem: CONFLICT']);
  await edit(`deleteDictItem(type: "size", code: "s", version: "${(await read()).items[0].version}")`);
  await edit(`deleteDictType(type: "size", version: "${(await read()).version}")`);

  const shared = { kind: 'edit', source: 'store', type: 'size', tenant: 'north', context: north };
  expect(eventsOf('edit')).toMatchObject(
    [
      { action: 'createType', before: null, after: { name: 'Size' } },
      { action: 'updateType', before: { name: 'Size' }, after: { name: 'Sizes' } },
      { action: 'createItem', code: 's', before: null, after: { label: 'Small' } },
      { action: 'updateItem', code: 's', before: { label: 'Small' }, after: { label: 'Little' } },
      { action: 'deleteItem', code: 's', before: { label: 'Little' }, after: null },
      { action: 'deleteType', before: { name: 'Sizes' }, after: null },
    ].map((event) => ({ ...shared, ...event })),
  );
});

it("leaves a user's own types and fields their names, and adds the rest", async () => {
  const sdl = `
    type Query { file: DictFile }
    type Mutation { refreshDict: String  importDict: String }
    type DictFile { path: String }`;
  const resolvers = {
    Query: { file: () => ({ path: 'a' }) },
    Mutation: { refreshDict: () => 'mine', importDict: () => 'mine' },
  };
  const { run, schema, codebook } = build(sdl, resolvers, { sources: [memorySource({}, { editor: {} })] });
  expect(await run('{ file { path } }')).toEqual({ data: { file: { path: 'a' } } });
  expect(await run('mutation { refreshDict importDict }')).toEqual({
    data: { refreshDict: 'mine', importDict: 'mine' },
  });
  const fields = ['file', 'dict', 'dicts', 'dictTypes', 'storedDict', 'editableDicts', 'editableDict'];
  expect(Object.keys(codebook.apply(schema).getQueryType().getFields())).toEqual(fields);
  expect(schema.getType('DictImport')).toBeUndefined();
});

it.each([
  ['type Mutation { writeDictItems: String }', 'String'],
  ['input DictItemEdit { note: String }', 'undefined'],
])('leaves writeDictItems out beside %s', (sdl, type) => {
  const { schema } = build(`type Query { ok: Boolean } ${sdl}`, {}, { sources: [memorySource({}, { editor: {} })] });
  expect(String(schema.getMutationType().getFields().writeDictItems?.type)).toBe(type);
  expect(schema.getType('DictItemEdit')?.getFields().code).toBeUndefined();
});

it("refuses in the scope's language, and gives the reason in both", async () => {
  const { ask } = await createEditable({ gender }, { scope: ({ locale }) => ({ locale }) });
  const create = 'mutation { createDictItem(type: "gender", item: { code: "0", label: "Woman" }) { code } }';
  const reason = {
    code: 'CODE_EXISTS',
    en: 'Dictionary "gender" already has the code "0".',
    zh: '字典 "gender" 已有编码 "0"。',
  };
  for (const [locale, message] of [
    ['zh-CN', reason.zh],
    ['de', reason.en],
  ]) {
    expect((await ask(create, {}, { ...admin, locale })).errors).toMatchObject([
      { message, extensions: { code: 'CONFLICT', reason } },
    ]);
  }
});

it('writes several items, all or none, each held to its own version', async () => {
  const { ask, editor, eventsOf, codebook } = await createEditable({ gender });
  const write = (edits) =>
    ask('mutation ($edits: [DictItemEdit!]!) { writeDictItems(type: "gender", edits: $edits) { code label sort } }', {
      edits,
    });
  const before = await editor.read('gender');
  const [female, male] = before.items.map(({ code, version }) => ({ code, version }));
  const edits = [
    { ...female, changes: { sort: 2 } },
    { code: '9', changes: { label: 'Other', sort: 1 } },
  ];
  for (const [last, fault] of [
    [{ ...male, version: 'old' }, 'CONFLICT'],
    [{ code: '1', changes: { label: 'Again' } }, 'CONFLICT'],
    [{ code: '8', changes: { sort: 1 } }, 'BAD_USER_INPUT'],
    [{ ...male, changes: { parent: 'none' } }, 'BAD_USER_INPUT'],
    [female, 'BAD_USER_INPUT'],
  ]) {
    expect(faults(await write([...edits, last]))).toEqual([`writeDictItems: ${fault}`]);
  }
  expect(await editor.read('gender')).toEqual(before);

  expect((await write([...edits, male])).data.writeDictItems).toEqual([
    { code: '9', label: 'Other', sort: 1 },
    { code: '0', label: 'Female', sort: 2 },
  ]);
  expect(await codebook.label('gender', 9)).toBe('Other');
  expect(eventsOf('edit').map(({ action, code }) => `${action} ${code}`)).toEqual([
    'updateItem 0',
    'createItem 9',
    'deleteItem 1',
  ]);
});

describe('editableDict', () => {
  const READ =
    'query ($type: String!) { editableDict(type: $type) { revision stored { items { code } } inherited { code source overridable } } }';

  it('lists all that is stored, and of the rest what access allows', async () => {
    const { ask } = await createEditable(
      { gender },
      {
        dictionaries: { size: { s: 'Small' }, secret: { a: 'A' } },
        lookups: { teacher: memoryLookup([]), user: memoryLookup([]) },
        access: { secret: false, gender: false, teacher: true },
      },
    );
    expect((await ask('{ editableDicts { type sources inStore isLookup } }')).data.editableDicts).toEqual([
      { type: 'size', sources: ['dictionaries'], inStore: false, isLookup: false },
      { type: 'gender', sources: ['store'], inStore: true, isLookup: false },
      { type: 'teacher', sources: ['lookups'], inStore: false, isLookup: true },
    ]);
    for (const type of ['secret', 'user', 'none']) {
      expect(await ask(READ, { type })).toEqual({ data: { editableDict: null } });
      expect(faults(await ask(`{ exportDict(type: "${type}", format: "csv") { name } }`))).toEqual([
        'exportDict: DICT_NOT_FOUND',
      ]);
    }
  });

  it("tells a tenant's items from common ones and those of other sources", async () => {
    const { ask, editor } = await createEditable(
      { gender },
      {
        dictionaries: { gender: { 9: 'Unknown' } },
        after: [memorySource({ gender: { 2: 'Other' } }, { name: 'later' })],
      },
    );
    const first = (await ask(READ, { type: 'gender' }, north)).data.editableDict;
    await editor.createItem({ type: 'gender', item: { code: '0', label: 'Girl' } }, north);
    expect((await ask(READ, { type: 'gender' }, north)).data.editableDict).toEqual({
      revision: expect.not.stringContaining(first.revision),
      stored: { items: [{ code: '0' }] },
      inherited: [
        { code: '9', source: 'dictionaries', overridable: true },
        { code: '1', source: 'store', overridable: true },
        { code: '2', source: 'later', overridable: false },
      ],
    });
  });

  it('gives the stored items while another source is down', async () => {
    const down = memorySource({}, { fails: true, list: () => Promise.reject(new Error('down')) });
    const { ask } = await createEditable({ gender }, { before: [down] });
    expect((await ask('{ editableDicts { type } }')).data.editableDicts).toEqual([{ type: 'gender' }]);
    const result = await ask(READ, { type: 'gender' });
    expect(result.data.editableDict.stored.items).toHaveLength(2);
    expect(faults(result)).toEqual(['editableDict.inherited: DICT_UNAVAILABLE']);
  });
});

describe('a plain DictionaryEditor', () => {
  function serve() {
    const item = { code: '0', label: 'Female', labels: {}, enabled: true, isDefault: false, version: '1' };
    const given = [];
    const editor = {
      read: async (type) => ({ type, name: null, version: '1', items: [item] }),
      updateItem: async ({ changes }) => given.push(changes) && Object.assign(item, changes),
    };
    const source = memorySource({ gender: [item] }, { editor, list: () => [{ type: 'gender' }] });
    return { given, ...build('type Query { ok: Boolean }', {}, { sources: [source], can: () => true }) };
  }
  const update = (changes) =>
    `updateDictItem(type: "gender", code: "0", version: "1", changes: { ${changes} }) { label attrs keywords }`;

  it('is listed, edited and audited', async () => {
    const { run, given, eventsOf } = serve();
    expect(await run('{ editableDicts { inStore stored { enabled } inherited { code } } }')).toEqual({
      data: { editableDicts: [{ inStore: true, stored: { enabled: true }, inherited: [] }] },
    });
    expect((await run(`mutation { ${update('label: "Woman"')} }`)).data.updateDictItem).toEqual({
      label: 'Woman',
      attrs: null,
      keywords: [],
    });
    expect(given).toStrictEqual([{ label: 'Woman' }]);
    expect(eventsOf('edit')).toMatchObject([{ before: { label: 'Female' }, after: { label: 'Woman' } }]);
  });

  it.each([
    update('keywords: ["f"]'),
    'updateDictType(type: "gender", version: "1", enabled: false) { type }',
    'importDict(type: "gender", file: "", version: "") { version }',
  ])('is not given what it would drop: %s', async (field) => {
    expect((await serve().run(`mutation { ${field} }`)).errors[0].message).toMatch(/"db" cannot .* ExtendedEditor/);
  });
});
