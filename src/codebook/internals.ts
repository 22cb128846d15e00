import type { GraphQLSchema } from 'graphql';
import type { Catalog } from '../dictionary/Catalog.js';
import type { Snapshot } from '../dictionary/Snapshot.js';
import type { StandaloneReader } from '../dictionary/StandaloneReader.js';
import type { Scope } from '../dictionary/scope.js';
import type { SchemaPlan } from '../plan/types.js';
import type { Execution } from '../request/Execution.js';
import type { Mistake } from '../shared/errors.js';
import type { Codebook } from './Codebook.js';
import type { CodebookOptions } from './options.js';

/** What the package's other entry points need of a codebook beyond its public methods. None of them exports it. */
export interface Internals {
  options: CodebookOptions;
  catalog: Catalog;
  reader: StandaloneReader;
  access: ReadonlyMap<string, boolean | string>;
  planOf(schema: GraphQLSchema): SchemaPlan;
  /** Misspelt directives, related places that lack their rule, and resolvers that were replaced in a copy. */
  findWarnings(schema: GraphQLSchema): Mistake[];
  /** A snapshot that shares no cache with the application. */
  readAfresh(plan: SchemaPlan, scope: Scope): Snapshot;
  /** Reports each plain value that a mask hides, until what it returns is called. Masked fields then resolve twice. */
  observeHidden(listener: (coordinate: string, plain: unknown) => void): () => void;
  /** A caller's scope, permissions and limits, for work that runs no query. */
  startExecution(context: unknown): Execution;
}

export const INTERNALS: unique symbol = Symbol.for('graphql-codebook.internals');

export function internalsOf(codebook: Codebook): Internals {
  const internals = (codebook as { [INTERNALS]?: Internals } | undefined)?.[INTERNALS];
  if (!internals) throw new TypeError('That is no codebook. Give what createCodebook returns.');
  return internals;
}
