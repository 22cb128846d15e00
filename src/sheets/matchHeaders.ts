import { CodebookError } from '../diagnostics/errors.js';
import { quote } from '../tables/FileFault.js';
import { foldHeader } from '../tables/foldText.js';
import type { Row } from '../tables/types.js';
import { editDistance } from '../utils/didYouMean.js';
import { type InputColumn, type InputColumns, withoutRemark } from './InputColumns.js';
import type { ImportError } from './types.js';

/** A column of the file, and the field that it fills. */
export interface Match {
  index: number;
  header: string;
  column: InputColumn;
}

/** Finds each header's field. An error here is one of the header's row, and so of every row. */
export function matchHeaders(row: Row, input: InputColumns, refusesOthers: boolean) {
  const matches: Match[] = [];
  const errors: ImportError[] = [];
  const others: string[] = [];
  const report = (column: string, message: string) => errors.push({ row: row.number, column, message });

  for (const [index, header] of row.cells.entries()) {
    const [column, ...rivals] = input.match(header);
    if (!column) {
      if (header) others.push(header);
    } else if (rivals.length > 0) {
      const names = [column, ...rivals].map((one) => quote(input.headerOf(one)));
      report(header, `This header fits several fields. Write ${names.join(' or ')}.`);
    } else if (!column.dict && matches.some((match) => match.column === column)) {
      // A code and its label may both be there, as long as each row's agree.
      report(header, 'An earlier column holds this field too. Remove one.');
    } else matches.push({ index, header, column });
  }

  const absent = input.all.filter((column) => !matches.some((match) => match.column === column));
  if (matches.length + errors.length === 0) {
    const expected = absent.slice(0, 20).map((column) => quote(input.headerOf(column)));
    throw new CodebookError('BAD_USER_INPUT', `The file has no header row. Start it with ${expected.join(', ')}.`);
  }
  for (const header of others) {
    const meant = absent.find(({ headers }) => headers.some((known) => isMisspelling(header, known)));
    if (meant) report(header, `There is no such column. Did you mean ${quote(input.headerOf(meant))}?`);
    else if (refusesOthers) report(header, 'There is no such column. Remove it, or correct its header.');
  }
  for (const column of absent.filter(({ requiredWith }) => requiredWith === '')) {
    report(input.headerOf(column), 'This column is required, but the file lacks it. Add it.');
  }
  return { matches, errors };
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
