// Apollo Server 4 and 5, and @apollo/gateway.
import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql';

/** Apollo Server sets this symbol on the schema, and then wraps each resolver once. Its wrapper changes no result. */
export function isUnderApollo(schema: GraphQLSchema): boolean {
  return Object.getOwnPropertySymbols(schema).some(({ description }) => description === 'apolloServerPluginsEnabled');
}

/** @apollo/gateway marks its schema in `extensions.apollo`, and answers without any resolver. */
export function isApolloGateway(schema: GraphQLSchema): boolean {
  const isMarked = (schema.extensions.apollo as { gateway?: unknown } | undefined)?.gateway !== undefined;
  return isMarked && !Object.values(schema.getQueryType()?.getFields() ?? {}).some(({ resolve }) => resolve);
}

/** Apollo Server's cache control puts each field's policy in `info`. One private field makes the response private. */
export function keepResponsePrivate(info: GraphQLResolveInfo): void {
  type Policy = { restrict?(hint: { scope: 'PRIVATE' }): void };
  (info as { cacheControl?: { cacheHint?: Policy } }).cacheControl?.cacheHint?.restrict?.({ scope: 'PRIVATE' });
}
