import type { CodeMap } from '../../dictionary/CodeMap.js';
import type { CheckedItem } from '../../dictionary/readItem.js';
import type { Execution } from '../execution/Execution.js';
import type { Executions } from '../execution/Executions.js';
import { WiderSelection } from '../selection/WiderSelection.js';
import type { Wiring } from '../wiring/Wiring.js';
import { isPlain } from './plainValue.js';
import type { Translate } from './translate.js';
import type { Resolver } from './types.js';

/** How a field's result follows from one property of the row. */
export interface Shortcut {
  property: string;
  /** The fields that it reads on the way. The shortcut holds only while they have the resolvers that `apply` built. */
  siblings: [name: string, wiring: Wiring][];
  /** The result for a value of the property. */
  translate: Translate;
  /** The row is a gateway's, in which only a text or a number is the value itself. */
  isRelayed: boolean;
}

/**
 * The warm path. The rows of a list come in one run, with no other request in between. The first row takes the long way,
 * through `resolve`. For the rest of the run the field remembers its execution and its dictionary's Map.
 */
export function warmLabel(resolve: Resolver, shortcut: Shortcut, executions: Executions): Resolver {
  const { property, siblings, translate, isRelayed } = shortcut;
  // These two tell one execution from another, as in `Executions`.
  let operation: unknown = null;
  let caller: unknown;
  /** Undefined while the shortcut does not hold. */
  let execution: Execution | undefined;
  let items: CodeMap<CheckedItem> | undefined;

  const begin: Resolver = (parent, args, context, info) => {
    const result = resolve(parent, args, context, info);
    if (!info.operation || info.operation.operation === 'subscription' || !(property in Object(parent))) return result;
    const fields = info.parentType.getFields();
    const holds =
      siblings.every(([name, wiring]) => !fields[name] || wiring.isFirst(fields[name].resolve)) &&
      !WiderSelection.of(info).keys.isRepurposed(property);
    if (operation === null) Promise.resolve().then(end);
    operation = info.variableValues;
    caller = context;
    execution = holds ? executions.of(context, info) : undefined;
    items = execution && translate.labelsIn?.(execution);
    return result;
  };

  /** So that no context is kept alive. */
  function end(): void {
    operation = null;
    caller = execution = items = undefined;
  }

  return (parent, args, context, info) => {
    if (info.variableValues !== operation || context !== caller) return begin(parent, args, context, info);
    if (!execution || parent == null) return resolve(parent, args, context, info);
    const code = (parent as Record<string, unknown>)[property];
    if (typeof code === 'number' || typeof code === 'string') {
      const item = items?.find(code);
      return item !== undefined && item.labels === undefined ? item.label : translate(code, execution, args.locale);
    }
    return !isRelayed && isPlain(code) ? translate(code, execution, args.locale) : resolve(parent, args, context, info);
  };
}
