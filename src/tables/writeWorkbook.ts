import type writeXlsxFile from 'write-excel-file/node';
import { SHEET_ROWS } from './limits.js';
import { missingPeer } from './missingPeer.js';
import type { Cell } from './types.js';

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
export async function writeWorkbook(columns: Column[], rows: Cell[][]): Promise<Buffer> {
  const write = await loadWriter();
  const header = columns.map(({ header, required }) => ({
    ...HEADER,
    value: escapeText(header),
    ...(required && { textColor: '#C00000' }),
  }));
  const table = {
    data: [header, ...rows.map((row) => row.map((cell) => (typeof cell === 'string' ? escapeText(cell) : cell)))],
    columns: columns.map((column, index) => ({ width: widthOf(column, index, rows) })),
    stickyRowsCount: 1,
  };
  const depth = Math.max(0, ...columns.map(({ choices }) => choices?.length ?? 0));
  const lists = Array.from({ length: depth }, (_, at) => columns.map(({ choices }) => escapeText(choices?.[at] ?? '')));
  const sheets = depth > 0 ? [table, { sheet: LISTS, data: lists }] : [table];
  return write(sheets, { features: [NAMED_FONT, textFormat(columns), dropdowns(columns)] }).toBuffer();
}

/** The format's own escape, `_x0001_`, for what XML cannot hold and the writer would drop. */
function escapeText(text: string): string {
  const escaped = (character: string) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  // The writer indexes its strings in a plain object, where `constructor` is taken. It drops the zero afterwards.
  if (text in Object.prototype) return `\0${text}`;
  return text.replace(/_(?=x[\da-fA-F]{4})|[^\t\n -~\xa0-\ufdcf\ufdf0-\ufffc]/g, (character) =>
    /[\ud800-\udfff]/.test(character) ? character : escaped(character),
  );
}

/** In widths of a digit, of which a Chinese character takes two. */
function widthOf({ header, choices = [] }: Column, index: number, rows: Cell[][]): number {
  const cells = [header, ...choices.slice(0, MEASURED_ROWS), ...rows.slice(0, MEASURED_ROWS).map((row) => row[index])];
  const widths = cells.map((cell) => String(cell ?? '').replace(/[\u1100-\ud7ff\uff00-\uff60]/g, '00').length);
  return Math.min(Math.max(rows.length > 0 ? 6 : 18, ...widths) + 3, 60);
}

/** Gives text cells and text columns the Text format, so that `007` survives an edit. The writer styles no column. */
function textFormat(columns: Column[]): Feature {
  // It comes after the default style and those of the headers.
  const style = 1 + new Set(columns.map(({ required }) => Boolean(required))).size;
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
            if (tag === 'c' && attributes.t === 's') attributes.s ??= style;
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
