import { ApolloServer } from '@apollo/server';
import { type GraphQLSchema, parse } from 'graphql';
import type { Codebook } from 'graphql-codebook';
import { useCodebook } from 'graphql-codebook/yoga';
import { compileQuery, isCompiledQuery } from 'graphql-jit';
import { createYoga } from 'graphql-yoga';

/** Gives a function that answers the query, with a new context each time, as JSON text. */
export type Server = (schema: GraphQLSchema, query: string, codebook?: Codebook) => () => Promise<string>;

/** Through `fetch`, with no socket: a network would only add the same time to every contender. */
export const yoga: Server = (schema, query, codebook) => {
  const { fetch } = createYoga({ schema, plugins: [codebook ?? []].flat().map(useCodebook) });
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query }) };
  return async () => (await fetch('http://bench/graphql', request)).text();
};

/** With its default plugins, for which it wraps every resolver. */
export const apollo: Server = (schema, query) => {
  const server = new ApolloServer({ schema, stopOnTerminationSignals: false });
  return async () => JSON.stringify((await server.executeOperation({ query }, { contextValue: {} })).body);
};

export const jit: Server = (schema, query) => {
  const compiled = compileQuery(schema, parse(query));
  if (!isCompiledQuery(compiled)) throw new Error(JSON.stringify(compiled));
  return async () => JSON.stringify(await compiled.query(undefined, {}, {}));
};
