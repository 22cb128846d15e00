import type { GraphQLFieldConfig, GraphQLFieldResolver, GraphQLResolveInfo } from 'graphql';
import type { Catalog } from '../dictionary/Catalog.js';
import type { Cipher } from '../encryption/Cipher.js';
import type { Forbidden } from '../plan/types.js';
import type { Execution } from '../request/Execution.js';
import type { Executions } from '../request/Executions.js';
import type { MaybePromise } from '../shared/maybePromise.js';
import type { InputEnvelopes } from './InputEnvelopes.js';
import type { MaskProof } from './MaskProof.js';

export type Args = Record<string, unknown>;
export type Resolver = GraphQLFieldResolver<unknown, unknown, Args>;
export type FieldConfig = GraphQLFieldConfig<unknown, unknown>;

/** Like a resolver, but it gets the request's `Execution` in place of the context. */
export type Read<T = unknown> = (parent: unknown, args: Args, execution: Execution, info: GraphQLResolveInfo) => T;

/** Decrypts or masks what a resolver gave, in any form. There is a proof only once the field has several wrappers. */
export type Convert = (value: unknown, execution: Execution, proof?: MaskProof) => unknown;

/** The checks and the encryption of one field's arguments. */
export interface InputGuard {
  /** Absent if nothing in the arguments has `FORBID`. */
  findForbidden?: (args: Args) => Forbidden[];
  /** Gives the arguments for the resolver, or throws. Running it twice does no harm. */
  run(args: Args, envelopes: InputEnvelopes, execution: Execution, info: GraphQLResolveInfo): MaybePromise<Args>;
}

/** What resolvers need of their codebook. */
export interface Runtime {
  executions: Executions;
  catalog: Catalog;
  cipher: Cipher;
  /** While `audit` runs, it is told each plain value that a mask hides. */
  onHidden?: (coordinate: string, plain: unknown) => void;
}
