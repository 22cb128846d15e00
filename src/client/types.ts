/** A stored code. Codes are compared as text: `1` is `"1"`, but `"01"` is not. */
export type Code = string | number | boolean | bigint;

/** What a form holds for one field: nothing, a code, or a list of codes. */
export type CodeModel = Code | readonly CodeModel[] | null | undefined;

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
  /** In the dictionary of a GraphQL enum: the name that the schema shows and accepts. */
  enumValue?: string;
  /** The client's `attrs`; `null` where this item has none. Anything but text comes as JSON. */
  attrs?: Record<string, string | null>;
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
  enumValue?: string;
  attrs?: Record<string, string | null>;
}

/** `{ code: label }`, or a list of items. */
export type StaticDictionary = Readonly<Record<string, string>> | readonly StaticItem[];

export interface DictError extends Error {
  /** The server's `extensions.code`, such as `DICT_NOT_FOUND`; `DICT_UNAVAILABLE` when it gave none. */
  code: string;
  /** The HTTP status of the answer, such as 401. Absent if none came. */
  status?: number;
}

// Aliases, since only they fit the index signatures in the option types of component libraries.
export type DictOption<Value = string> = { value: Value; label: string; disabled: boolean };
export type DictTreeOption<Value = string> = DictOption<Value> & { children?: DictTreeOption<Value>[] };

export type OptionValue<Numeric extends boolean, Flag extends boolean = false> =
  (Numeric extends true ? number | string : string) | (Flag extends true ? boolean : never);

/** How a form holds a code. Without any of these, it holds text. */
export interface ValueSettings<Numeric extends boolean = boolean, Flag extends boolean = boolean> {
  /** Gives values as numbers. A code that a number cannot hold exactly, such as `01`, stays text. */
  numeric?: Numeric;
  /** Gives the codes `1` and `true` as `true`, and `0` and `false` as `false`. */
  boolean?: Flag;
  /** Gives values as the names of the dictionary's GraphQL enum, which a mutation accepts. */
  enum?: boolean;
}

export interface OptionSettings<Numeric extends boolean = boolean, Flag extends boolean = boolean>
  extends ValueSettings<Numeric, Flag> {
  /** Orders by label, as the client's locale sorts. */
  byLabel?: boolean;
  /** The current value or values. A disabled item among them stays in the list, so that its label shows. */
  keep?: CodeModel;
}

/** One dictionary at one moment. A change makes a new object, so `===` tells whether anything changed. */
export interface Dict {
  /** The enabled items, in order; empty until loaded. */
  readonly items: DictItem[];
  /** True until the first answer or failure. */
  readonly loading: boolean;
  /** Why the last load failed. Items that were loaded before it stay. */
  readonly error: DictError | undefined;
  /** Finds disabled items too. Where no item has the code, it finds an enum's name, and `1` or `0` for a boolean. */
  item(code: Code | null | undefined): DictItem | undefined;
  label(code: Code | null | undefined): string | undefined;
  /** The items as select, radio and checkbox components take them. The same array until its content changes. */
  options<Numeric extends boolean = false, Flag extends boolean = false>(
    settings?: OptionSettings<Numeric, Flag>,
  ): DictOption<OptionValue<Numeric, Flag>>[];
  /** The same, nested for cascaders and tree selects. A leaf has no `children`. */
  tree<Numeric extends boolean = false, Flag extends boolean = false>(
    settings?: OptionSettings<Numeric, Flag>,
  ): DictTreeOption<OptionValue<Numeric, Flag>>[];
  /** The values from the root down to this code, as a cascader holds them; empty for an unknown code. */
  path<Numeric extends boolean = false, Flag extends boolean = false>(
    code: Code | null | undefined,
    settings?: OptionSettings<Numeric, Flag>,
  ): OptionValue<Numeric, Flag>[];
}

/** Values for the filters that a lookup declares, by name. `null` and `undefined` are left out. */
export type SearchFilters = Readonly<Record<string, Code | null | undefined>>;

export interface SearchPage {
  /** 50 unless given. */
  limit?: number;
  offset?: number;
  /** Keep the direct children of this code. */
  parent?: Code;
  rootsOnly?: boolean;
  /** Orders equally good matches by label. */
  byLabel?: boolean;
  filters?: SearchFilters;
  /** Any value that identifies one search box, where several search the same type. */
  box?: unknown;
}

export interface GraphQLAnswer {
  data?: unknown;
  errors?: readonly { message: string; path?: readonly unknown[]; extensions?: { readonly [name: string]: unknown } }[];
}

/** What `dehydrate` gives and `initial` takes. It is plain JSON, whose parts are the client's own business. */
export interface DehydratedDicts {
  format: number;
  locale?: string;
  dicts: StoredDict[];
}

export interface StoredDict {
  type: string;
  /** The newest items that came, disabled ones included. */
  items?: DictItem[];
  /** The server's version of them; absent during a load and after a failure. */
  version?: string;
  /** When the server last answered or failed to. */
  time: number;
}

/** Node's own types have no such global. */
type HeadersInit = NonNullable<RequestInit['headers']>;

export interface DictClientOptions {
  /** The GraphQL endpoint. Without it or `request`, only `dictionaries` are known. */
  url?: string | URL;
  /** In place of `url`: sends a query through your own GraphQL client. */
  request?: (query: string, variables: Record<string, unknown>) => Promise<GraphQLAnswer>;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** A function is called for each request. */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  /** A language tag. Without one the server chooses. */
  locale?: string;
  /** A dictionary older than this is fetched again when it is next read, in ms. One minute unless given. */
  maxAge?: number;
  /** How long a request may take, in ms. 15 seconds unless given. */
  timeout?: number;
  /** Looks for edits this often, in ms, while the page is visible and the client has a subscriber. */
  watch?: number;
  /** The names of the attributes to fetch with each item. */
  attrs?: readonly string[];
  /** What a server's client gave from `dehydrate`. */
  initial?: DehydratedDicts;
  /** Dictionaries that are never fetched, by type. */
  dictionaries?: Readonly<Record<string, StaticDictionary>>;
}

export interface DictClient {
  readonly locale: string | undefined;
  /** How often `reset` was called. Whatever you have copied from the client is stale once this changes. */
  readonly resets: number;
  /** Promises the enabled items, fetching them if they are absent or too old. */
  load(type: string): Promise<DictItem[]>;
  /** The enabled items, or `undefined` until loaded. Starts a load if one is due. */
  items(type: string): DictItem[] | undefined;
  /** The label of a code, enabled or not; `undefined` until loaded, or if unknown. Starts a load if one is due. */
  label(type: string, code: Code | null | undefined): string | undefined;
  /** What is known now. Starts nothing. */
  peek(type: string): Dict;
  /** The loaded dictionaries as JSON, for a browser's `initial`. */
  dehydrate(): DehydratedDicts;
  /** One page of the enabled items that match, best first. A search that a newer one overtakes gets the newer one's answer. */
  search(type: string, text: string, page?: SearchPage): Promise<DictItem[]>;
  /** The items of these codes, enabled or not. The calls of one tick make one request. */
  find(type: string, codes: readonly Code[]): Promise<DictItem[]>;
  /** Fetches one type again, or all that were asked for. A failure goes to `peek(type).error`. */
  refresh(type?: string): Promise<void>;
  /** Fetches all types in this locale. The old labels stay until the new ones arrive. */
  setLocale(locale: string | undefined): Promise<void>;
  /**
   * For a change of user or tenant, once requests carry the new credentials. Forgets every fetched item at once, and
   * drops the answers that are under way. While the page has a subscriber, it loads the dictionaries again.
   */
  reset(): Promise<void>;
  /** Calls back with the type that changed, or with none for a new locale or a reset. Returns the function that stops it. */
  subscribe(listener: (type?: string) => void): () => void;
}
