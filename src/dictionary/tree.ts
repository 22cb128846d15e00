import { CodebookError } from '../shared/errors.js';
import { andThen, type MaybePromise } from '../shared/maybePromise.js';
import { LIMITS } from './limits.js';
import type { CheckedItem } from './readItem.js';
import type { Snapshot } from './Snapshot.js';

export function parentOf(snapshot: Snapshot, type: string, item: CheckedItem): MaybePromise<CheckedItem | null> {
  if (item.parent === undefined) return null;
  if (snapshot.isLookup(type)) return snapshot.item(type, item.parent);
  return andThen(
    snapshot.dictionary(type),
    ({ dictionary }) => dictionary.parentOf(dictionary.byCode.get(item.code) ?? item) ?? null,
  );
}

/** From the root down to the item. A cycle is reported and ends the path. */
export function pathOf(snapshot: Snapshot, type: string, item: CheckedItem): MaybePromise<CheckedItem[]> {
  if (snapshot.isLookup(type)) return climb(snapshot, type, [item]);
  return andThen(snapshot.dictionary(type), ({ dictionary }) => {
    const path = [item];
    const merged = dictionary.byCode.get(item.code) ?? item;
    for (let above = dictionary.parentOf(merged); above; above = dictionary.parentOf(above)) path.push(above);
    return path.reverse();
  });
}

function climb(snapshot: Snapshot, type: string, path: CheckedItem[]): MaybePromise<CheckedItem[]> {
  return andThen(parentOf(snapshot, type, path[0] as CheckedItem), (parent) => {
    if (!parent) return path;
    if (path.some(({ code }) => code === parent.code)) {
      const message = `"${type}" has parents that form a cycle, through the code ${JSON.stringify(parent.code)}.`;
      snapshot.catalog.emit({ kind: 'flaw', flaw: 'cycle', type, message });
      return path;
    }
    if (path.length < LIMITS.depth) return climb(snapshot, type, [parent, ...path]);
    throw new CodebookError('DICT_UNAVAILABLE', `The tree of "${type}" is more than ${LIMITS.depth} levels deep.`);
  });
}
