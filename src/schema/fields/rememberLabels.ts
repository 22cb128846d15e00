import { isPromise } from '../../utils/maybePromise.js';
import type { Execution } from '../execution/Execution.js';
import type { Executions } from '../execution/Executions.js';
import { WiderSelection } from '../selection/WiderSelection.js';
import type { Wiring } from '../wiring/createWiring.js';
import { isPlain } from './plainValue.js';
import type { Convert, Resolver } from './types.js';

/** How a field's result follows from one property of the row. */
export interface Shortcut {
  property: string;
  /** The fields that it reads on the way. The shortcut holds only while they have the resolvers that `apply` built. */
  siblings: [name: string, wiring: Wiring][];
  /** The result for a value of the property. Without it, a new value takes the long way. */
  fromCode: Convert | undefined;
}

/**
 * The warm path. The rows of a list come in one run, with no other request in between. The first row takes the long way,
 * through `resolve`. For the rest of the run the field remembers its execution, and its results by their codes.
 */
export function rememberLabels(resolve: Resolver, shortcut: Shortcut, executions: Executions): Resolver {
  const { property, siblings, fromCode } = shortcut;
  const results = new Map<unknown, unknown>();
  // These two tell one execution from another, as in `Executions`.
  let operation: unknown = null;
  let caller: unknown;
  /** Undefined while the shortcut does not hold. */
  let execution: Execution | undefined;

  const begin: Resolver = (parent, args, context, info) => {
    const result = resolve(parent, args, context, info);
    if (!info.operation || info.operation.operation === 'subscription' || !(property in Object(parent))) return result;
    const fields = info.parentType.getFields();
    const holds =
      siblings.every(([name, wiring]) => !fields[name] || wiring.isFirst(fields[name].resolve)) &&
      !WiderSelection.of(info).keys.isRepurposed(property);
    if (operation === null) Promise.resolve().then(end);
    results.clear();
    operation = info.variableValues;
    caller = context;
    execution = holds ? executions.of(context, info) : undefined;
    return result;
  };

  /** So that no context is kept alive. */
  function end(): void {
    results.clear();
    operation = null;
    caller = undefined;
    execution = undefined;
  }

  return (parent, args, context, info) => {
    if (info.variableValues !== operation || context !== caller) return begin(parent, args, context, info);
    if (!execution || args.locale !== undefined || parent == null) return resolve(parent, args, context, info);
    const code = (parent as Record<string, unknown>)[property];
    const known = results.get(code);
    if (known !== undefined) return known;

    const result = fromCode && isPlain(code) ? fromCode(code, execution) : resolve(parent, args, context, info);
    if ((typeof code === 'string' || typeof code === 'number') && !isPromise(result)) results.set(code, result);
    return result;
  };
}
