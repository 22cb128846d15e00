import type { CacheOptions } from '../cache/types.js';
import type { Limits } from '../dictionary/limits.js';
import type { Scope } from '../dictionary/scope.js';
import type { Item, Lookup, Source } from '../dictionary/types.js';
import type { EncryptionOptions } from '../encryption/readKeys.js';
import type { CodebookEvent } from '../events.js';
import type { CustomMask, MaskFunction } from '../mask/types.js';
import type { DictRule, Rule } from '../plan/rules.js';
import type { MaybePromise } from '../shared/maybePromise.js';

/** The arguments of `@dict` that an alias fills in. */
export interface Alias extends DictRule {}

export interface CodebookOptions<Context = unknown> {
  /** Written in code, by type: `{ code: label }`, an array of items, or `fromEnum(...)`. */
  dictionaries?: Record<string, Readonly<Record<string, string>> | readonly Item[]>;
  /** Give whole dictionaries. A later source overrides an earlier one, and `dictionaries`, item by item. */
  sources?: readonly Source[];
  /** By type, for tables too big or too live to load whole. */
  lookups?: Record<string, Lookup>;
  cache?: CacheOptions;
  /** The tenant and locale of a request. */
  scope?: (context: Context) => MaybePromise<Scope | null | undefined>;
  /** Only `true` grants. Asked once per permission per execution; under `@mask(per:)`, once for each row's key. */
  can?: (context: Context, permission: string, key?: string) => MaybePromise<boolean | null | undefined>;
  /** By type, who may list it: everyone, no one, or those with a permission. Default: dictionaries yes, lookups no. */
  access?: Record<string, boolean | string>;
  /** How much one execution may ask for. */
  limits?: Limits;
  /** Custom masks by name. Each joins the `MaskFunc` enum. */
  masks?: Record<string, MaskFunction | CustomMask>;
  encryption?: EncryptionOptions;
  /** Directives for a schema whose SDL you do not write, by coordinate: `User`, `User.phone`, `Query.user(phone:)` or `*.phone`. */
  rules?: Record<string, Rule>;
  /**
   * `true` also protects the filters, sorts, aggregates, copies and writes of each masked or encrypted field. Left out,
   * each of them gets a warning. `false` is silent.
   */
  protectRelated?: boolean;
  /** `false` takes the added label and item fields out of the `info` of resolvers, for those that take each field for a column. */
  labelsInInfo?: boolean;
  /** A team's own directives: `{ gender: { type: 'gender' } }` declares `@gender`. */
  aliases?: Record<string, Alias>;
  /** What the added fields' names end in. `false` turns one off. */
  suffixes?: { label?: string | false; item?: string | false };
  /** With no listener, faults go to standard error. */
  onEvent?: (event: CodebookEvent<Context>) => unknown;
}
