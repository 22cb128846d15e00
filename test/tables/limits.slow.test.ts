import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { save } from '../sources/files/scratch.js';
import { pack, partsOf, sheet, textCell } from './workbooks.js';

const [top, bottom] = sheet('name,amount / A,1').split(/(?=<\/sheetData>)/);
/** `unit` is there `thousands` thousand times. */
const flood = (before, unit, thousands, after) => [before, ...Array(thousands).fill(unit.repeat(1000)), after];
const rows = (unit, thousands) => ({ 'xl/s0.xml': flood(top, unit, thousands, bottom) });

const cases = [
  [rows('<row><c s="1"/></row>', 540), '1 rows'],
  [rows(`<row>${textCell('A')}</row>`, 1000), 'more than 100,000 rows'],
  [rows('<a/>'.padEnd(1000), 140), 'unpacks to too many bytes'],
  [rows('<row><c r="XFD3"><v>1</v></c></row>', 50), 'ten million cells'],
  [rows('<a>', 5000), 'damaged'],
  [
    { 'xl/sharedStrings.xml': flood('<sst>', `<si><t>张${'x'.repeat(400)}</t></si>`, 300, '</sst>') },
    'unpacks to too many',
  ],
  [{ 'xl/styles.xml': flood('<styleSheet><cellXfs>', '<xf/>', 5000, '</cellXfs></styleSheet>') }, 'too many parts'],
  [{ 'xl/s0.xml': flood(`${top}</sheetData><mergeCells>`, '<mergeCell ref="A3:B3"/>', 1000, '') }, 'too many parts'],
];

it('reads or refuses a huge workbook under a heap of 256 MB', async () => {
  const paths = [];
  for (const [parts] of cases) paths.push(save('t.xlsx', await pack({ ...partsOf({ Data: top + bottom }), ...parts })));
  const node = ['--import=tsx', '--max-old-space-size=256', 'test/tables/readUnderHeap.ts', ...paths];
  const lines = String(execFileSync(process.execPath, node)).trim().split('\n');
  expect(lines).toEqual(cases.map(([, outcome]) => expect.stringContaining(outcome)));
}, 180_000);
