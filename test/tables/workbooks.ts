import { columnName } from '../../src/addons/tables/cellXml.js';
import { readTable } from '../../src/addons/tables/readTable.js';
import { zip } from '../../src/addons/tables/zip.js';

const LINKS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const link = (id, kind, target) => `<Relationship Id="${id}" Type="${LINKS}/${kind}" Target="${target}"/>`;
export const textCell = (text, address = '') =>
  `<c${address && ` r="${address}"`} t="inlineStr"><is><t>${text}</t></is></c>`;

/** A sheet from `a,b / c,d`, where a cell that starts with `<` is its own XML. */
export function sheet(table, ...merges) {
  const rows = table.split(' / ').map((row, at) => {
    const cells = row
      .split(',')
      .map((cell, index) => (!cell || cell[0] === '<' ? cell : textCell(cell, columnName(index) + (at + 1))));
    return `<row r="${at + 1}">${cells.join('')}</row>`;
  });
  const list = merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('');
  return `<worksheet><sheetData>${rows.join('')}</sheetData>${list && `<mergeCells>${list}</mergeCells>`}</worksheet>`;
}

/** A workbook's parts, from its sheets by name. The style `s="n"` has the nth of `formats`, from 1. */
export function partsOf(sheets, { formats = [], strings = '', settings = '' } = {}) {
  const names = Object.keys(sheets);
  const each = (list, write) => list.map(write).join('');
  return {
    '_rels/.rels': `<Relationships>${link('a', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook>${settings}<sheets>${each(names, (name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, (_, at) => link(`s${at}`, 'worksheet', `s${at}.xml`))}${link('t', 'styles', 'styles.xml')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(formats, (code, at) => `<numFmt numFmtId="${200 + at}" formatCode='${code}'/>`)}</numFmts><cellXfs><xf numFmtId="0"/>${each(formats, (_, at) => `<xf numFmtId="${200 + at}"/>`)}</cellXfs></styleSheet>`,
    ...Object.fromEntries(names.map((name, at) => [`xl/s${at}.xml`, sheets[name]])),
  };
}

/** A part is text, or pieces of it. */
export async function pack(parts) {
  return Buffer.concat(
    await zip(Object.entries(parts).map(([name, xml]) => [name, typeof xml === 'string' ? [xml] : xml])),
  );
}

export const book = (xml, options = {}) => pack(partsOf({ Data: xml }, options));
export const csv = (table) => Buffer.from(`${table.replaceAll(' / ', '\n')}\n`);

const KNOWN = /^(?:姓名|手机号|备注|部门|金额|父亲 姓名|母亲 姓名|address\.city|name|amount)$/;

export async function rowsOf(file, options = {}) {
  const countHeaders = (cells) => cells.filter((cell) => KNOWN.test(cell)).length;
  const table = await readTable(file, { countHeaders, ...options });
  const rows = [table.header];
  for await (const row of table.rows) rows.push(row);
  return rows;
}

/** What is read, in the same notation. A row that is no data shows as the code of its message. */
export async function shown(file, options = {}) {
  return (await rowsOf(await file, options)).map(({ cells, aside }) => aside?.code ?? cells.join()).join(' / ');
}
