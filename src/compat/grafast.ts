import type { GraphQLField } from 'graphql';

/** Grafast, which runs PostGraphile 5, keeps a field's plan in `extensions.grafast`, and runs that in place of resolvers. */
export function hasGrafastPlan({ resolve, extensions }: GraphQLField<unknown, unknown>): boolean {
  return !resolve && Boolean((extensions.grafast as { plan?: unknown } | undefined)?.plan);
}
