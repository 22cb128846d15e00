import readXlsxFile from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { bytesOf, sheetsOf } from './school.js';

const reveals = [];
const sheets = sheetsOf(
  `type Query { all(by: Level): [Row] }
   enum Level { LOW, TOP @mask(func: FORBID, unless: "hr") }
   type Row {
     name: String, pay: Int! @mask(func: FORBID, unless: "hr"), bonus: Int @mask(func: HIDE, unless: "hr")
     phone: String @mask(func: PHONE, unless: "hr", onDemand: true)
   }
   input Bank { iban: String }
   input In {
     name: String, pay: Int = 0 @mask(func: FORBID, unless: "hr"), bank: Bank @mask(func: FORBID, unless: "hr")
     level: Level, bonus: Int @mask(func: HIDE, unless: "hr")
   }`,
  { can: ({ isHr }) => isHr, onEvent: (event) => event.field === 'Row.phone' && reveals.push(event) },
  { Query: { all: () => [{ name: 'A', pay: 9, bonus: 5, phone: '13900001111' }] } },
);
const [clerk, hr] = [{ isHr: false }, { isHr: true }];
const exported = async (query, context) => String(await bytesOf(sheets.export({ query, format: 'csv', context })));
const read = (file, context) => sheets.import({ type: 'In', file: Buffer.from(file), context });

it('imports what FORBID guards only for a caller with the permission, the default aside', async () => {
  const file = 'name,pay,iban,level\nA,0,,LOW\nB,7,,\nC,,X,\nD,,,top\n';
  for (const context of [clerk, undefined]) {
    const { rows, errors } = await read(file, context);
    expect(rows).toEqual([{ name: 'A', pay: 0, level: 'LOW' }]);
    expect(errors.map(({ column, code }) => `${column} ${code}`)).toEqual([
      'pay FORBIDDEN',
      'iban FORBIDDEN',
      'level FORBIDDEN',
    ]);
  }
  expect((await read(file, hr)).rows).toHaveLength(4);
});

it('leaves it out of their template', async () => {
  const offered = async (context) => {
    const [table, lists] = await readXlsxFile(await bytesOf(sheets.template({ type: 'In', context })));
    return [table.data[0].join(), lists.data.flat().filter(Boolean).join()];
  };
  expect(await offered(clerk)).toEqual(['name,level,bonus', 'LOW']);
  expect(await offered(hr)).toEqual(['name,pay,bank.iban,level,bonus', 'LOW,TOP']);
});

it.each(['{ all { pay } }', '{ all(by: TOP) { name } }'])(
  'refuses to export %s without the permission',
  async (query) => {
    await expect(exported(query, clerk)).rejects.toMatchObject({ name: 'CodebookError', code: 'FORBIDDEN' });
    expect(await exported(query, hr)).toMatch(/\r\n[9A]\r\n/);
  },
);

it('exports a field with onDemand masked until the query asks', async () => {
  expect([await exported('{ all { phone } }', hr), reveals]).toEqual([expect.stringContaining('139****1111'), []]);
  expect(await exported('{ all { phone(reveal: true) } }', hr)).toContain('13900001111');
  expect(reveals).toHaveLength(1);
});

it('does not import what HIDE withheld as null', async () => {
  expect((await read(await exported('{ all { name bonus } }', clerk), clerk)).rows).toStrictEqual([{ name: 'A' }]);
});
