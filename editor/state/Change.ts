import { blankItem, cellsOf, changedCells, type ItemFields } from '../../src/addons/editor/cells.js';
import type { DictItemChanges } from '../generated/operations.js';
import type { Item } from './Dictionary.js';

/** It creates an item if `before` has no version, and deletes one if there is no `after`. */
export interface Change {
  code: string;
  before?: Item;
  after?: ItemFields;
}

export const changeOf = (item: Item, fields: Partial<ItemFields>): Change => ({
  code: item.code,
  before: item,
  after: { ...item, ...fields },
});

export const differingFields = (one: ItemFields, other: ItemFields) =>
  Object.keys(differences(one, other)) as (keyof ItemFields)[];

/** As the API takes it. */
export function editOf({ code, before, after }: Change) {
  const version = before?.version;
  if (!after) return { code, version };
  // An override copies what it leaves out from the common item, so what was cleared has to be given too.
  const whole = version ? {} : differences(after, blankItem(code));
  return { code, version, changes: { ...whole, ...(before && differences(after, before)) } };
}

export function isMade({ code, before, after }: Change, current: Item | undefined): boolean {
  if (!after || !current?.version) return !after && !current?.version;
  const cells = cellsOf(current);
  const edited = changedCells(cellsOf(before ?? blankItem(code)), cellsOf(after));
  // A new item's order is whatever came last at the time.
  return [...edited].every(([column, cell]) => (cells.get(column) ?? '') === cell || (column === 'sort' && !before));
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
