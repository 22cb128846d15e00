import type { IExecutableSchemaDefinition } from '@graphql-tools/schema';
import type { GraphQLSchema } from 'graphql';
import type { Stats } from '../cache/types.js';
import type { CheckedItem } from '../dictionary/readItem.js';
import type { Scope, Tenant } from '../dictionary/scope.js';
import type { Code, CodesQuery, StoredCode } from '../dictionary/types.js';
import type { BuiltInMask } from '../mask/Masks.js';
import type { MaskOptions } from '../mask/types.js';

export interface Codebook {
  /**
   * Builds a schema from `makeExecutableSchema`'s options, with `typeDefs` added and `apply` done.
   *
   * @example
   * ```ts
   * import { createCodebook } from 'graphql-codebook';
   *
   * export const schema = createCodebook().createSchema({
   *   typeDefs: 'type Query { phone: String @mask(func: PHONE) }',
   *   resolvers: { Query: { phone: () => '13812345678' } },
   * });
   * ```
   */
  // biome-ignore lint/suspicious/noExplicitAny: as in makeExecutableSchema, a context left untyped is unchecked.
  createSchema<Context = any>(definition: IExecutableSchemaDefinition<Context>): GraphQLSchema;

  /** The directives and `DictItem`, for the SDL of a schema that is built elsewhere and then given to `apply`. */
  readonly typeDefs: string;

  /**
   * A copy of the schema with its directives carried out and the root fields added. Call it again on a copy whose
   * resolvers were replaced. Throws a `CodebookBuildError` with every mistake in the schema.
   */
  apply(schema: GraphQLSchema): GraphQLSchema;

  /** The label of a code; undefined for null or an unknown code. Calls made together share one batch. */
  label(type: string, code: StoredCode | null | undefined, scope?: Scope): Promise<string | undefined>;

  /** The code, as text, that has this label; undefined if none has. Rejects with `CONFLICT` if several enabled items have. */
  code(type: string, label: string, scope?: Scope): Promise<string | undefined>;

  /**
   * The codes that match, as text and in order, disabled ones too: for your own `WHERE IN` or `ORDER BY`.
   *
   * @example
   * ```ts
   * import type { Codebook } from 'graphql-codebook';
   *
   * declare const codebook: Codebook;
   * const inJiangsu = await codebook.codes('region', { under: '320000' });
   * ```
   */
  codes(type: string, query?: CodesQuery | null, scope?: Scope): Promise<string[]>;

  /** Copies of all items in order, disabled ones too, labelled in the scope's locale. */
  items(type: string, scope?: Scope): Promise<CheckedItem[]>;

  /**
   * Forgets one type or all, for one tenant or all, on every instance. Call it after the edit has committed. It
   * rejects if the shared store could not be told; this instance is cleared even then.
   */
  invalidate(type?: string, scope?: { tenant?: Tenant | null }): Promise<void>;

  /** Loads every dictionary that an applied schema uses or a source lists. Rejects if one fails to load. */
  preload(scope?: Scope): Promise<void>;

  /**
   * Rejects with a `CodebookBuildError` that names every type that the schema uses and nothing provides. It also sends
   * `onEvent` a warning for each misspelt directive, and each protected field whose resolver was replaced in a copy.
   */
  verify(schema: GraphQLSchema, scope?: Scope): Promise<void>;

  /** What the cache has done and what it holds, for a metrics exporter. */
  stats(): Stats;

  /** Stops watchers and timers, and empties memory. The store and databases are the caller's to close. */
  close(): Promise<void>;

  /** Masks a value as `@mask` would. Null stays null; anything but text, a number or a boolean throws. */
  mask(func: 'HIDE', value: unknown, options?: MaskOptions): string | null;
  mask(func: 'SCAN', value: object, options?: MaskOptions): unknown;
  mask(func: BuiltInMask | (string & {}), value: Code, options?: MaskOptions): string;
  mask(func: BuiltInMask | (string & {}), value: Code | null | undefined, options?: MaskOptions): string | null;

  /** A copy of an object, or a list of them, with the masks of an output or input type applied at every depth. */
  redact<T>(schema: GraphQLSchema, typeName: string, object: T): T;

  /** An envelope under the first key. */
  encrypt(value: string, purpose?: string): string;

  /** Throws `DECRYPTION_FAILED` rather than give back the stored text. */
  decrypt(value: string, purpose?: string): string;

  /** The value under the first key: itself if it is there already. */
  reencrypt(value: string, purpose?: string): string;
  reencrypt(value: string | null | undefined, purpose?: string): string | null;

  /** A keyed hash of the value, to store beside its ciphertext and search by. */
  blindIndex(value: string, purpose?: string): string;
}
