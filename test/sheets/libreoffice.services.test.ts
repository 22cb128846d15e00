import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, expect, it } from 'vitest';
import { ALL_FIELDS, bytesOf, school } from './school.js';

const folder = mkdtempSync(join(tmpdir(), 'codebook-soffice-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Opens a file in LibreOffice Calc and saves it in another format. CSV is UTF-8 with commas, both ways. */
async function resave(name, content, format) {
  const out = mkdtempSync(join(folder, 'out-'));
  writeFileSync(join(folder, name), content);
  await promisify(execFile)('soffice', [
    `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`,
    '--headless',
    ...(name.endsWith('.csv') ? ['--infilter=CSV:44,34,76'] : []),
    ...['--convert-to', format === 'csv' ? 'csv:Text - txt - csv (StarCalc):44,34,76' : format],
    ...['--outdir', out, join(folder, name)],
  ]);
  return readFileSync(join(out, name.replace(/\w+$/, format)));
}

const students = [
  { name: '张三', gender: 1, hobbies: 'r,c', phone: '13900001111', card: '110101199003078515', age: 7, score: 99.5 },
  { name: '=1+1', card: '007', boarder: true, tags: ['a, b', '1-2'] },
  { name: 'constructor', card: '_x0041_', age: -3, tags: ['two\nlines'] },
];
const sheets = school(students);
const exported = (format) => bytesOf(sheets.export({ query: ALL_FIELDS, format, context: ['pii'] }));
const read = (file) => sheets.import({ type: 'StudentInput', file });

it.each([
  ['xlsx', 'xlsx'],
  ['xlsx', 'csv'],
  ['csv', 'csv'],
  ['csv', 'xlsx'],
])('imports the same rows after LibreOffice opens an export as %s and saves it as %s', async (from, to) => {
  expect(await read(await resave(`students.${from}`, await exported(from), to))).toEqual({
    rows: students,
    errors: [],
  });
});

it('keeps an apostrophe that is part of the text, in a workbook that was exported as one', async () => {
  const rows = [{ name: "'-'" }, { name: '-' }];
  const file = await bytesOf(school(rows).export({ query: ALL_FIELDS, format: 'xlsx' }));
  expect(await read(await resave('quoted.xlsx', file, 'xlsx'))).toEqual({ rows, errors: [] });
});

it("keeps the template's dropdowns, hidden lists and text columns", async () => {
  const template = await bytesOf(sheets.template({ type: 'StudentInput' }));
  const xml = String(await resave('template.xlsx', template, 'fods'));
  expect(xml).toContain('cell-content-is-in-list([$Lists.$B$1:.$B$2])');
  expect(xml).toContain('table:display="false"');
  expect(xml).toContain('<number:text-content/>');
  expect(await read(await resave('template.xlsx', template, 'xlsx'))).toEqual({ rows: [], errors: [] });
});

it('reads what LibreOffice made of typed values, and names those that it spoiled', async () => {
  const typed = 'name,card,age\n2024-03-01,12,=2+3\nA,110101199003078515,1\nB,1,=1/0\n';
  const { rows, errors } = await read(await resave('typed.csv', typed, 'xlsx'));
  expect(rows).toEqual([{ name: '2024-03-01', card: '12', age: 5 }]);
  expect(errors).toEqual([
    { row: 3, column: 'card', message: expect.stringContaining('a number that a spreadsheet rounded') },
    { row: 4, column: 'age', message: expect.stringContaining('a formula that gave no value') },
  ]);
});

it.each(['xlsx', 'csv'])('refuses the refused rows again after LibreOffice saves them as %s unmended', async (to) => {
  const faults = ({ rows, errors }) => [rows, errors.map(({ column, code }) => `${column} ${code}`)];
  const first = await read(Buffer.from('name,gender,card\n=A,x,007\nB,,1.10101E+17\nC,,#REF!\n'));
  const saved = await resave('rejected.xlsx', await bytesOf(first.rejected({ format: 'xlsx' })), to);
  expect(faults(await read(saved))).toEqual(faults(first));
});
