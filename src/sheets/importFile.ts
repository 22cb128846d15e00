import { CodebookError } from '../diagnostics/errors.js';
import { FileFault } from '../tables/FileFault.js';
import { foldHeader } from '../tables/foldText.js';
import { readTable } from '../tables/readTable.js';
import type { Row, Table } from '../tables/types.js';
import { createPace } from '../utils/createPace.js';
import { CodeFinder } from './CodeFinder.js';
import type { InputColumns } from './InputColumns.js';
import { matchHeaders } from './matchHeaders.js';
import type { Codes } from './openCodes.js';
import { type Reading, readRow, screen } from './readRow.js';
import type { ImportOptions, ImportResult, SheetsOptions } from './types.js';

/** The labels of this many rows are asked for together. */
const BATCH_ROWS = 5000;

type Settings = ImportOptions & SheetsOptions & { maxBytes: number };

export async function importFile(input: InputColumns, codes: Codes, settings: Settings): Promise<ImportResult> {
  const { file, maxBytes } = settings;
  const size = ArrayBuffer.isView(file) ? file.byteLength : file.size;
  if (size > maxBytes) {
    throw new CodebookError('BAD_USER_INPUT', `The file has ${size} bytes; the limit is ${maxBytes}. Split it.`);
  }
  const bytes = ArrayBuffer.isView(file) ? file : new Uint8Array(await file.arrayBuffer());
  const countHeaders = (cells: string[]) =>
    cells.filter((cell) => input.match(cell).length > 0).length * (input.all.length === 1 ? 2 : 1);
  try {
    return await readRows(await readTable(bytes, { ...settings, countHeaders, guarded: true }), input, codes, settings);
  } catch (error) {
    throw error instanceof FileFault ? error.inUpload() : error;
  }
}

async function readRows(table: Table, input: InputColumns, codes: Codes, settings: Settings): Promise<ImportResult> {
  const { header, delimiter } = table;
  const refusesOthers = settings.otherColumns === 'error';
  const { matches, errors } = matchHeaders(header, input, refusesOthers);
  const hasGoodHeader = errors.length === 0;
  const readings = matches.map((match): Reading => {
    const { dict, labelHeader = '' } = match.column;
    const holdsLabels = foldHeader(match.header) === foldHeader(labelHeader);
    return { ...match, finder: dict && new CodeFinder(match.column, dict, codes, holdsLabels) };
  });
  const reader = { input, readings, header, delimiter, refusesOthers, utcOffset: settings.utcOffset };
  const rows: ImportResult['rows'] = [];
  const pace = createPace();

  for await (const batch of inBatches(table.rows)) {
    const cellsOf = ({ index, column }: Reading) =>
      batch.flatMap((row) => (row.cells[index] && !screen(row, index, column) ? row.cells[index] : []));
    await Promise.all(readings.map((reading) => reading.finder?.prepare(cellsOf(reading))));
    for (const row of batch) {
      const before = errors.length;
      const value = readRow(row, reader, (column, message) => errors.push({ row: row.number, column, message }));
      if (hasGoodHeader && errors.length === before) rows.push(value);
      await pace();
    }
  }
  return { rows, errors };
}

async function* inBatches(rows: AsyncIterable<Row>): AsyncGenerator<Row[]> {
  const batch: Row[] = [];
  for await (const row of rows) if (batch.push(row) === BATCH_ROWS) yield batch.splice(0);
  yield batch;
}
