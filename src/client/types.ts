/** A stored code. Codes are compared as text: `1` is `"1"`, but `"01"` is not. */
export type Code = string | number | boolean | bigint;

export interface DictItem {
  code: string;
  /** The code again, under the name that most select components read. */
  value: string;
  label: string;
  enabled: boolean;
  isDefault: boolean;
  color?: string;
  /** The code of the item above this one in a tree. */
  parent?: string;
}

export interface StaticItem {
  code: Code;
  label: string;
  /** Labels by locale, such as `{ zh: '女' }`. */
  labels?: Readonly<Record<string, string>>;
  sort?: number;
  enabled?: boolean;
  isDefault?: boolean;
  parent?: Code;
  color?: string;
}

/** `{ code: label }`, or a list of items. */
export type StaticDictionary = Readonly<Record<string, string>> | readonly StaticItem[];

export interface DictError extends Error {
  /** The server's `extensions.code`, such as `DICT_NOT_FOUND`; `DICT_UNAVAILABLE` when it gave none. */
  code: string;
}

/** One dictionary at one moment. A change makes a new object, so `===` tells whether anything changed. */
export interface Dict {
  /** The enabled items, in order; empty until loaded. */
  readonly items: DictItem[];
  /** True until the first answer or failure. */
  readonly loading: boolean;
  /** Why the last load failed. Items that were loaded before it stay. */
  readonly error: DictError | undefined;
  /** Finds disabled items too. */
  item(code: Code | null | undefined): DictItem | undefined;
  label(code: Code | null | undefined): string | undefined;
}

export interface SearchPage {
  /** 50 unless given. */
  limit?: number;
  offset?: number;
  /** Keep the direct children of this code. */
  parent?: Code;
  rootsOnly?: boolean;
  /** Any value that identifies one search box, where several search the same type. */
  box?: unknown;
}

export interface DictClientOptions {
  /** The GraphQL endpoint. Without one, only `dictionaries` are known. */
  url?: string | URL;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** A function is called for each request. */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  /** A language tag. Without one the server chooses. */
  locale?: string;
  /** A dictionary older than this is fetched again when it is next read, in ms. One minute unless given. */
  maxAge?: number;
  /** How long a request may take, in ms. 15 seconds unless given. */
  timeout?: number;
  /** Dictionaries that are never fetched, by type. */
  dictionaries?: Readonly<Record<string, StaticDictionary>>;
}

export interface DictClient {
  readonly locale: string | undefined;
  /** Promises the enabled items, fetching them if they are absent or too old. */
  load(type: string): Promise<DictItem[]>;
  /** The enabled items, or `undefined` until loaded. Starts a load if one is due. */
  items(type: string): DictItem[] | undefined;
  /** The label of a code, enabled or not; `undefined` until loaded, or if unknown. Starts a load if one is due. */
  label(type: string, code: Code | null | undefined): string | undefined;
  /** What is known now. Starts nothing. */
  peek(type: string): Dict;
  /** One page of the enabled items that match. A search that a newer one overtakes gets the newer one's answer. */
  search(type: string, text: string, page?: SearchPage): Promise<DictItem[]>;
  /** The items of these codes, enabled or not. This is how to translate the codes of a lookup. */
  find(type: string, codes: readonly Code[]): Promise<DictItem[]>;
  /** Fetches one type again, or all that were asked for. A failure goes to `peek(type).error`. */
  refresh(type?: string): Promise<void>;
  /** Fetches all types in this locale. The old labels stay until the new ones arrive. */
  setLocale(locale: string | undefined): Promise<void>;
  /** Calls back with the type that changed, or with none when the locale did. Returns the function that stops it. */
  subscribe(listener: (type?: string) => void): () => void;
}
