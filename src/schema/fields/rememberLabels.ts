import type { GraphQLResolveInfo } from 'graphql';
import { isPromise } from '../../utils/maybePromise.js';
import { WiderSelection } from '../selection/WiderSelection.js';
import type { Wiring } from '../wiring/createWiring.js';
import type { Resolver } from './types.js';

const NONE = {};

/**
 * The warm path, for a field whose result follows from one property of the row. The rows of a list come in one run, so
 * the field remembers its results by that value until the run ends. `siblings` are the fields that it reads on the way.
 */
export function rememberLabels(resolve: Resolver, property: string, siblings: Map<string, Wiring>): Resolver {
  const results = new Map<unknown, unknown>();
  // These tell one execution from another, as in `Executions`.
  let operation: unknown = NONE;
  let caller: unknown;
  let isUsable = false;
  let isWatched = false;

  function begin(context: unknown, info: GraphQLResolveInfo): void {
    if (operation === NONE) Promise.resolve().then(end);
    results.clear();
    operation = info.variableValues;
    caller = context;
    const fields = info.parentType.getFields();
    const served = [...siblings].flatMap(([name, wiring]) => (fields[name] ? { wiring, field: fields[name] } : []));
    isWatched = served.some(({ wiring, field }) => field.resolve !== wiring.first);
    isUsable =
      info.operation !== undefined &&
      info.operation.operation !== 'subscription' &&
      served.every(({ wiring, field }) => wiring.isFirst(field.resolve)) &&
      !WiderSelection.of(info).keys.isRepurposed(property);
  }

  /** So that no context is kept alive. */
  function end(): void {
    results.clear();
    operation = NONE;
    caller = undefined;
  }

  return (parent, args, context, info) => {
    if (info.variableValues !== operation || context !== caller) begin(context, info);
    if (!isUsable || args.locale !== undefined || parent == null) return resolve(parent, args, context, info);
    const code = (parent as Record<string, unknown>)[property];
    const known = results.get(code);
    if (known !== undefined) return known;
    if (code === undefined || typeof code === 'function') return resolve(parent, args, context, info);

    // The property may be a getter, which must not run again. Only Apollo Server's plugins would look at the row.
    const result = resolve(isWatched ? parent : { [property]: code }, args, context, info);
    if (!isPromise(result) && (typeof code !== 'object' || code === null)) results.set(code, result);
    return result;
  };
}
