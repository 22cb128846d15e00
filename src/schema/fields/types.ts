import type { GraphQLFieldConfig, GraphQLFieldResolver, GraphQLResolveInfo } from 'graphql';
import type { Catalog } from '../../dictionary/Catalog.js';
import type { Cipher } from '../../encryption/Cipher.js';
import type { Execution } from '../execution/Execution.js';
import type { Executions } from '../execution/Executions.js';

export type Args = Record<string, unknown>;
export type Resolver = GraphQLFieldResolver<unknown, unknown, Args>;
export type FieldConfig = GraphQLFieldConfig<unknown, unknown>;

/** A resolver that has found its execution. */
export type Read<T = unknown> = (parent: unknown, args: Args, execution: Execution, info: GraphQLResolveInfo) => T;

/** Turns what a resolver gave, in any form, into what comes next: decrypted, masked, or only noted. */
export type Convert = (value: unknown, execution: Execution) => unknown;

/** What resolvers need of their codebook. */
export interface Runtime {
  executions: Executions;
  catalog: Catalog;
  cipher: Cipher;
}
