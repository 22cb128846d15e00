import {
  CreateItemDocument,
  CreateTypeDocument,
  DeleteItemDocument,
  UpdateItemDocument,
  UpdateTypeDocument,
  WriteItemsDocument,
} from '../generated/operations.js';
import { type Change, editOf, isMade } from './Change.js';
import { type Dictionary, type Item, readItem } from './Dictionary.js';
import { Failure, request } from './request.js';

/** Saves all the changes or none, and gives the items that it added or changed. */
export async function saveChanges(
  dictionary: Dictionary,
  changes: Change[],
  reload: () => Promise<Dictionary | undefined>,
): Promise<Item[]> {
  const { type } = dictionary;
  const [first, second] = changes;
  try {
    if (first && !second) return await saveOne(dictionary, first);
    return (await request(WriteItemsDocument, { type, edits: changes.map(editOf) })).writeDictItems.map(readItem);
  } catch (error) {
    if (!(error instanceof Failure) || !/^(CONFLICT|DICT_NOT_FOUND|DICT_CODE_NOT_FOUND)$/.test(error.code)) throw error;
    // The change in the way may be this very one, sent before, whose answer was lost.
    const items = (await reload())?.items;
    if (!items || !changes.every((change) => isMade(change, items.get(change.code)))) throw error;
    return changes.flatMap(({ code }) => items.get(code) ?? []);
  }
}

/** Uses the fields that a plain `DictionaryEditor` serves too. */
async function saveOne({ type, isMissing }: Dictionary, change: Change): Promise<Item[]> {
  const { code, version, changes } = editOf(change);
  if (!change.after || !changes) {
    await request(DeleteItemDocument, { type, code, version: version ?? '' });
    return [];
  }
  if (version) return [readItem((await request(UpdateItemDocument, { type, code, version, changes })).updateDictItem)];
  if (isMissing) await request(CreateTypeDocument, { type });
  const item = { ...changes, code, label: change.after.label };
  return [readItem((await request(CreateItemDocument, { type, item })).createDictItem)];
}

/** A tenant needs a row of its own to rename or disable a common dictionary. */
export async function saveType({ type, stored }: Dictionary, values: { name?: string | null; enabled?: boolean }) {
  const created = stored ? undefined : await request(CreateTypeDocument, { type, name: values.name });
  if (created && values.enabled !== false) return;
  await request(UpdateTypeDocument, { ...values, type, version: (stored ?? created?.createDictType)?.version ?? '' });
}
