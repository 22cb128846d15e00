import { editDistance } from '../../shared/didYouMean.js';
import { sheetFaults } from '../messages/cells.js';
import { FileFault } from '../tables/FileFault.js';
import { foldHeader } from '../tables/foldText.js';
import type { Row } from '../tables/types.js';
import { type InputColumn, type InputColumns, withoutRemark } from './InputColumns.js';
import type { Fault } from './Problem.js';

/** A column of the file, and the field that it fills. */
export interface Match {
  index: number;
  header: string;
  column: InputColumn;
}

/** Finds each header's field. A fault here is one of the header's row, and so of every row. */
export function matchHeaders(row: Row, input: InputColumns, refusesOthers: boolean) {
  const matches: Match[] = [];
  const faults: Fault[] = [];
  const ignored: string[] = [];
  const report = (header: string, message: Fault['message']) => faults.push({ header, message });

  for (const [index, header] of row.cells.entries()) {
    const [column, ...rivals] = input.match(header);
    if (!column) {
      if (header) ignored.push(header);
    } else if (rivals.length > 0) {
      report(header, sheetFaults.AMBIGUOUS_HEADER([column, ...rivals].map((one) => input.headerOf(one))));
    } else if (!column.dict && matches.some((match) => match.column === column)) {
      // A code and its label may both be there, as long as each row's agree.
      report(header, sheetFaults.DUPLICATE_COLUMN());
    } else matches.push({ index, header, column });
  }

  const absent = input.all.filter((column) => !matches.some((match) => match.column === column));
  if (matches.length + faults.length === 0) {
    throw new FileFault(sheetFaults.NO_HEADER(absent.slice(0, 20).map((column) => input.headerOf(column))));
  }
  for (const header of ignored) {
    const meant = absent.find(({ headers }) => headers.some((known) => isMisspelling(header, known)));
    if (meant || refusesOthers) report(header, sheetFaults.UNKNOWN_COLUMN(meant && input.headerOf(meant)));
  }
  for (const column of absent.filter(({ requiredWith }) => requiredWith === '')) {
    report(input.headerOf(column), sheetFaults.MISSING_COLUMN());
  }
  return { matches, ignored, faults };
}

const CHINESE_WORD = /^\p{Script=Han}{2,}$/u;

/**
 * Another remark; one wrong letter, or two that are swapped, in a word long enough for that to be no other word; or a
 * Chinese word with more or less around it, as `手机号码` is to `手机号`.
 */
function isMisspelling(header: string, known: string): boolean {
  const [given, meant] = [foldHeader(withoutRemark(header)), foldHeader(withoutRemark(known))];
  const holds = (whole: string, part: string) => CHINESE_WORD.test(part) && whole.includes(part);
  if (given === meant || holds(given, meant) || holds(meant, given)) return true;
  const sorted = (text: string) => [...text].sort().join('');
  if (meant.length < 5 || Math.abs(given.length - meant.length) > 1) return false;
  return editDistance(given, meant) <= (sorted(given) === sorted(meant) ? 2 : 1);
}
