import { sheetWords } from '../messages/cells.js';
import { textOf } from '../messages/Message.js';
import { tableResponse } from '../tables/tableResponse.js';
import { typedCells } from '../tables/typedCells.js';
import type { Cell, Row, Table } from '../tables/types.js';
import { checkOptions } from './checkOptions.js';
import type { InputColumns } from './InputColumns.js';
import type { Fault } from './Problem.js';
import type { RejectedOptions } from './types.js';

/** A row's faults are cut to this length, well within what a workbook's cell holds. */
const FAULTS_LENGTH = 10_000;

interface Rejection {
  input: InputColumns;
  header: Row;
  refused: Row[];
  faultsOf(row: Row): Fault[];
  isAside(row: Row): boolean;
  locale: string | undefined;
}

/** The refused rows under their headers, and after the longest of them a column of faults. */
export async function rejectedFile(rejection: Rejection, options: RejectedOptions): Promise<Response> {
  checkOptions('rejected', options);
  const { input, header, refused, faultsOf, isAside, locale } = rejection;
  const width = refused.reduce((most, { cells }) => Math.max(most, filledLength(cells)), header.cells.length);
  const padded = <T>(cells: T[]) => Array.from({ length: width }, (_, index) => cells[index] ?? '');
  const describe = ({ header, message }: Fault) =>
    header ? textOf(sheetWords.FAULT(header, textOf(message, locale)), locale) : textOf(message, locale);

  function lineOf(row: Row): Cell[] {
    const faults = faultsOf(row);
    // Beside a column of faults a total could pass for data, so its text is only quoted in that column.
    if (isAside(row)) {
      const header = row.cells.filter(Boolean).join(' ').slice(0, FAULTS_LENGTH);
      return [...padded([]), faults.map(({ message }) => describe({ header, message })).join()];
    }
    // This file has another separator than the one that made `1.234` unclear, so an import would take it as it is.
    const unclear = faults.filter(({ message }) => message.code === 'AMBIGUOUS_NUMBER').map((fault) => fault.header);
    const cells = typedCells(row).map((cell, at) => (unclear.includes(header.cells[at] ?? '') ? `${cell} ?` : cell));
    return [...padded(cells), faults.map(describe).join('\n').slice(0, FAULTS_LENGTH)];
  }

  function* lines(): Generator<Cell[][]> {
    for (let at = 0; at < refused.length; at += 200) yield refused.slice(at, at + 200).map(lineOf);
  }

  return tableResponse({
    format: options.format,
    fileName: options.fileName ?? textOf(sheetWords.REJECTED_FILE(), locale),
    columns: [...padded(header.cells), faultsHeader(input, locale)].map((header) => ({ header, isText: true })),
    pages: lines(),
  });
}

/** A file of refused rows as if it had no column of faults. Any other table stays as it is. */
export function withoutFaultsColumn(table: Table, input: InputColumns): Table {
  const own = [faultsHeader(input, 'en'), faultsHeader(input, 'zh')];
  const index = table.header.cells.findIndex((cell) => own.includes(cell));
  if (index < 0) return table;

  const without = (row: Row): Row => {
    const cells = row.cells.map((cell, at) => (at === index ? '' : cell));
    return { ...row, cells: cells.slice(0, filledLength(cells)) };
  };
  async function* rows(): AsyncGenerator<Row> {
    for await (const row of table.rows) {
      const rest = without(row);
      if (rest.cells.length > 0 || rest.flaws) yield rest;
    }
  }
  return { ...table, header: without(table.header), rows: rows() };
}

/** In brackets if a field has the plain words as its header. */
function faultsHeader(input: InputColumns, locale: string | undefined): string {
  const header = textOf(sheetWords.FAULTS_HEADER(), locale);
  return input.match(header).length > 0 ? `[${header}]` : header;
}

function filledLength(cells: string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}
