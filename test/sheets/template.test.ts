import readXlsxFile from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { bytesOf, school, sheetsOf, sheetXml } from './school.js';

/** The headers, and each dropdown's choices by its header. */
async function open(response) {
  const bytes = await bytesOf(response);
  const [{ data }, lists] = await readXlsxFile(bytes);
  const xml = sheetXml(bytes);
  const dropdowns = [...xml.matchAll(/sqref="(\w)2:.*?Lists!\$\1\$1:\$\1\$(\d+)/g)].map(([, letter, count]) => {
    const index = letter.charCodeAt(0) - 65;
    return [data[0][index], lists.data.slice(0, Number(count)).map((row) => row[index])];
  });
  return { headers: data[0], dropdowns: Object.fromEntries(dropdowns) };
}

it("has the type's columns, marks the required, and offers the enabled labels in the scope's language", async () => {
  expect(await open(school().template({ type: 'StudentInput', scope: { locale: 'zh-CN' } }))).toEqual({
    headers: ['姓名 *', '性别', '爱好', '手机', '证件号', 'age', 'score', 'boarder', 'tags'],
    dropdowns: { 性别: ['女', '男'], 爱好: ['阅读', '游泳', 'Chess, rapid', 'Spying'], boarder: ['是', '否'] },
  });
});

it('imports as no rows while it is empty', async () => {
  const file = await bytesOf(school().template({ type: 'StudentInput' }));
  expect(await school().import({ type: 'StudentInput', file })).toEqual({ rows: [], errors: [] });
});

it('offers a long list whole, each choice under a header and a text that import as that item', async () => {
  const area = Array.from({ length: 3000 }, (_, code) => ({
    code,
    label: code < 2998 ? `Area ${code >> 1}` : `${code - 1}`,
  }));
  const sdl = 'type Query { a: Int } input In { "Area" from: Int @dict(type: "area"), "Area" to: Int }';
  const sheets = sheetsOf(sdl, { dictionaries: { area } });
  const { headers, dropdowns } = await open(sheets.template({ type: 'In' }));
  const { rows } = await sheets.import({ type: 'In', file: Buffer.from([headers, ...dropdowns.from].join('\n')) });
  expect(rows).toEqual(area.map(({ code }) => ({ from: code })));
});

it('is not refused for lists that are longer than maxRows', async () => {
  const area = Array.from({ length: 99 }, (_, code) => ({ code, label: `Area ${code}` }));
  const sdl = 'type Query { a: Int } input In { area: Int @dict(type: "area") }';
  const sheets = sheetsOf(sdl, { dictionaries: { area } }, {}, { maxRows: 5 });
  const file = await bytesOf(sheets.template({ type: 'In' }));
  expect(await sheets.import({ type: 'In', file })).toEqual({ rows: [], errors: [] });
});

it('lists a lookup or a guarded type only for a caller who may', async () => {
  const lookup = { find: () => [], search: () => [{ code: 1, label: 'Ms Li' }] };
  const sheets = sheetsOf(
    'type Query { a: Int } input In { a: ID @dict(type: "a"), b: ID @dict(type: "b"), c: ID @dict(type: "c") }',
    {
      dictionaries: { a: { 1: 'Secret' } },
      lookups: { b: lookup, c: lookup },
      access: { a: 'admin', c: 'admin' },
      can: ({ isAdmin }) => isAdmin,
    },
  );
  expect(await readXlsxFile(await bytesOf(sheets.template({ type: 'In' })))).toHaveLength(1);
  expect((await open(sheets.template({ type: 'In', context: { isAdmin: false } }))).dropdowns).toEqual({});
  const { dropdowns } = await open(sheets.template({ type: 'In', context: { isAdmin: true } }));
  expect(dropdowns).toEqual({ a: ['Secret'], c: ['Ms Li'] });
});
