import { expect, it } from 'vitest';
import { read } from '../sources/files/scratch.js';
import { workbook } from './school.js';

it('reads a dictionary from a workbook', async () => {
  const file = await workbook([
    ['部门'],
    ['编码', '名称', '排序', '启用'],
    [{ value: 1, format: '00' }, ' 销售 ', 2, true],
    [],
    ['NA', 2024, null, '否'],
  ]);
  const items = [
    { code: '01', label: '销售', sort: 2, enabled: true },
    { code: 'NA', label: '2024', enabled: false },
  ];
  expect(await read('dept.xlsx', file)).toEqual([{ type: 'dept', items }]);
});

it('reads the sheet that the option names', async () => {
  const file = await workbook(
    ['A', 'B'].map((sheet) => ({
      sheet,
      data: [
        ['code', 'label'],
        [1, sheet],
      ],
    })),
  );
  expect((await read('t.xlsx', file, { sheet: 'B' }))[0].items).toEqual([{ code: '1', label: 'B' }]);
  await expect(read('t.xlsx', file, { sheet: 'C' })).rejects.toThrow('There is no sheet "C". Found "A", "B".');
});

it.each([
  [[110101199003078000, 'A'], 'row 2: Code "110101199003078000" is a number that a spreadsheet rounded'],
  [[1, 'A', { type: 'Formula', value: 'A1' }], 'row 2: The cell under "enabled" is a formula that gave no value'],
])('refuses the row %j', async (row, message) => {
  await expect(read('t.xlsx', await workbook([['code', 'label', 'enabled'], row]))).rejects.toThrow(message);
});
