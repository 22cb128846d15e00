import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FileFault } from '../../src/addons/tables/FileFault.js';
import { csv, pack, partsOf, rowsOf, sheet } from './workbooks.js';

const runs = { seed: 24, numRuns: Number(process.env.TEST_FUZZ_RUNS ?? 200) };

const cells = '<c r="A4" t="s"><v>0</v></c>,<c s="1"><f>1</f><v>45352.5</v></c>,<c t="d"><v>2024-03-01</v></c>';
const parts = partsOf(
  {
    Data: sheet(`姓名,联系, / ,手机号,备注 / 甲,1,&#65; / ${cells} / ,2 / 合计,3`, 'A1:A2', 'B1:C1', 'A4:A5'),
    示例: sheet('x'),
  },
  { formats: ['yyyy-mm-dd'], strings: '<si><r><t>a_x000D_</t></r></si>', settings: '<workbookPr date1904="1"/>' },
);

const markup = [
  '<',
  '>',
  '"',
  "'",
  '&',
  '&#x110000;',
  '<![CDATA[',
  '<!--',
  '</row>',
  '<row>',
  '<c>',
  '<mergeCells>',
  ':',
];
const values = [
  '',
  '0',
  '-1',
  '1e999',
  '99999999999',
  'XFD1048576',
  'length',
  '__proto__',
  '../..',
  's',
  'e',
  'd',
  '\n',
  ',',
  '张',
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), fc.constantFrom(...markup, ...values)), {
  minLength: 1,
  maxLength: 3,
});

const splice = (text, [place, length, added]) =>
  text.slice(0, place % (text.length + 1)) + added + text.slice((place % (text.length + 1)) + length);

/** Leaves the XML well formed more often than `splice` does. */
function replaceValue(xml, [place, , added]) {
  const value = /(?<==")[^"]*|(?<=<v>)[^<]*/g;
  let left = place % (xml.match(value)?.length ?? 1);
  return xml.replace(value, (old) => (left-- === 0 ? added : old));
}

async function expectRowsOrFault(file) {
  const result = await rowsOf(file, { guarded: true }).catch((error) => error);
  if (result instanceof FileFault) return;
  if (result instanceof Error) throw result;
  for (const { cells } of result) expect([...cells].filter((cell) => typeof cell !== 'string')).toEqual([]);
}

it('gives rows or a refusal for a workbook with broken XML', async () => {
  const name = fc.constantFrom(...Object.keys(parts), 'xl/s0.xml', 'xl/s0.xml', 'xl/s0.xml');
  const property = fc.asyncProperty(name, edits, fc.constantFrom(splice, replaceValue), async (name, all, edit) =>
    expectRowsOrFault(await pack({ ...parts, [name]: all.reduce(edit, parts[name]) })),
  );
  await fc.assert(property, runs);
});

it('gives rows or a refusal for a workbook with a broken byte', async () => {
  const file = await pack(parts);
  const property = fc.asyncProperty(fc.nat(file.length - 1), fc.nat(255), fc.boolean(), (place, byte, isCut) =>
    expectRowsOrFault(isCut ? file.subarray(0, place) : Buffer.from(file).fill(byte, place, place + 1)),
  );
  await fc.assert(property, runs);
});

it('gives rows or a refusal for broken CSV', async () => {
  const table = '名单 / 姓名,联系, / ,手机号,备注 / "甲\n乙",="007",#REF! / 合计,3';
  const property = fc.asyncProperty(edits, (all) => expectRowsOrFault(csv(all.reduce(splice, table))));
  await fc.assert(property, runs);
});
