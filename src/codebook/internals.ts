import type { GraphQLSchema } from 'graphql';
import type { SchemaPlan } from '../schema/plan/types.js';
import type { CodebookOptions } from './options.js';

/** What the command line needs of a codebook beyond its public methods. No entry point exports it. */
export interface Internals {
  options: CodebookOptions;
  planOf(schema: GraphQLSchema): SchemaPlan;
}

export const INTERNALS: unique symbol = Symbol.for('graphql-codebook.internals');
