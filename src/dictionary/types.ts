import type { JsonValue } from '../shared/JsonValue.js';
import type { MaybePromise } from '../shared/maybePromise.js';
import type { DictionaryEditor } from './editor.js';
import type { SourceScope } from './scope.js';

/** A stored code. Codes are compared as text: `1` is `"1"`, but `"01"` is not. */
export type Code = string | number | boolean | bigint;

/** A code as a driver may give it: also a `bit` column's bytes, an ObjectId or a Decimal. */
export type StoredCode = Code | Uint8Array | { toJSON(): unknown };

export interface Item<ItemCode = Code> {
  code: ItemCode;
  label: string;
  /** Labels by locale, such as `{ zh: '女' }`. */
  labels?: Record<string, string>;
  /** A whole number; lower comes first. Items without one come last, in the source's order. */
  sort?: number;
  /** A disabled item still translates, but is left out of option lists and refused as input. */
  enabled?: boolean;
  isDefault?: boolean;
  parent?: ItemCode;
  color?: string;
  attrs?: Record<string, JsonValue>;
  /** More text that `search` matches, such as pinyin or synonyms. */
  keywords?: string[];
}

export interface Dictionary {
  type: string;
  name?: string;
  items: Item[];
}

export interface SourceListener {
  /** Invalidates one type or every type, for one tenant or all. Never rejects: a fault goes to `onEvent`. */
  changed(type?: string, scope?: SourceScope): Promise<void>;
  /** Reports a fault that happened outside a load. */
  failed(error: unknown): void;
}

/** Gives whole dictionaries. */
export interface Source {
  /** Unique within a codebook. Clients see it, so keep URLs and paths out of it. */
  name: string;
  /** Leaves out the types that it lacks. The types may be any text that a client sent. */
  load(types: string[], scope: SourceScope): MaybePromise<Dictionary[]>;
  list?(scope: SourceScope): MaybePromise<{ type: string; name?: string }[]>;
  /** Replaces `cache.ttl` for this source, in ms. */
  ttl?: number;
  /** `false` is for a source that borrows the request's connection: only a request that waits for it calls it. */
  reloadAhead?: boolean;
  /** All tenants get the same answer: it is loaded without a tenant and cached once. */
  shared?: boolean;
  /** Called once by `createCodebook`; `close` calls the function that it returns. */
  watch?(listener: SourceListener): () => void;
  /** With an editor, `apply` adds mutations. */
  editor?: DictionaryEditor;
}

/** What `codebook.codes` keeps, and in which order. Null means the same as leaving a condition out. */
export interface CodesQuery {
  /** Keep items whose code, label or a keyword contains this text, as `dict(search:)` does. */
  search?: string | null;
  /** Keep this code and all below it. An unknown code keeps nothing. */
  under?: StoredCode | null;
  /** Order by label, as the scope's locale sorts. */
  byLabel?: boolean | null;
}

/** One page of a lookup. The filters are those of `Query.dict`; the lookup applies all of them. */
export interface SearchQuery {
  /** Keep items whose code, label or a keyword contains this text, ignoring case. */
  search?: string;
  /** Keep the direct children of this code. */
  parent?: string;
  rootsOnly: boolean;
  includeDisabled: boolean;
  locale?: string;
  /** With `search`: an exact code or label first, then those that start with it, then the rest. Absent means no. */
  bestFirst?: boolean;
  /** Order by the label in `locale`; with `bestFirst`, within each rank. Absent means no. */
  byLabel?: boolean;
  /** Values that the client gave for the lookup's declared `filters`, by name. Absent if it gave none. */
  filters?: Record<string, string>;
  limit: number;
  offset: number;
}

/** Gives the items of one type by code, for a table too big or too live to load whole. */
export interface Lookup {
  /** Answers in any order and leaves out the codes that it lacks. */
  find(codes: string[], scope: SourceScope): MaybePromise<Item<StoredCode>[]>;
  search?(query: SearchQuery, scope: SourceScope): MaybePromise<Item<StoredCode>[]>;
  /** The items whose label, in any locale, is exactly one of these; disabled ones too. For `code` and imports. */
  findByLabel?(labels: string[], scope: SourceScope): MaybePromise<Item<StoredCode>[]>;
  /** The items directly below any of these codes, in order, each with its `parent`. One call serves a whole level. */
  children?(parents: string[], scope: SourceScope): MaybePromise<Item<StoredCode>[]>;
  /** The names of the extra filters that `search` applies. A client that sends another is refused. */
  filters?: readonly string[];
  /** Says that `search` applies `byLabel`. Otherwise a client that asks for that order is refused. */
  byLabel?: boolean;
  /** Keeps found items across requests for this long, in ms. */
  ttl?: number;
  /** `false` is for a lookup that borrows the request's connection: only a request that waits for it calls it. */
  reloadAhead?: boolean;
  /**
   * The transaction that a call made now would read through, if any. Such a call serves its own request alone: it
   * neither uses nor fills the cache, and it shares no batch with another transaction.
   */
  currentTransaction?(): object | undefined;
  /** The most keys that one call of `find`, `findByLabel` or `children` receives. */
  maxBatch?: number;
}

export type EditableSource = Source & { editor: DictionaryEditor };
