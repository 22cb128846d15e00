import { createHash } from 'node:crypto';
import { CodebookError } from '../../diagnostics/errors.js';
import type { ItemBatch, StoredDictionary } from '../../dictionary/editor.js';
import { checkInput } from '../../sources/sql/store/checkInput.js';
import { quote } from '../../tables/FileFault.js';
import { findCycles } from '../../utils/findCycles.js';
import { groupBy } from '../../utils/groupBy.js';
import { blankItem, type Cells, cellsOf, changedCells, type ItemFields, parentOfCell, withCells } from '../cells.js';
import type { InheritedItem } from './EditableDictionary.js';
import type { ImportedFile, ImportedRow, RowError } from './readImport.js';

export interface ImportTarget {
  type: string;
  storeName: string;
  stored: StoredDictionary | undefined;
  inherited: InheritedItem[];
}

export interface ImportPlan {
  /** Follows the stored version and the changes, so that an import can be held to its preview. */
  version: string;
  changes: { code: string; columns: string[]; before?: string[]; after?: string[] }[];
  unchanged: number;
  errors: RowError[];
  batch: ItemBatch;
}

/** Works out what a file changes. A column that the file lacks stays as it is, and an empty cell clears its field. */
export function planImport(target: ImportTarget, file: ImportedFile, deleteMissing: boolean): ImportPlan {
  const own = target.stored?.items.map(({ version: _, ...fields }) => fields) ?? [];
  const inherited = target.inherited.map(({ source: _, overridable: __, ...fields }) => fields);
  const current = new Map<string, ItemFields>([...inherited, ...own].map((item) => [item.code, item]));
  const hiddenBy = new Map(target.inherited.flatMap((item) => (item.overridable ? [] : [[item.code, item.source]])));
  const byTrimmedCode = groupBy([...current.keys()], (code) => code.trim());
  const codeOf = (cell: string): string => (current.has(cell) ? cell : (byTrimmedCode.get(cell)?.[0] ?? cell));

  const errors = [...file.errors];
  const rowOf = new Map<string, number>();
  const put: ItemFields[] = [];
  for (const row of file.rows) {
    const code = codeOf(row.code);
    try {
      if (row.code === '' && !current.has(code)) refuse('This item has no code. Give it one, or remove it.');
      if (rowOf.has(code)) refuse(`The code ${quote(code)} is also on row ${rowOf.get(code)}. Remove one.`);
      rowOf.set(code, row.number);
      const item = changedItem(current.get(code), row);
      if (!item) continue;
      const source = hiddenBy.get(code);
      if (source) refuse(`The source "${source}" overrides the store for the code ${quote(code)}. Change it there.`);
      checkInput.item(item);
      put.push(item);
    } catch (error) {
      if (!(error instanceof CodebookError)) throw error;
      errors.push({ row: row.number, message: error.message });
    }
  }

  // A row that could not be read would look like one that is missing.
  const removed = deleteMissing && file.errors.length === 0 ? own.filter(({ code }) => !rowOf.has(code)) : [];
  if (errors.length === 0) {
    const kept = deleteMissing ? own.filter(({ code }) => rowOf.has(code)) : own;
    const common = target.inherited.filter(({ source }) => source === target.storeName);
    errors.push(...treeErrors([...common, ...kept, ...put], put, removed, rowOf));
  }

  const batch = {
    type: target.type,
    version: target.stored?.version ?? null,
    put,
    remove: removed.map(({ code }) => code),
  };
  return {
    version: createHash('sha256').update(JSON.stringify(batch)).digest('hex').slice(0, 32),
    changes: [
      ...put.map((item) => describeChange(item.code, current.get(item.code), item)),
      ...removed.map((item) => describeChange(item.code, item, undefined)),
    ],
    unchanged: rowOf.size - put.length,
    errors: errors.sort((a, b) => (a.row ?? 0) - (b.row ?? 0)),
    batch,
  };

  function changedItem(before: ItemFields | undefined, { code, label, written, cells }: ImportedRow) {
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

function refuse(message: string): never {
  throw new CodebookError('BAD_USER_INPUT', message);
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
    if (inCycles.has(code) && written.has(code))
      return { row, message: `Item ${quote(code)} would become its own ancestor. Change its parent.` };
    if (parent === null || parents.has(parent) || !(written.has(code) || gone.has(parent))) return [];
    return {
      row,
      message: `The parent ${quote(parent)} of ${quote(code)} would not be in the store. Add a row for it.`,
    };
  });
}

function describeChange(
  code: string,
  before: ItemFields | undefined,
  after: ItemFields | undefined,
): ImportPlan['changes'][number] {
  const [was, will] = [cellsOf(before ?? blankItem(code)), cellsOf(after ?? blankItem(code))];
  const columns = [...changedCells(was, will).keys()];
  const pick = (cells: Cells) => columns.map((column) => cells.get(column) ?? '');
  return { code, columns, before: before && pick(was), after: after && pick(will) };
}
