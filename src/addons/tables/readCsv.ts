import { CsvError, Parser } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { nextTurn } from '../../shared/runInSlices.js';
import { files } from '../messages/files.js';
import { roundingOf, trimCell } from './cellText.js';
import { FORMULA_ERROR, unguardText } from './csvText.js';
import { FileFault } from './FileFault.js';
import { HEADER_ROWS, LONGEST_TEXT } from './limits.js';
import { headerScore, SURE_HEADER } from './readHeader.js';
import type { Flaw, Grid, ReadOptions, Row } from './types.js';

const CSV = { record_delimiter: '\n', relax_column_count: true, trim: true };
const PIECE_LENGTH = 8192;
/** What old systems send as a download for Excel. */
const MARKUP = /^\s*(?:<(?:!doctype html|!--|html|head|meta|style|body|table|div)\b|MIME-Version:|(<\?xml|<Workbook))/i;

/** The rows of delimited text, from its header on. They are parsed a piece at a time, as they are asked for. */
export function readCsv(text: string, options: ReadOptions): Grid {
  const markup = MARKUP.exec(text);
  if (markup) throw new FileFault(files.OTHER_FORMAT(markup[1] ? 'XML' : 'HTML'));
  const lines = text.split('\n', HEADER_ROWS + 10);
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  const { index, delimiter } = findHeader(lines, declared, options);
  const fence = lines.slice(0, index + 1).findIndex((line) => /^\s*(?:```|~~~[a-z]*\s*$)/.test(line));
  if (fence >= 0) throw new FileFault(files.MARKDOWN_FENCE(), fence + 1);
  const linesAbove = lines.slice(0, index).map((line) => `${line}\n`);
  // Excel does not show a `sep=` line.
  const records = looseRecords(linesAbove.slice(declared ? 1 : 0).join(''), delimiter);
  const first = { line: index + 1, number: (records?.length ?? index) + 1 };
  const above = records?.map((record, at) => toRow(record, at + 1, at + 1, options.guarded)) ?? [];
  const batches = readRows(text.slice(linesAbove.join('').length), delimiter, first, options.guarded);
  return { above, batches, delimiter };
}

/** A title may hold any text, and a header need not parse under the wrong delimiter. */
function looseRecords(text: string, delimiter: string, to?: number): string[][] | undefined {
  try {
    return parse(text.slice(0, 20_000), { ...CSV, delimiter, relax_quotes: true, to });
  } catch {
    return undefined;
  }
}

/** The first line with two known headers under some delimiter; failing that, the likeliest. */
function findHeader(lines: string[], declared: string | undefined, options: ReadOptions) {
  let best = { index: declared ? 1 : 0, delimiter: declared ?? ',', score: 0 };
  for (let index = best.index; index < Math.min(lines.length, HEADER_ROWS) && best.score < SURE_HEADER; index++) {
    for (const delimiter of declared ? [declared] : [',', ';', '\t', '|']) {
      // A header's cell may wrap onto the next lines.
      const record = looseRecords(lines.slice(index, index + 10).join('\n'), delimiter, 1)?.[0] ?? [];
      const score = headerScore(toRow(record, 0, 0, options.guarded).cells, options);
      if (score > best.score) best = { index, delimiter, score };
    }
  }
  return best;
}

async function* readRows(
  text: string,
  delimiter: string,
  first: Omit<Row, 'cells'>,
  guarded?: boolean,
): AsyncGenerator<Row[]> {
  let { line, number } = first;
  // Relaxed parsing allows `5" disk`, but would also let an unclosed quote swallow the rows below it.
  for (const relaxed of [false, true]) {
    try {
      let skip = number - first.number;
      for await (const records of readPieces(text, delimiter, relaxed)) {
        const rows: Row[] = [];
        for (const record of records) {
          if (skip-- > 0) continue;
          if (relaxed && record.some((cell) => cell.startsWith('"') && cell.includes('\n'))) throw badQuote(line);
          rows.push(toRow(record, number++, line++, guarded));
          for (const cell of record) if (cell.includes('\n')) line += cell.split('\n').length - 1;
        }
        yield rows;
        await nextTurn();
      }
      return;
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
    }
  }
  throw badQuote(line);
}

function badQuote(line: number): FileFault {
  return new FileFault(files.UNCLOSED_QUOTE(), line);
}

/** The records of each piece. Those before an error still come, so that its line is known. */
async function* readPieces(text: string, delimiter: string, relaxed: boolean): AsyncGenerator<string[][]> {
  const records: string[][] = [];
  const keep = (record: string[]) => void records.push(record);
  const parser = new Parser({ ...CSV, delimiter, relax_quotes: relaxed, on_record: keep }).on('error', () => {});
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = text.indexOf('\n', start + PIECE_LENGTH) + 1 || text.length;
    if (end - start > LONGEST_TEXT) {
      throw new FileFault(files.LINE_TOO_LONG());
    }
    const piece = text.slice(start, end);
    const error = await new Promise((done) =>
      end < text.length ? parser.write(piece, done) : parser.end(piece, () => done(parser.errored)),
    );
    yield records.splice(0);
    if (error) throw error;
  }
}

function toRow(record: string[], number: number, line: number, guarded?: boolean): Row {
  let flaws: Map<number, Flaw> | undefined;
  const cells = record.map((raw, index) => {
    const cell = trimCell(raw);
    const flaw = FORMULA_ERROR.test(cell) ? 'formula' : roundingOf(cell);
    if (flaw) flaws = (flaws ?? new Map()).set(index, flaw);
    return unguardText(cell, guarded);
  });
  return { number, line, cells, flaws };
}
