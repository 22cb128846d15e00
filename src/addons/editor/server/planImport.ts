import { createHash } from 'node:crypto';
import { LIMITS } from '../../../addonApi.js';
import type { DictionaryBatch, ExtendedDictionary, ExtendedEditor } from '../../../index.js';
import { groupBy } from '../../../shared/groupBy.js';
import { editFaults, importFaults } from '../../messages/edits.js';
import { Refusal } from '../../messages/Message.js';
import { checkInput } from '../../tables/checkInput.js';
import { quote } from '../../tables/FileFault.js';
import { type Caller, EditableDictionary, type InheritedItem } from './EditableDictionary.js';
import { type ImportChange, planItems } from './planItems.js';
import { type ImportedRow, type RowError, readImport, type Upload } from './readImport.js';

export interface ImportPlan {
  /** Follows the stored versions and the changes, so that an import can be held to its preview. */
  version: string;
  changes: ImportChange[];
  dictionaryChanges: ImportChange[];
  unchanged: number;
  errors: RowError[];
  /** The file brings whole dictionaries, and not just items for the one that was named. */
  isWhole: boolean;
  writes: { batch: DictionaryBatch; stored: ExtendedDictionary | undefined }[];
}

/** Works out what a file changes in each of its dictionaries. */
export async function planImport(caller: Caller, editor: ExtendedEditor, upload: Upload): Promise<ImportPlan> {
  const { rows, errors } = await readImport(upload);
  const byType = groupBy(rows, ({ type }) => type);
  const isWhole = !upload.type || byType.size > 1 || rows.some(({ item }) => !item);
  const plan: ImportPlan = {
    version: '',
    changes: [],
    dictionaryChanges: [],
    unchanged: 0,
    errors,
    isWhole,
    writes: [],
  };
  if (byType.size > LIMITS.types) return { ...plan, errors: [{ reason: importFaults.TOO_MANY_TYPES(LIMITS.types) }] };
  // A row that could not be read would look like one that is missing.
  const deleteMissing = upload.deleteMissing && errors.length === 0 && rows.every(({ item }) => item);

  for (const [type, ofType] of byType) {
    try {
      checkType(type);
      await planDictionary(type, ofType);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      for (const { number } of ofType) errors.push({ row: number, reason: error.reason });
    }
  }
  errors.sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  const batches = JSON.stringify(plan.writes.map(({ batch }) => batch));
  return { ...plan, version: createHash('sha256').update(batches).digest('hex').slice(0, 32) };

  function checkType(type: string): void {
    if (!isWhole && type !== upload.type)
      throw new Refusal('BAD_USER_INPUT', importFaults.OTHER_TYPE(quote(type), quote(upload.type ?? '')));
    if (caller.snapshot.isLookup(checkInput.type(type))) throw new Refusal('CONFLICT', editFaults.TYPE_IS_LOOKUP(type));
  }

  async function planDictionary(type: string, ofType: ImportedRow[]): Promise<void> {
    const stored = await editor.read(type, caller.scope);
    const target = { type, storeName: caller.store.name, stored, inherited: await inheritedOf(type) };
    const items = planItems(target, ofType, deleteMissing);
    const own = isWhole ? changedAbout(stored, ofType) : {};
    const columns = Object.keys(own) as (keyof typeof own)[];
    const cellsOf = (about: typeof own) => columns.map((column) => String(about[column] ?? ''));
    const isChanged = isWhole && (columns.length > 0 || (!stored && items.changes.length > 0));

    if (isChanged)
      plan.dictionaryChanges.push({
        type,
        code: type,
        columns,
        before: stored && cellsOf(stored),
        after: cellsOf(own),
      });
    if (isChanged || items.changes.length > 0) plan.writes.push({ batch: { ...items.batch, ...own }, stored });
    for (const change of items.changes) plan.changes.push(change);
    for (const error of items.errors) errors.push(error);
    plan.unchanged += items.unchanged;
  }

  /** Whole dictionaries are stored even where another source has the same items, since that source is about to go. */
  async function inheritedOf(type: string): Promise<InheritedItem[]> {
    if (!isWhole) return (await (await EditableDictionary.find(caller, type))?.inherited()) ?? [];
    const common = caller.scope.tenant === undefined ? undefined : await editor.read(type);
    return (
      common?.items.map(({ version: _, ...item }) => ({ ...item, source: caller.store.name, overridable: true })) ?? []
    );
  }
}

function changedAbout(stored: ExtendedDictionary | undefined, rows: ImportedRow[]) {
  const about: Pick<DictionaryBatch, 'name' | 'enabled'> = {};
  const { name, enabled } = rows.findLast((row) => row.about.name)?.about ?? {};
  if (name !== undefined && name !== stored?.name) about.name = checkInput.name(name);
  if (enabled !== undefined && enabled !== (stored?.enabled ?? true)) about.enabled = enabled;
  return about;
}
