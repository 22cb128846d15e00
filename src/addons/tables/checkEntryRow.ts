import { files } from '../messages/files.js';
import { FileFault, quote } from './FileFault.js';
import type { Layout } from './matchColumns.js';
import type { Row } from './types.js';

/** Headers of numbers that name something. Under any other, a rounded number is still a good quantity. */
const IDENTIFIER =
  /phone|mobile|fax|\btel\b|(?:card|account|code)[\s_-]*(?:no|num|id|\d*$)|手机|电话|传真|身份证|[号码]$/i;
/** Such as `total` or `note:add`. No one writes a total or a footer so. */
const PROGRAM_CODE = /^(?:[a-z\d_.:-]*[a-z\d]|[A-Z\d_.:-]*[A-Z\d])$/;

/** Refuses a row of a dictionary that is no item, or that has a spoiled cell in a column that is read. */
export function checkEntryRow(row: Row, layout: Layout): void {
  const { aside, cells, flaws, line } = row;
  if (aside && !isItem(row, layout)) throw new FileFault(aside, line);
  for (const [index, flaw] of flaws ?? []) {
    const header = quote(layout.headers[index] ?? '');
    if (flaw === 'formula') {
      if (isRead(index, layout)) throw new FileFault(files.FORMULA_ERROR(header), line);
    } else if (index === layout.fields.code || index === layout.fields.parent) {
      throw new FileFault(files.ROUNDED_CODE(quote(cells[index] ?? '')), line);
    } else if (IDENTIFIER.test(layout.headers[index] ?? '') && isRead(index, layout)) {
      throw new FileFault(files.ROUNDED_NUMBER(header), line);
    }
  }
}

/** `Total,Total` is an item, and so is a label 合计 with its code. `合计,300` has a sum where its label would be. */
function isItem({ aside, cells }: Row, { fields, attrs }: Layout): boolean {
  const [code = '', label = ''] = [cells[fields.code ?? -1], cells[fields.label ?? -1]];
  if (label && PROGRAM_CODE.test(code)) return true;
  if (aside?.code !== 'TOTAL_ROW' || !/^[(（【[]?\p{L}/u.test(label)) return false;
  // The code may be empty, as that of a choice "all" often is.
  return code !== '' || !attrs.some(([, at]) => /\d/.test(cells[at] ?? ''));
}

function isRead(index: number, { fields, labels, attrs, keywords = [] }: Layout): boolean {
  return [...Object.values(fields), ...keywords, ...[...labels, ...attrs].map(([, at]) => at)].includes(index);
}
