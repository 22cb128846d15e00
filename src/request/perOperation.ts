import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql';

/** Remembers what `make` gives for as long as the server keeps the parsed operation. It must not depend on variables. */
export function perOperation<T>(make: (info: GraphQLResolveInfo) => T): (info: GraphQLResolveInfo) => T {
  const bySchema = new WeakMap<GraphQLSchema, WeakMap<object, T>>();
  return (info) => {
    const known = bySchema.get(info.schema) ?? new WeakMap<object, T>();
    let value = known.get(info.operation);
    if (value === undefined) {
      value = make(info);
      bySchema.set(info.schema, known.set(info.operation, value));
    }
    return value;
  };
}
