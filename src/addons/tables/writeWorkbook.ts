import { files } from '../messages/files.js';
import { Refusal } from '../messages/Message.js';
import { plainText } from './cellText.js';
import { cellXml, columnName, STYLE, STYLES } from './cellXml.js';
import { Dropdowns, LISTS } from './Dropdowns.js';
import { quote } from './FileFault.js';
import { inChunks } from './inChunks.js';
import type { Cell, Column, Pages } from './types.js';
import { type Text, zip } from './zip.js';

const CELL_LENGTH = 32_767;
const MEASURED_ROWS = 1000;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

/** One sheet with a frozen header, and a hidden one if it has dropdowns. */
export function writeWorkbook(columns: Column[], pages: Pages): Promise<Buffer[]> {
  const dropdowns = new Dropdowns(columns);
  const sheets = [{ name: 'Sheet1', state: 'visible', text: tableXml(columns, pages, dropdowns) }];
  if (dropdowns.xml) sheets.push({ name: LISTS, state: 'hidden', text: listsXml(columns, dropdowns) });
  const parts = [
    ...sheets.map(({ text }, index) => ({ kind: 'worksheet', path: `worksheets/sheet${index + 1}.xml`, text })),
    { kind: 'styles', path: 'styles.xml', text: xml(`<styleSheet ${MAIN}>${STYLES}</styleSheet>`) },
  ];
  const names = sheets.map(
    ({ name, state }, index) =>
      `<sheet name="${name}" sheetId="${index + 1}" state="${state}" r:id="rId${index + 1}"/>`,
  );
  return zip([
    ['[Content_Types].xml', contentTypes([{ kind: 'sheet.main', path: 'workbook.xml' }, ...parts])],
    ['_rels/.rels', links([{ kind: 'officeDocument', path: 'xl/workbook.xml' }])],
    [
      'xl/workbook.xml',
      xml(
        `<workbook ${MAIN} xmlns:r="${LINKS}"><bookViews><workbookView/></bookViews><sheets>${names.join('')}</sheets></workbook>`,
      ),
    ],
    ['xl/_rels/workbook.xml.rels', links(parts)],
    ...parts.map(({ path, text }): [string, Text] => [`xl/${path}`, text]),
  ]);
}

interface Part {
  kind: string;
  path: string;
}

const xml = (root: string): Text => [DECLARATION + root];

function contentTypes(parts: Part[]): Text {
  const type = (name: string) => `ContentType="application/vnd.openxmlformats-${name}+xml"`;
  const types = [
    `<Default Extension="rels" ${type('package.relationships')}/><Default Extension="xml" ContentType="application/xml"/>`,
    ...parts.map(
      ({ kind, path }) => `<Override PartName="/xl/${path}" ${type(`officedocument.spreadsheetml.${kind}`)}/>`,
    ),
  ];
  return xml(`<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`);
}

function links(parts: Part[]): Text {
  const all = parts.map(
    ({ kind, path }, at) => `<Relationship Id="rId${at + 1}" Type="${LINKS}/${kind}" Target="${path}"/>`,
  );
  return xml(`<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${all.join('')}</Relationships>`);
}

async function* tableXml(columns: Column[], pages: Pages, dropdowns: Dropdowns): AsyncGenerator<string> {
  const rowXml = rowWriter(columns, 2);
  const sample: Cell[][] = [];
  const chunks = inChunks(pages, (row) => {
    if (sample.length < MEASURED_ROWS) sample.push(row);
    return rowXml(row);
  });
  // The widths stand before the rows, so the rows that decide them wait.
  let waiting: string[] | undefined = [];
  for await (const chunk of chunks) {
    if (!waiting) yield chunk;
    else if (waiting.push(chunk) && sample.length === MEASURED_ROWS) {
      yield* [topXml(columns, sample), ...waiting];
      waiting = undefined;
    }
  }
  if (waiting) yield* [topXml(columns, sample), ...waiting];
  yield `</sheetData>${dropdowns.xml}</worksheet>`;
}

/** A text column has the format Text, so that `007` survives an edit. */
function topXml(columns: Column[], sample: Cell[][]): string {
  const widths = columns.map((column, index) => {
    const style = column.isText ? ` style="${STYLE.text}"` : '';
    return `<col min="${index + 1}" max="${index + 1}" width="${widthOf(column, index, sample)}" customWidth="1"${style}/>`;
  });
  const headers = columns.map(({ header, required }, index) =>
    cellXml(header, `${columnName(index)}1`, required ? STYLE.required : STYLE.header),
  );
  return `${DECLARATION}<worksheet ${MAIN}>${FROZEN_HEADER}<cols>${widths.join('')}</cols><sheetData><row r="1">${headers.join('')}</row>`;
}

async function* listsXml(columns: Column[], dropdowns: Dropdowns): AsyncGenerator<string> {
  yield `${DECLARATION}<worksheet ${MAIN}><sheetData>`;
  yield* inChunks([dropdowns.rows()], rowWriter(columns, 1));
  yield '</sheetData></worksheet>';
}

/** Numbers the rows as they come. */
function rowWriter(columns: Column[], first: number): (row: Cell[]) => string {
  let next = first;
  return (row) => {
    const number = next++;
    const cells = row.map((cell, index) => {
      if (typeof cell === 'string' && cell.length > CELL_LENGTH) {
        throw new Refusal('BAD_USER_INPUT', files.CELL_TOO_LONG(number, quote(columns[index]?.header ?? '')));
      }
      return cellXml(cell, columnName(index) + number);
    });
    return `<row r="${number}">${cells.join('')}</row>`;
  };
}

/** In widths of a digit, of which a Chinese character takes two. */
function widthOf({ header, choices = [] }: Column, index: number, rows: Cell[][]): number {
  const cells = [header, ...choices.slice(0, MEASURED_ROWS), ...rows.map((row) => row[index] ?? null)];
  const widths = cells.map(
    (cell) =>
      plainText(cell)
        .slice(0, 60)
        .replace(/[\u1100-\ud7ff\uff00-\uff60]/g, '00').length,
  );
  return Math.min(Math.max(rows.length > 0 ? 6 : 18, ...widths) + 3, 60);
}
