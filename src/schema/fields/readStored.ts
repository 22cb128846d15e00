import { defaultFieldResolver, type GraphQLResolveInfo } from 'graphql';
import { CodebookError } from '../../diagnostics/errors.js';
import { andThen } from '../../utils/maybePromise.js';
import type { Execution } from '../execution/Execution.js';
import { listDepth } from '../plan/typeShape.js';
import type { FieldPlan } from '../plan/types.js';
import type { Setup } from '../Setup.js';
import type { InputGuard } from './guardInput.js';
import { mapLeaves } from './mapLeaves.js';
import { readOnce } from './readOnce.js';
import type { Read, Resolver } from './types.js';

/** Reads a field's plain value as the user's schema would, with its input guarded and its output decrypted. */
export function readStored(
  plan: FieldPlan,
  own: Resolver | undefined,
  guard: InputGuard | undefined,
  setup: Setup,
): Read {
  const { field, encrypted, coordinate } = plan;
  const { name } = field;
  const isList = listDepth(field.type) > 0;
  const resolve = own ?? defaultFieldResolver;

  const call: Read = (parent, args, execution, info) => {
    const ownInfo = info.fieldName === name ? info : infoFor(name, info);
    if (!guard) return resolve(parent, args, execution.context, ownInfo);
    // A subscription's codes were checked when it began; disabling one later must not fail its events.
    const isEvent = info.operation?.operation === 'subscription' && !info.path.prev;
    return andThen(guard(args, execution, !isEvent), (guarded) => resolve(parent, guarded, execution.context, ownInfo));
  };

  const decrypt: Read = (parent, args, execution, info) =>
    mapLeaves(call(parent, args, execution, info), isList, (leaf) =>
      leaf == null ? null : reportFault(coordinate, execution, () => setup.cipher.decrypt(leaf, encrypted?.purpose)),
    );

  const read = encrypted ? decrypt : call;
  const shared = plan.isShared ? readOnce(read, isList) : read;
  return own || guard || encrypted ? shared : readProperty(name, shared);
}

/** The warm path: a plain property needs neither a resolver nor a record of having been read. */
export function readProperty(name: string, otherwise: Read): Read {
  return (parent, args, execution, info) => {
    const value = plainValue(parent, name);
    return value === NOT_PLAIN ? otherwise(parent, args, execution, info) : value;
  };
}

export const NOT_PLAIN: unique symbol = Symbol('not plain');

/** The property's value, unless it is a method or an iterator, which must be used only once. */
export function plainValue(parent: unknown, name: string): unknown {
  if (typeof parent !== 'object' || parent === null) return NOT_PLAIN;
  const value = (parent as Record<string, unknown>)[name];
  const isOneShot = typeof value === 'object' && value !== null && 'next' in value;
  return typeof value === 'function' || isOneShot ? NOT_PLAIN : value;
}

/** Lets `onEvent` know of a value that could not be masked or decrypted. */
export function reportFault<T>(field: string, execution: Execution, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (error instanceof CodebookError) {
      const { code, message } = error;
      execution.emitOnce(`${code} ${field}`, () => ({ kind: 'fieldFault', field, code, message }));
    }
    throw error;
  }
}

/** A resolver that runs on behalf of a label still sees itself as its own field. */
export function infoFor(fieldName: string, info: GraphQLResolveInfo): GraphQLResolveInfo {
  return { ...info, fieldName, returnType: info.parentType.getFields()[fieldName]?.type ?? info.returnType };
}
