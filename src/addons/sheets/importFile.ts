import { runInSlices, visitEach } from '../../shared/runInSlices.js';
import { sheetFaults } from '../messages/cells.js';
import { textOf } from '../messages/Message.js';
import { FileFault } from '../tables/FileFault.js';
import { readTable } from '../tables/readTable.js';
import type { Row, Table } from '../tables/types.js';
import type { InputColumns } from './InputColumns.js';
import { matchHeaders } from './matchHeaders.js';
import type { Codes } from './openCodes.js';
import type { Fault } from './Problem.js';
import { RowReader } from './RowReader.js';
import { rejectedFile, withoutFaultsColumn } from './rejectedFile.js';
import type { ImportError, ImportOptions, ImportResult, RejectedOptions, SheetsOptions } from './types.js';

/** The labels of this many rows are asked for together. */
const BATCH_ROWS = 5000;

type Settings = ImportOptions & SheetsOptions & { maxBytes: number; maxErrors: number };

export async function importFile(input: InputColumns, codes: Codes, settings: Settings): Promise<ImportResult> {
  const { file, maxBytes } = settings;
  const countHeaders = (cells: string[]) =>
    cells.filter((cell) => input.match(cell).length > 0).length * (input.all.length === 1 ? 2 : 1);
  const columnOf = (header: string) => input.match(header)[0];
  try {
    const size = ArrayBuffer.isView(file) ? file.byteLength : file.size;
    if (size > maxBytes) throw new FileFault(sheetFaults.FILE_TOO_LARGE(size, maxBytes));
    const bytes = ArrayBuffer.isView(file) ? file : new Uint8Array(await file.arrayBuffer());
    const table = await readTable(bytes, { ...settings, countHeaders, columnOf, guarded: true });
    return await readRows(withoutFaultsColumn(table, input), input, codes, settings);
  } catch (error) {
    throw error instanceof FileFault ? error.inUpload(codes.locale) : error;
  }
}

async function readRows(table: Table, input: InputColumns, codes: Codes, settings: Settings): Promise<ImportResult> {
  const { header } = table;
  const { locale } = codes;
  const { matches, ignored, faults: headerFaults } = matchHeaders(header, input, settings.otherColumns === 'error');
  const reader = new RowReader(table, input, matches, codes, settings);
  const rows: ImportResult['rows'] = [];
  const errors: ImportError[] = [];
  const refused: Row[] = [];
  const unlisted = { count: 0, from: 0 };

  const toError = (row: number, { header: column, message }: Fault): ImportError =>
    withAdditions({ row, column, message: textOf(message, locale) }, { code: message.code });
  const report = ({ number }: Row, faults: Fault[]) => {
    for (const fault of faults) {
      if (errors.length < settings.maxErrors) errors.push(toError(number, fault));
      else if (unlisted.count++ === 0) unlisted.from = number;
    }
  };
  const readRow = (row: Row) => {
    const { value, faults } = reader.read(row);
    report(row, faults);
    if (headerFaults.length + faults.length === 0) rows.push(value);
    else refused.push(row);
  };

  report(header, headerFaults);
  for await (const batch of inBatches(table.rows)) {
    await reader.prepare(batch);
    await runInSlices(visitEach(batch, readRow));
  }
  if (unlisted.count > 0) {
    errors.push(toError(unlisted.from, { header: '', message: sheetFaults.TOO_MANY_ERRORS(unlisted.count) }));
  }
  // Reading a row again takes less memory than keeping its faults.
  const faultsOf = (row: Row) => [...headerFaults, ...reader.read(row).faults];
  const isAside = (row: Row) => reader.asideOf(row) !== undefined;
  const rejected = (options: RejectedOptions) =>
    rejectedFile({ input, header, refused, faultsOf, isAside, locale }, options);
  return withAdditions({ rows, errors }, { moreErrors: unlisted.count, ignored, rejected });
}

async function* inBatches(rows: AsyncIterable<Row>): AsyncGenerator<Row[]> {
  const batch: Row[] = [];
  for await (const row of rows) if (batch.push(row) === BATCH_ROWS) yield batch.splice(0);
  yield batch;
}

/** The additions are not enumerable, since programs compare a result whole with `{ rows, errors }`. JSON has them. */
function withAdditions<Base extends object, Additions extends object>(base: Base, additions: Additions) {
  const toJSON = () => ({ ...base, ...additions });
  for (const [key, value] of Object.entries({ ...additions, toJSON })) Object.defineProperty(base, key, { value });
  return base as Base & Additions;
}
