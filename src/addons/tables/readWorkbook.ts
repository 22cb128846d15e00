import { files } from '../messages/files.js';
import { FileFault, quote } from './FileFault.js';
import { HEADER_ROWS, UNPACKED_BYTES } from './limits.js';
import { Merges } from './Merges.js';
import { openWorkbook, type Sheet, type Workbook } from './openWorkbook.js';
import { headerScore, SURE_HEADER } from './readHeader.js';
import { readSheet } from './readSheet.js';
import type { Grid, ReadOptions, Row } from './types.js';

const EXAMPLE = /[示样范]例|样表|^(?:examples?|sample)(?: data)?$/i;
/** Older versions of Excel start a workbook with three sheets. */
const SPARE = /^(?:sheet|工作表)[23]$/i;

/** A sheet, as far as its header and a row below it. */
interface Start {
  sheet: Sheet;
  /** How many rows were seen to hold anything. */
  count: number;
  /** The header's. */
  score: number;
  /** Those rows that come before the header. */
  above: Row[];
}

/** The table of a workbook. Its other sheets are read only as far as it takes to choose. */
export async function readWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<Grid> {
  const { sheet: name, maxUnpackedBytes = UNPACKED_BYTES } = options;
  const workbook = await openWorkbook(bytes, maxUnpackedBytes);
  const starts: Start[] = [];
  for (const sheet of workbook.sheets.filter((one) => (name === undefined ? !one.hidden : one.name === name))) {
    starts.push(await readStart(workbook, sheet, options));
  }
  const best = chooseSheet(starts);
  if (!best) throw new FileFault(files.NO_SHEET(name && quote(name), workbook.sheets.slice(0, 20).map(nameOf)));
  const merges = await Merges.read(workbook.archive.read(best.sheet.path));
  const { above, sheet } = best;
  return { above, batches: skip(above.length, readSheet(workbook, sheet, options.guarded)), merges };
}

async function* skip(count: number, batches: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  let left = count;
  for await (const rows of batches) {
    left -= rows.splice(0, left).length;
    yield rows;
  }
}

/** The header is the first row with two known headers; failing that, the likeliest. */
async function readStart(workbook: Workbook, sheet: Sheet, options: ReadOptions): Promise<Start> {
  const start: Start = { sheet, count: 0, score: 0, above: [] };
  const seen: Row[] = [];
  for await (const rows of readSheet(workbook, sheet, options.guarded)) {
    for (const row of rows) {
      if (start.count++ === HEADER_ROWS || start.score >= SURE_HEADER) return start;
      const score = headerScore(row.cells, options);
      if (score > start.score) Object.assign(start, { score, above: [...seen] });
      seen.push(row);
    }
  }
  return start;
}

const nameOf = ({ name }: Sheet) => quote(name);
const isTable = ({ score, above, count }: Start) => score >= SURE_HEADER && count > above.length + 1;
const isExample = ({ sheet }: Start) => EXAMPLE.test(sheet.name);

function chooseSheet(starts: Start[]): Start | undefined {
  const others = starts.filter((start) => !isExample(start));
  const tables = (others.some(isTable) ? others : starts).filter(isTable);
  if (tables.length > 1) throw new FileFault(files.SEVERAL_SHEETS(tables.map(({ sheet }) => nameOf(sheet))));
  const best = tables[0] ?? starts.toSorted((a, b) => b.score - a.score)[0];
  const unfilled = others.find(
    ({ score, count, sheet }) => score >= SURE_HEADER || (count === 0 && !SPARE.test(sheet.name)),
  );
  if (best && isExample(best) && unfilled) {
    throw new FileFault(files.ONLY_EXAMPLE(nameOf(unfilled.sheet), nameOf(best.sheet)));
  }
  return best;
}
