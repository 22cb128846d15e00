import type { ExtendedChanges, NewExtendedItem } from '../../../addonApi.js';
import type { ItemBatch, StoredDictionary } from '../../../index.js';
import { editFaults, valueFaults } from '../../messages/edits.js';
import { Refusal } from '../../messages/Message.js';

/** Adds an item if it has no `version`, and deletes one if it has no `changes`. */
export interface ItemEdit {
  code: string;
  version?: string | null;
  changes?: ExtendedChanges;
}

/** Turns edits, each based on its own item's version, into one batch that is based on the dictionary's. */
export function planEdits(type: string, stored: StoredDictionary | undefined, edits: ItemEdit[]): ItemBatch {
  const byCode = new Map(stored?.items.map((item) => [item.code, item]));
  const put: NewExtendedItem[] = [];
  const remove: string[] = [];
  for (const { code, version, changes } of edits) {
    const { version: current = null, ...before } = byCode.get(code) ?? {};
    if (current !== (version ?? null))
      throw new Refusal('CONFLICT', (version == null ? editFaults.CODE_EXISTS : editFaults.ITEM_CHANGED)(type, code));
    const { label, ...rest } = { ...before, ...changes };
    if (label === undefined) throw new Refusal('BAD_USER_INPUT', valueFaults.NULL_LABEL());
    if (changes) put.push({ ...rest, code, label });
    else remove.push(code);
  }
  return { type, version: stored?.version ?? null, put, remove };
}
