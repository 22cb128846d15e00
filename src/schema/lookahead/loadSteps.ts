import { splitCodes } from '../../dictionary/code.js';
import { pickOf } from '../../dictionary/itemValues.js';
import type { Snapshot } from '../../dictionary/Snapshot.js';
import { andThen, type MaybePromise } from '../../utils/maybePromise.js';
import { leafText } from '../fields/mapLeaves.js';
import type { DictUse } from '../plan/types.js';

/** Loads the items of each step in turn, since each holds the codes of the next. */
export function loadSteps(
  [step, ...rest]: DictUse[],
  values: Iterable<unknown>,
  snapshot: Snapshot,
): MaybePromise<unknown> {
  if (!step) return undefined;
  const codes = new Set<string>();
  for (const value of [...values].flat(Number.POSITIVE_INFINITY)) {
    const text = value == null ? step.default : leafText(value);
    if (text !== undefined) for (const code of splitCodes(text, step.separator)) codes.add(code);
  }
  const items = snapshot.prepareItems(step.type, [...codes]);
  if (rest.length === 0) return items;
  return andThen(items, (found) =>
    loadSteps(rest, new Set(found.map((item) => item && pickOf(item, step.pick ?? ''))), snapshot),
  );
}
