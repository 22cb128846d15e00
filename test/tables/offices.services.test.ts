import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { Dropdowns } from '../../src/addons/tables/Dropdowns.js';
import { tableResponse } from '../../src/addons/tables/tableResponse.js';
import { bytesOf } from '../sheets/school.js';
import { save } from '../sources/files/scratch.js';
import { readRealTable, testsRealTables } from '../support/realTables.js';
import { pack, partsOf, sheet, shown } from './workbooks.js';

describe.runIf(testsRealTables)('a real workbook', () => {
  it.each([
    ['date_1904', '2021-01-01,15 / 2021-01-02,16 / 255:10:10,17'],
    ['date_iso', '2021-01-01 / 2021-01-01 10:10:10 / 10:10:10'],
    ['inlineStr_cdata', 'Hello CDATA,World / 12345,NormalText'],
    ['issue_419', 'Hello'],
    ['has_x000D_', 'ABC\nDEF'],
    ['any_sheets', '1,2 / 3,4 / 5,6'],
    ['empty_rows_in_the_rest', '1,2,3,4,5,6'],
  ])('%s starts as LibreOffice shows it', async (name, start) => {
    const rows = await shown(readRealTable('workbooks', `${name}.xlsx`));
    expect(rows.split(' / ').slice(0, 3).join(' / ')).toBe(start);
  });
});

describe('LibreOffice', () => {
  const profile = pathToFileURL(join(dirname(save('profile', '')), 'user'));

  async function resave(bytes, format) {
    const path = save('t.xlsx', await bytes);
    const out = join(dirname(path), 'out');
    const filter = format === 'csv' ? 'csv:Text - txt - csv (StarCalc):44,34,76' : format;
    const options = [`-env:UserInstallation=${profile}`, '--headless', '--convert-to', filter, '--outdir', out];
    await promisify(execFile)('soffice', [...options, path]);
    return readFileSync(join(out, `t.${format}`));
  }

  const choices = new Map([
    ['长春', ['朝阳', '南关']],
    ['1~5区', ['海淀']],
  ]);
  const columns = [
    { header: 'name', choices: [...choices.keys()] },
    { header: '区', choices: ['任意'], under: { column: 0, choices } },
  ];

  it('finds date cells and dependent dropdowns in what is written', async () => {
    const pages = [[[{ date: '2024-03-01' }, { date: '2024-03-01 08:30:00' }]]];
    const xml = String(await resave(bytesOf(tableResponse({ format: 'xlsx', fileName: 't', columns, pages })), 'fods'));
    expect(xml).toContain('office:date-value="2024-03-01"');
    expect(xml).toContain('office:date-value="2024-03-01T08:30:00"');
    expect(xml).toContain('cell-content-is-in-list(OFFSET([$Lists.$B$1];IFERROR(VLOOKUP(SUBSTITUTE([.$A2]');
  });

  it("offers each parent's own choices, by a dropdown's formula", async () => {
    const dropdowns = new Dropdowns(columns);
    const formula = /OFFSET[^<]*/.exec(dropdowns.xml)[0].replaceAll(',', '&#44;');
    const rows = ['长春', '1~5区', '别处'].map((parent, at) => {
      const list = formula.replaceAll('$A2', `$A${at + 2}`);
      return `${parent},<c><f>_xlfn.TEXTJOIN("+"&#44;1&#44;${list})</f></c>`;
    });
    const cell = (value) => (typeof value === 'number' ? `<c><v>${value}</v></c>` : value);
    const Lists = sheet([...dropdowns.rows()].map((row) => row.map(cell).join()).join(' / '));
    const file = await resave(
      pack(asOffice(partsOf({ Data: sheet(['name,amount', ...rows].join(' / ')), Lists }))),
      'csv',
    );
    expect(await shown(file)).toBe('name,amount / 长春,朝阳+南关 / 1~5区,海淀 / 别处,任意');
  });

  it.each(['xlsx', 'csv'])('saves as %s a grouped header and dates from 1904 that read the same', async (format) => {
    const Data = sheet(
      '姓名,联系, / ,手机号,备注 / 甲,<c s="2"><v>7</v></c>,<c s="1"><v>42735</v></c>',
      'A1:A2',
      'B1:C1',
    );
    const parts = partsOf({ Data }, { formats: ['yyyy-mm-dd', '000;@'], settings: '<workbookPr date1904="1"/>' });
    expect(await shown(resave(pack(asOffice(parts)), format))).toBe('姓名,手机号,备注 / 甲,007,2021-01-01');
  });
});

/** Adds what a spreadsheet needs of a package, and the reader does not. */
function asOffice(parts) {
  const schemas = 'http://schemas.openxmlformats.org';
  const main = `xmlns="${schemas}/spreadsheetml/2006/main" xmlns:r="${schemas}/officeDocument/2006/relationships"`;
  const entries = Object.entries(parts).map(([name, xml]) => [
    name,
    xml
      .replace(/^<Relationships>/, `<Relationships xmlns="${schemas}/package/2006/relationships">`)
      .replace(/^<(workbook|worksheet|styleSheet|sst)>/, `<$1 ${main}>`),
  ]);
  const type = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml';
  return {
    '[Content_Types].xml': `<Types xmlns="${schemas}/package/2006/content-types"><Override PartName="/xl/workbook.xml" ContentType="${type}"/></Types>`,
    ...Object.fromEntries(entries),
  };
}
