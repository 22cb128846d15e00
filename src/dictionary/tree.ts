import { CodebookError } from '../errors.js';
import { andThen, type MaybePromise } from '../maybePromise.js';
import { LIMITS } from './limits.js';
import type { CheckedItem } from './readItem.js';
import type { Session } from './Session.js';

export function parentOf(session: Session, type: string, item: CheckedItem): MaybePromise<CheckedItem | null> {
  if (item.parent === undefined) return null;
  if (session.isLookup(type)) return session.item(type, item.parent);
  return andThen(
    session.dictionary(type),
    ({ dictionary }) => dictionary.parentOf(dictionary.byCode.get(item.code) ?? item) ?? null,
  );
}

/** From the root down to the item. A cycle is reported and ends the path. */
export function pathOf(session: Session, type: string, item: CheckedItem): MaybePromise<CheckedItem[]> {
  if (session.isLookup(type)) return climb(session, type, [item]);
  return andThen(session.dictionary(type), ({ dictionary }) => {
    const path = [item];
    const merged = dictionary.byCode.get(item.code) ?? item;
    for (let above = dictionary.parentOf(merged); above; above = dictionary.parentOf(above)) path.push(above);
    return path.reverse();
  });
}

function climb(session: Session, type: string, path: CheckedItem[]): MaybePromise<CheckedItem[]> {
  return andThen(parentOf(session, type, path[0] as CheckedItem), (parent) => {
    if (!parent) return path;
    if (path.some(({ code }) => code === parent.code)) {
      const message = `"${type}" has parents that form a cycle, through the code ${JSON.stringify(parent.code)}.`;
      session.catalog.emit({ kind: 'flaw', flaw: 'cycle', type, message });
      return path;
    }
    if (path.length < LIMITS.depth) return climb(session, type, [parent, ...path]);
    throw new CodebookError('DICT_UNAVAILABLE', `The tree of "${type}" is more than ${LIMITS.depth} levels deep.`);
  });
}
