/** A fast path: returns the row's property if it is simple, and calls `otherwise` if it is not. */
export function readProperty<Args, Context, Info>(
  name: string,
  otherwise: (parent: unknown, args: Args, context: Context, info: Info) => unknown,
): typeof otherwise {
  return (parent, args, context, info) => {
    const value = simpleValue(parent, name);
    return value === NOT_SIMPLE ? otherwise(parent, args, context, info) : value;
  };
}

export const NOT_SIMPLE: unique symbol = Symbol('not simple');

/** The property's value if it is simple, or else `NOT_SIMPLE`. */
export function simpleValue(parent: unknown, name: string): unknown {
  if (typeof parent !== 'object' || parent === null) return NOT_SIMPLE;
  const value = (parent as Record<string, unknown>)[name];
  return isSimple(value) ? value : NOT_SIMPLE;
}

/** Whether several fields can safely read the value. A method must be called, and an iterator consumed, only once. */
export function isSimple(value: unknown): boolean {
  return typeof value === 'object' ? value === null || !('next' in value) : typeof value !== 'function';
}
