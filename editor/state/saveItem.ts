import { blankItem, type Cells, cellsOf, changedCells, type ItemFields, withCells } from '../../src/editor/cells.js';
import {
  CreateItemDocument,
  CreateTypeDocument,
  type DictItemChanges,
  UpdateItemDocument,
} from '../generated/operations.js';
import type { Dictionary, Item } from './Dictionary.js';
import { Failure, request } from './request.js';

/** Saves `base` with the edited cells: as an update if it has a version, and as a new item if not. */
export async function saveItem(
  dictionary: Dictionary,
  base: Item,
  edited: Cells,
  reload: () => Promise<Dictionary | undefined>,
): Promise<Item> {
  const { type } = dictionary;
  const { code, version } = base;
  const item = withCells(base, edited);
  try {
    if (dictionary.isMissing) await request(CreateTypeDocument, { type });
    if (version === undefined) {
      // An override copies what it leaves out from the common item, so what was cleared has to be given too.
      const given = { ...differences(item, blankItem(code)), ...differences(item, base) };
      const { createDictItem } = await request(CreateItemDocument, {
        type,
        item: { ...given, code, label: item.label },
      });
      return { ...item, ...createDictItem, source: undefined };
    }
    if (holds(base, edited)) return base;
    const { updateDictItem } = await request(UpdateItemDocument, {
      type,
      code,
      version,
      changes: differences(item, base),
    });
    return { ...item, ...updateDictItem };
  } catch (error) {
    if (!(error instanceof Failure) || !/^(CONFLICT|DICT_NOT_FOUND|DICT_CODE_NOT_FOUND)$/.test(error.code)) throw error;
    // The change in the way may be this very one, sent before, whose answer was lost.
    const current = (await reload())?.items.get(code);
    if (!current?.version || !holds(current, edited)) throw error;
    return current;
  }
}

export function holds(item: ItemFields, edited: Cells): boolean {
  return changedCells(cellsOf(item), cellsOf(withCells(item, edited))).size === 0;
}

function inputOf({ label, labels, sort, enabled, isDefault, parent, color, attrs = {}, keywords = [] }: ItemFields) {
  const translations = Object.entries(labels).map(([locale, text]) => ({ locale, label: text }));
  return {
    label,
    labels: translations,
    sort,
    enabled,
    isDefault,
    parent,
    color,
    attrs: JSON.stringify(attrs),
    keywords,
  };
}

function differences(item: ItemFields, from: ItemFields): DictItemChanges {
  const before: Record<string, unknown> = inputOf(from);
  const differs = ([field, value]: [string, unknown]) => JSON.stringify(value) !== JSON.stringify(before[field]);
  return Object.fromEntries(Object.entries(inputOf(item)).filter(differs));
}
