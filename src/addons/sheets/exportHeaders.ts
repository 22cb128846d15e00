import { groupBy } from '../../shared/groupBy.js';
import { sheetWords } from '../messages/cells.js';
import { textOf } from '../messages/Message.js';
import type { Selected } from './selectFields.js';

/**
 * A distinct header for each column. Of those that would be equal, a code becomes "Gender (code)" and a nested field
 * "Teacher Name", which an import knows too. Failing that they get their paths. A header in `chosen` always stands.
 */
export function exportHeaders(columns: Selected[], chosen: Map<string, unknown>): string[] {
  type Remedy = (column: Selected, header: string, rivals: Selected[]) => string | false;
  const remedies: Remedy[] = [
    ({ path, headerAbove }, header, rivals) =>
      path.length > 1 &&
      rivals.some((other) => other.headerAbove !== headerAbove) &&
      header !== headerAbove &&
      `${headerAbove} ${header}`,
    // The remark is in the header's language, which need not be the caller's.
    ({ isCode }, header, rivals) =>
      isCode &&
      rivals.some((other) => !other.isCode) &&
      textOf(sheetWords.CODE_HEADER(header), /\p{Script=Han}/u.test(header) ? 'zh' : 'en'),
    ({ path }) => path.join('.'),
  ];
  const headers = new Map(columns.map((column) => [column, column.header]));
  for (const remedy of remedies) {
    for (const [header, rivals] of groupBy(columns, (column) => headers.get(column) as string)) {
      const renamed = rivals.length > 1 ? rivals.filter(({ path }) => !chosen.has(path.join('.'))) : [];
      for (const column of renamed) headers.set(column, remedy(column, header, rivals) || header);
    }
  }
  return [...headers.values()];
}
