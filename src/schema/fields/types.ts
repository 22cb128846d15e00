import type { GraphQLFieldConfig, GraphQLFieldResolver, GraphQLResolveInfo } from 'graphql';
import type { Execution } from '../execution/Execution.js';

export type Args = Record<string, unknown>;
export type Resolver = GraphQLFieldResolver<unknown, unknown, Args>;
export type FieldConfig = GraphQLFieldConfig<unknown, unknown>;

/** A resolver that has found its execution. */
export type Read = (parent: unknown, args: Args, execution: Execution, info: GraphQLResolveInfo) => unknown;
