import type writeXlsxFile from 'write-excel-file/node';
import { CodebookError } from '../diagnostics/errors.js';
import { createPace } from '../utils/createPace.js';
import { quote } from './FileFault.js';
import { SHEET_ROWS } from './limits.js';
import { missingPeer } from './missingPeer.js';
import type { Cell, Pages } from './types.js';

export interface Column {
  header: string;
  required?: boolean;
  /** What is typed into it stays text. */
  isText?: boolean;
  /** A dropdown. */
  choices?: string[];
  /** A cell may hold several choices, so one that is not in the list draws no warning. */
  isList?: boolean;
}

type Feature = NonNullable<NonNullable<Parameters<typeof writeXlsxFile>[1]>['features']>[number];

const LISTS = 'Lists';
const CELL_LENGTH = 32_767;
const MEASURED_ROWS = 1000;
const HEADER = { fontWeight: 'bold', backgroundColor: '#EEEEEE' } as const;

/** The writer's own option for a font would style every cell, one by one. */
const NAMED_FONT: Feature = {
  files: {
    transform: {
      'xl/styles.xml': {
        transform: (xml) =>
          xml.replaceAll('<font>', '<font><sz val="11"/><name val="Calibri"/>').replaceAll('<scheme val="minor"/>', ''),
      },
    },
  },
};

async function loadWriter() {
  try {
    const { default: write, getSheetData } = await import('write-excel-file/node');
    if (!getSheetData) throw new Error('An earlier version is installed.');
    return write;
  } catch (cause) {
    throw missingPeer('write-excel-file', 4, cause);
  }
}

/** One sheet with a frozen header. The dropdowns' lists, which may be of any length, are on a hidden one. */
export async function writeWorkbook(columns: Column[], pages: Pages): Promise<Buffer> {
  const write = await loadWriter();
  // It comes after the default style and those of the headers.
  const textStyle = 1 + new Set(columns.map(({ required }) => Boolean(required))).size;
  const { markup, sample } = await writeRows(columns, pages, textStyle);
  const header = columns.map(({ header, required }) => ({
    ...HEADER,
    value: sharedText(header),
    ...(required && { textColor: '#C00000' }),
  }));
  const table = {
    data: [header],
    columns: columns.map((column, index) => ({ width: widthOf(column, index, sample) })),
    stickyRowsCount: 1,
  };
  const depth = Math.max(0, ...columns.map(({ choices }) => choices?.length ?? 0));
  const lists = Array.from({ length: depth }, (_, at) => columns.map(({ choices }) => sharedText(choices?.[at] ?? '')));
  const sheets = depth > 0 ? [table, { sheet: LISTS, data: lists }] : [table];
  const features = [NAMED_FONT, textFormat(columns, textStyle), dropdowns(columns), withRows(markup)];
  return write(sheets, { features }).toBuffer();
}

/** The rows as XML, page by page. Given to the writer as cells, they would take several times the memory, all at once. */
async function writeRows(columns: Column[], pages: Pages, textStyle: number) {
  const names = columns.map((_, index) => columnName(index));
  const markup: Buffer[] = [];
  const sample: Cell[][] = [];
  const pace = createPace();
  let number = 1;

  function cellXml(cell: Cell, index: number): string {
    if (cell === null || cell === '') return '';
    const start = `<c r="${names[index]}${number}"`;
    if (typeof cell !== 'string')
      return `${start}${typeof cell === 'boolean' ? ' t="b"' : ''}><v>${Number(cell)}</v></c>`;
    if (cell.length > CELL_LENGTH) {
      const place = `Row ${number}, column ${quote(columns[index]?.header ?? '')}`;
      throw new CodebookError('BAD_USER_INPUT', `${place}: An xlsx cell holds 32,767 characters. Export as CSV.`);
    }
    const text = escapeText(cell).replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    return `${start} s="${textStyle}" t="inlineStr"><is><t${/\s/.test(text) ? ' xml:space="preserve"' : ''}>${text}</t></is></c>`;
  }

  for await (const page of pages) {
    for (const row of page) {
      if (++number <= MEASURED_ROWS) sample.push(row);
      markup.push(Buffer.from(`<row r="${number}">${row.map(cellXml).join('')}</row>`));
      await pace();
    }
  }
  return { markup, sample };
}

function withRows(markup: Buffer[]): Feature {
  if (markup.length === 0) return {};
  const [sheet, drawing] = ['xl/worksheets/sheet1.xml', 'xl/drawings/drawing1.xml'];
  return {
    files: {
      write: {
        files(_, { read }) {
          const [above = '', below = ''] = String(read(sheet)).split(/(?=<\/sheetData>)/);
          // To remove a drawing that it finds untouched, the writer would edit the sheet as a string.
          return {
            [sheet]: Buffer.concat([Buffer.from(above), ...markup.splice(0), Buffer.from(below)]),
            [drawing]: `${read(drawing)}\n`,
          };
        },
      },
    },
  };
}

/** The writer indexes its strings in a plain object, where `constructor` is taken. It drops the zero afterwards. */
function sharedText(text: string): string {
  return text in Object.prototype ? `\0${text}` : escapeText(text);
}

/** The format's own escape, `_x0001_`, for what XML cannot hold. */
function escapeText(text: string): string {
  const escaped = (character: string) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text.replace(/_(?=x[\da-fA-F]{4})|[^\t\n -~\xa0-\ufdcf\ufdf0-\ufffc]/g, (character) =>
    /[\ud800-\udfff]/.test(character) ? character : escaped(character),
  );
}

/** In widths of a digit, of which a Chinese character takes two. */
function widthOf({ header, choices = [] }: Column, index: number, rows: Cell[][]): number {
  const cells = [header, ...choices.slice(0, MEASURED_ROWS), ...rows.map((row) => row[index])];
  const widths = cells.map((cell) => String(cell ?? '').replace(/[\u1100-\ud7ff\uff00-\uff60]/g, '00').length);
  return Math.min(Math.max(rows.length > 0 ? 6 : 18, ...widths) + 3, 60);
}

/** Adds the Text format and gives it to text columns, so that `007` survives an edit. The writer styles no column. */
function textFormat(columns: Column[], style: number): Feature {
  const xf = '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" applyNumberFormat="1"/>';
  return {
    files: {
      transform: {
        'xl/styles.xml': {
          transform: (xml) =>
            xml.replace(/<cellXfs[^>]*>(.*)<\/cellXfs>/s, `<cellXfs count="${style + 1}">$1${xf}</cellXfs>`),
        },
        'xl/worksheets/sheet{id}.xml': {
          transformElementAttributes(tag, attributes) {
            if (tag === 'col' && columns[Number(attributes.min) - 1]?.isText) attributes.style = style;
            return attributes;
          },
        },
      },
    },
  };
}

function dropdowns(columns: Column[]): Feature {
  const rules = columns.flatMap(({ choices, isList }, index) => {
    if (!choices?.length) return [];
    const column = columnName(index);
    // A warning only, since a code may stand in place of its label.
    const kind = `type="list" errorStyle="warning" allowBlank="1" showErrorMessage="${isList ? 0 : 1}"`;
    const list = `<formula1>${LISTS}!$${column}$1:$${column}$${choices.length}</formula1>`;
    return `<dataValidation ${kind} sqref="${column}2:${column}${SHEET_ROWS}">${list}</dataValidation>`;
  });
  if (rules.length === 0) return {};
  const markup = `<dataValidations count="${rules.length}">${rules.join('')}</dataValidations>`;
  return {
    files: {
      transform: {
        'xl/workbook.xml': {
          transformElementAttributes: (_, attributes) =>
            attributes.name === LISTS ? { ...attributes, state: 'hidden' } : attributes,
        },
        'xl/worksheets/sheet{id}.xml': {
          transform: (xml, _, { sheetIndex }) =>
            sheetIndex === 0 ? xml.replace('</sheetData>', (end) => end + markup) : xml,
        },
      },
    },
  };
}

/** A, B, … Z, AA. */
function columnName(index: number): string {
  return (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
