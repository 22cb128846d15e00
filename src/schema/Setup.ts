import type { GraphQLSchema } from 'graphql';
import type { Emit } from '../diagnostics/events.js';
import type { Catalog } from '../dictionary/Catalog.js';
import type { Limits } from '../dictionary/limits.js';
import type { Scope } from '../dictionary/scope.js';
import type { Cipher } from '../encryption/Cipher.js';
import type { Masks } from '../mask/Masks.js';
import type { MaybePromise } from '../utils/maybePromise.js';
import type { Executions } from './execution/Executions.js';
import type { DictDirectiveArgs } from './generated/types.js';

/** What an execution needs of a codebook. */
export interface RequestSetup {
  catalog: Catalog;
  emit: Emit;
  scope?: (context: unknown) => MaybePromise<Scope | null | undefined>;
  can?: (context: unknown, permission: string) => unknown;
  limits?: Limits;
  access: ReadonlyMap<string, boolean | string>;
}

/** What building a schema needs of a codebook. */
export interface Setup extends RequestSetup {
  /** Tells this codebook's fields from another's. */
  id: string;
  masks: Masks;
  cipher: Cipher;
  aliases: ReadonlyMap<string, DictDirectiveArgs>;
  suffixes: { label: string | false; item: string | false };
  typeDefs: string;
  executions: Executions;
  /** A schema of the library's own directives, types and root fields. */
  library: GraphQLSchema;
}
