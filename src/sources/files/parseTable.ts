import { CsvError, parse } from 'csv-parse/sync';
import { FileFault, quote } from './FileFault.js';
import { countKnownHeaders, matchColumns } from './matchColumns.js';
import type { Columns } from './options.js';
import { type Entry, readEntry } from './readEntry.js';

interface Row {
  line: number;
  cells: string[];
}

const HEADER_SEARCH_LINES = 50;
const csvOptions = { record_delimiter: '\n', relax_column_count: true, trim: true };

/** `="01"` is how exports keep a spreadsheet from dropping the zero. */
const clean = (cell: string) => cell.trim().replace(/^="([^"]*)"$/, '$1');

function firstRecord(text: string, delimiter: string): string[] {
  try {
    return parse(text.slice(0, 20_000), { ...csvOptions, delimiter, relax_quotes: true, to: 1 })[0]?.map(clean) ?? [];
  } catch {
    // A title may hold any text, and a header need not parse under the wrong delimiter.
    return [];
  }
}

/** The first line with two known headers under some delimiter; failing that, the likeliest, for the message. */
function findHeader(lines: string[], columns: Columns): { index: number; delimiter: string } {
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  let best = { index: declared ? 1 : 0, delimiter: declared ?? ',', score: 0 };
  for (let index = best.index; index < Math.min(lines.length, HEADER_SEARCH_LINES) && best.score < 2; index++) {
    for (const delimiter of declared ? [declared] : [',', ';', '\t', '|']) {
      // A header's cell may wrap onto the next lines.
      const cells = firstRecord(lines.slice(index, index + 10).join('\n'), delimiter).filter(Boolean);
      const score = countKnownHeaders(cells, columns) + Math.min(cells.length, 2) / 3;
      if (score > best.score) best = { index, delimiter, score };
    }
  }
  return best;
}

function readRows(text: string, delimiter: string, firstLine: number, relaxed = false): Row[] {
  const rows: Row[] = [];
  let line = firstLine;
  const badQuote = () =>
    new FileFault(
      'A quote is not closed, or text follows it. Quote the whole cell, and double the quotes in it.',
      line,
    );
  try {
    parse(text, {
      ...csvOptions,
      delimiter,
      relax_quotes: relaxed,
      on_record(cells: string[]) {
        // Relaxed parsing allows `5" disk`, but would also let an unclosed quote swallow the rows below it.
        if (relaxed && cells.some((cell) => cell.startsWith('"') && cell.includes('\n'))) throw badQuote();
        rows.push({ line, cells: cells.map(clean) });
        line += cells.join('').split('\n').length;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (relaxed) throw badQuote();
    return readRows(text, delimiter, firstLine, true);
  }
  return rows;
}

export function parseTable(text: string, columns: Columns): Entry[] {
  const lines = text.split('\n');
  const { index, delimiter } = findHeader(lines, columns);
  const [header, ...rows] = readRows(lines.slice(index).join('\n'), delimiter, index + 1);
  if (!header) return [];
  const headers = header.cells.slice(0, header.cells.findLastIndex(Boolean) + 1);
  const layout = matchColumns(headers, columns, header.line);

  // Joined exports repeat their header.
  const holdsItem = ({ cells }: Row) => cells.some(Boolean) && headers.some((name, at) => name !== cells[at]);
  return rows.filter(holdsItem).map(({ cells, line }) => {
    const extra = cells.slice(headers.length).find(Boolean);
    if (extra !== undefined) {
      throw new FileFault(
        `${quote(extra)} is beyond the last header. Put quotes around a cell that holds ${quote(delimiter)}, or add a header.`,
        line,
      );
    }
    const entry = readEntry(cells, layout, columns, line);
    if (/^\d(?:[.,]\d+)?E\+\d\d$/.test(entry.item.code)) {
      throw new FileFault(
        `Code ${quote(entry.item.code)} is a number that a spreadsheet rounded. Format the column as text and enter it again.`,
        line,
      );
    }
    return entry;
  });
}
