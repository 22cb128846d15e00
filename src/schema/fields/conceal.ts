import { CodebookError } from '../../diagnostics/errors.js';
import { isBuiltInMask } from '../../mask/Masks.js';
import { andThen, type MaybePromise, mapAll } from '../../utils/maybePromise.js';
import type { Execution } from '../execution/Execution.js';
import type { Gate, MaskUse } from '../plan/types.js';
import { leafText, mapLeaves } from './mapLeaves.js';
import { reportFault } from './readStored.js';
import type { Read } from './types.js';

/** Masks what `read` gives, unless the caller has the mask's permission. */
export function masked(read: Read, field: string, { func, mask, unless }: MaskUse, isList: boolean): Read {
  const neverThrows = isBuiltInMask(func);

  function hide(leaf: unknown): string | null {
    if (leaf == null) return null;
    const text = leafText(leaf);
    if (text === undefined) throw new CodebookError('MASK_FAILED', `${field} has a value that is not text.`);
    return mask.hide(text);
  }

  function hideEach(value: unknown, execution: Execution): unknown {
    return mapLeaves(value, isList, (leaf) => reportFault(field, execution, () => hide(leaf)));
  }

  const hidden: Read = (parent, args, execution, info) => {
    const value = read(parent, args, execution, info);
    return typeof value === 'string' && neverThrows ? mask.hide(value) : hideEach(value, execution);
  };
  if (unless === undefined) return hidden;

  const recordReveal = revealRecorder(field, [{ unless }]);
  const revealed: Read = (parent, args, execution, info) =>
    recordReveal(read(parent, args, execution, info), execution);
  // The permission is asked first: a list that waited for it could hold promises that reject unhandled meanwhile.
  return (parent, args, execution, info) => {
    const answer = execution.can(unless);
    if (typeof answer === 'boolean') return (answer ? revealed : hidden)(parent, args, execution, info);
    return answer.then((isGranted) => (isGranted ? revealed : hidden)(parent, args, execution, info));
  };
}

/** Gives null, without reading anything, unless every gate is open to the caller. */
export function gated(read: Read, field: string, gates: Gate[]): Read {
  if (gates.length === 0) return read;
  const recordReveal = revealRecorder(field, gates);
  return (parent, args, execution, info) =>
    andThen(areOpen(gates, execution), (open) =>
      open ? recordReveal(read(parent, args, execution, info), execution) : null,
    );
}

export function areOpen(gates: Gate[], execution: Execution): MaybePromise<boolean> {
  return andThen(
    mapAll(gates, ({ unless }) => execution.can(unless)),
    (answers) => !answers.includes(false),
  );
}

function revealRecorder(field: string, gates: Gate[]): (value: unknown, execution: Execution) => unknown {
  const reveals = gates.map(({ unless = '' }) => ({ permission: unless, key: `reveal ${field} ${unless}` }));
  return (value, execution) =>
    andThen(value, (shown) => {
      if (shown == null || shown instanceof Error) return shown;
      for (const { permission, key } of reveals) {
        execution.emitOnce(key, () => ({ kind: 'reveal', field, permission, context: execution.context }));
      }
      return shown;
    });
}
