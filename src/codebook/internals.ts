import type { GraphQLSchema } from 'graphql';
import type { Mistake } from '../diagnostics/errors.js';
import type { Catalog } from '../dictionary/Catalog.js';
import type { StandaloneReader } from '../dictionary/StandaloneReader.js';
import type { Execution } from '../schema/execution/Execution.js';
import type { SchemaPlan } from '../schema/plan/types.js';
import type { Codebook } from './Codebook.js';
import type { CodebookOptions } from './options.js';

/** What the package's other entry points need of a codebook beyond its public methods. None of them exports it. */
export interface Internals {
  options: CodebookOptions;
  catalog: Catalog;
  reader: StandaloneReader;
  access: ReadonlyMap<string, boolean | string>;
  planOf(schema: GraphQLSchema): SchemaPlan;
  /** Misspelt directives, and resolvers that were replaced in a copy. */
  findWarnings(schema: GraphQLSchema): Mistake[];
  /** A caller's scope, permissions and limits, for work that runs no query. */
  startExecution(context: unknown): Execution;
}

export const INTERNALS: unique symbol = Symbol.for('graphql-codebook.internals');

export function internalsOf(codebook: Codebook): Internals {
  const internals = (codebook as { [INTERNALS]?: Internals } | undefined)?.[INTERNALS];
  if (!internals) throw new TypeError('That is no codebook. Give what createCodebook returns.');
  return internals;
}
