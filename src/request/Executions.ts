import type { GraphQLResolveInfo } from 'graphql';
import { Execution, type ExecutionOptions } from './Execution.js';

type ByContext = Map<unknown, Execution>;
type Path = GraphQLResolveInfo['path'];

function rootOf(path: Path): Path {
  let root = path;
  while (root.prev) root = root.prev;
  return root;
}

/**
 * Finds the execution that a resolver runs in.
 *
 * The context cannot tell: it may be absent, or reused for many operations. But every executor coerces variables into
 * a new object for each operation, so that object is the key. Some keep it for a whole subscription, so the root field
 * calls `renew` for each event. Events that overlap are told apart by the root of their path, where the executor
 * keeps one object for it.
 */
export class Executions {
  readonly #options: ExecutionOptions;
  /**
   * The hidden property of `info.variableValues` that holds the operation's executions. In a WeakMap they would survive
   * minor garbage collections, and keep each context and its response in memory for longer.
   */
  readonly #property = Symbol('executions');
  readonly #byFrozenOperation = new WeakMap<object, ByContext>();
  readonly #byEvent = new WeakMap<object, Execution>();
  /**
   * The last execution found, since the next field usually has the same one. A microtask clears it, to free the
   * context.
   */
  #latest?: { operation: object; execution: Execution };

  constructor(options: ExecutionOptions) {
    this.#options = options;
  }

  of(context: unknown, info: GraphQLResolveInfo): Execution {
    const latest = this.#latest;
    if (latest && latest.operation === info.variableValues && latest.execution.context === context) {
      return latest.execution;
    }
    return this.#find(context, info);
  }

  outsideGraphQL(context: unknown): Execution {
    return new Execution(this.#options, context, undefined);
  }

  renew(context: unknown, info: GraphQLResolveInfo): void {
    this.#executionsOf(info).clear();
    this.#byEvent.set(rootOf(info.path), this.#begin(context, info));
  }

  #find(context: unknown, info: GraphQLResolveInfo): Execution {
    const isEvent = info.operation?.operation === 'subscription';
    const event = isEvent ? this.#byEvent.get(rootOf(info.path)) : undefined;
    if (event && event.context === context) return event;
    const operation = info.variableValues ?? info;
    const execution = this.#executionsOf(info).get(context) ?? this.#begin(context, info);
    if (isEvent) return execution;
    if (!this.#latest) Promise.resolve().then(this.#letGo);
    this.#latest = { operation, execution };
    return execution;
  }

  readonly #letGo = (): void => {
    this.#latest = undefined;
  };

  // The context is part of the key, so that callers never share permissions, even if an executor reuses its variables.
  #begin(context: unknown, info: GraphQLResolveInfo): Execution {
    const execution = new Execution(this.#options, context, info);
    this.#executionsOf(info).set(context, execution);
    return execution;
  }

  #executionsOf(info: GraphQLResolveInfo): ByContext {
    const operation: object = info.variableValues ?? info;
    const known =
      Object.getOwnPropertyDescriptor(operation, this.#property)?.value ?? this.#byFrozenOperation.get(operation);
    if (known) return known;
    const value: ByContext = new Map();
    if (!Reflect.defineProperty(operation, this.#property, { value })) this.#byFrozenOperation.set(operation, value);
    return value;
  }
}
