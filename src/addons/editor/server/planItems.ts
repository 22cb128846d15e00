import type { StoredDictionary } from '../../../index.js';
import { findCycles } from '../../../shared/findCycles.js';
import { groupBy } from '../../../shared/groupBy.js';
import { importFaults } from '../../messages/edits.js';
import { files } from '../../messages/files.js';
import { type Message, Refusal } from '../../messages/Message.js';
import { checkInput } from '../../tables/checkInput.js';
import { quote } from '../../tables/FileFault.js';
import { blankItem, type Cells, cellsOf, changedCells, type ItemFields, parentOfCell, withCells } from '../cells.js';
import type { InheritedItem } from './EditableDictionary.js';
import type { ImportedItem, ImportedRow, RowError } from './readImport.js';

interface ImportTarget {
  type: string;
  storeName: string;
  stored: StoredDictionary | undefined;
  inherited: InheritedItem[];
}

export interface ImportChange {
  type: string;
  code: string;
  columns: string[];
  before?: string[];
  after?: string[];
}

/** Works out what rows change in one dictionary. A column that they lack stays, and an empty cell clears its field. */
export function planItems(target: ImportTarget, rows: ImportedRow[], deleteMissing: boolean) {
  const { type } = target;
  const own = target.stored?.items.map(({ version: _, ...fields }) => fields) ?? [];
  const inherited = target.inherited.map(({ source: _, overridable: __, ...fields }) => fields);
  const current = new Map<string, ItemFields>([...inherited, ...own].map((item) => [item.code, item]));
  const hiddenBy = new Map(target.inherited.flatMap((item) => (item.overridable ? [] : [[item.code, item.source]])));
  const byTrimmedCode = groupBy([...current.keys()], (code) => code.trim());
  const codeOf = (cell: string): string => (current.has(cell) ? cell : (byTrimmedCode.get(cell)?.[0] ?? cell));

  const errors: RowError[] = [];
  const rowOf = new Map<string, number>();
  const put: ItemFields[] = [];
  for (const { number, item: given } of rows) {
    if (!given) continue;
    const code = codeOf(given.code);
    try {
      if (given.code === '' && !given.allowsEmptyCode && !current.has(code)) refuse(files.NO_CODE());
      const earlier = rowOf.get(code);
      if (earlier) refuse(importFaults.CODE_ON_TWO_ROWS(quote(code), earlier));
      rowOf.set(code, number);
      const item = changedItem(current.get(code), given);
      if (!item) continue;
      const source = hiddenBy.get(code);
      if (source) refuse(importFaults.OVERRIDDEN(source, quote(code)));
      checkInput.item(item);
      put.push(item);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      errors.push({ row: number, reason: error.reason });
    }
  }

  const removed = deleteMissing ? own.filter(({ code }) => !rowOf.has(code)) : [];
  if (errors.length === 0) {
    const kept = deleteMissing ? own.filter(({ code }) => rowOf.has(code)) : own;
    const common = target.inherited.filter(({ source }) => source === target.storeName);
    errors.push(...treeErrors([...common, ...kept, ...put], put, removed, rowOf));
  }

  return {
    batch: { type, version: target.stored?.version ?? null, put, remove: removed.map(({ code }) => code) },
    changes: [
      ...put.map((item) => describeChange(type, item.code, current.get(item.code), item)),
      ...removed.map((item) => describeChange(type, item.code, item, undefined)),
    ],
    unchanged: rowOf.size - put.length,
    errors,
  };

  function changedItem(before: ItemFields | undefined, { code, label, written, cells }: ImportedItem) {
    if (!before) return withCells({ ...blankItem(code), label }, withParent(cells));
    const shown = cellsOf(before);
    // A file loses the spaces around a cell and the kind of its line breaks, which is no edit.
    const isEdited = ([column]: [string, string]) =>
      written.get(column) !== shown.get(column)?.replace(/\r\n?/g, '\n').trim();
    const after = withCells(before, withParent(new Map([...cells].filter(isEdited))));
    return changedCells(shown, cellsOf(after)).size > 0 ? after : undefined;
  }

  function withParent(cells: Cells): Cells {
    const parent = parentOfCell(cells.get('parent') ?? '');
    return parent ? new Map(cells).set('parent', codeOf(parent)) : cells;
  }
}

function refuse(reason: Message): never {
  throw new Refusal('BAD_USER_INPUT', reason);
}

/** The store checks the tree again, in the transaction. Here each fault gets its row. */
function treeErrors(
  items: ItemFields[],
  put: ItemFields[],
  removed: ItemFields[],
  rowOf: Map<string, number>,
): RowError[] {
  const parents = new Map(items.map(({ code, parent }) => [code, parent]));
  const written = new Set(put.map(({ code }) => code));
  const gone = new Set(removed.map(({ code }) => code));
  const inCycles = findCycles(parents, written);
  return [...parents].flatMap(([code, parent]) => {
    const row = rowOf.get(code);
    if (inCycles.has(code) && written.has(code)) return { row, reason: importFaults.OWN_ANCESTOR(quote(code)) };
    if (parent === null || parents.has(parent) || !(written.has(code) || gone.has(parent))) return [];
    return { row, reason: importFaults.ORPHAN(quote(code), quote(parent)) };
  });
}

function describeChange(
  type: string,
  code: string,
  before: ItemFields | undefined,
  after: ItemFields | undefined,
): ImportChange {
  const [was, will] = [cellsOf(before ?? blankItem(code)), cellsOf(after ?? blankItem(code))];
  const columns = [...changedCells(was, will).keys()];
  const pick = (cells: Cells) => columns.map((column) => cells.get(column) ?? '');
  return { type, code, columns, before: before && pick(was), after: after && pick(will) };
}
