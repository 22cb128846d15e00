import { pickOf } from '../../dictionary/itemValues.js';
import type { Snapshot } from '../../dictionary/Snapshot.js';
import type { DictUse } from '../../plan/types.js';
import { type CodeKind, codeKind } from '../../shared/code.js';
import { codesIn, storedText } from '../../shared/flags.js';
import { andThen, type MaybePromise, mapAll, recover } from '../../shared/maybePromise.js';

/**
 * Loads the items along a chain of `from` fields, in turn, since each step's items hold the next step's codes. It
 * ignores failures, which the label fields will report.
 */
export function loadSteps(
  [step, ...rest]: DictUse[],
  values: Iterable<unknown>,
  snapshot: Snapshot,
): MaybePromise<unknown> {
  if (!step) return undefined;
  const { type, separator, codeType, pick = '' } = step;
  const reader = snapshot.lookup(type);
  /** Each code, with the value that held it. */
  const codes = new Map<string, unknown>();
  const add = (value: unknown): void => {
    const text = value == null ? step.default : storedText(value, step);
    if (Array.isArray(value)) value.forEach(add);
    else if (text === undefined) return;
    else if (separator === undefined) codes.set(text, value);
    else for (const code of codesIn(text, step)) codes.set(code, value);
  };
  for (const value of values) add(value);

  const itemOf = (code: string, kind: CodeKind) =>
    recover(
      () => snapshot.item(type, code, kind),
      () => null,
    );
  const keys = [...codes.keys()];
  return andThen(snapshot.load(type, keys), () => {
    // A code that was not found may be there in another spelling.
    const items = mapAll(keys, (code) => reader?.byCode.get(code) ?? itemOf(code, codeKind(codes.get(code), codeType)));
    if (rest.length === 0) return items;
    return andThen(items, (found) =>
      loadSteps(rest, new Set(found.map((item) => item && pickOf(item, pick))), snapshot),
    );
  });
}
