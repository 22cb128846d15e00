import { asValue, codesOf } from './codes.js';
import { sortByLabel } from './createDict.js';
import { matchItems } from './matchItems.js';
import type {
  Code,
  CodeModel,
  DictClient,
  DictError,
  DictItem,
  DictOption,
  OptionValue,
  SearchFilters,
} from './types.js';

// The server's limit on `search`.
export const MAX_SEARCH = 200;

export interface SearchSettings<Numeric extends boolean = boolean> {
  /** The current value or values. Their labels are fetched, and stay in `options` whatever is searched. */
  value?: CodeModel;
  /** Gives values as numbers. A code that a number cannot hold exactly stays text. */
  numeric?: Numeric;
  filters?: SearchFilters;
  /** Offers only the direct children of this code. */
  parent?: Code | null;
  rootsOnly?: boolean;
  /** Orders equally good matches by label. */
  byLabel?: boolean;
  /** Offers only these codes. */
  codes?: readonly Code[];
  /** 20 unless given. */
  pageSize?: number;
  /** How long typing must pause before a search, in ms. 250 unless given. */
  debounce?: number;
}

export interface DictSearch<Value = string> {
  /** The matches so far and the current value, as select components take them. */
  readonly options: DictOption<Value>[];
  /** The matches so far. */
  readonly items: DictItem[];
  /** True from `search` until its first page comes. */
  readonly loading: boolean;
  readonly loadingMore: boolean;
  readonly hasMore: boolean;
  /** Why the last page, or the current value's label, could not be fetched. */
  readonly error: DictError | undefined;
  /** Starts a search once typing pauses. Without a text, it lists from the start at once. */
  search(text?: string): void;
  /** Adds the next page, or tries a failed one again. Does nothing while one is on its way, or after the last. */
  loadMore(): void;
  /** The item of a current value or of a match. */
  item(code: Code | null | undefined): DictItem | undefined;
  label(code: Code | null | undefined): string | undefined;
}

export interface SearchState {
  status: 'idle' | 'loading' | 'failed' | 'more' | 'complete';
  text: string;
  items: DictItem[];
  /** Every item that came. `null` is a current value that the server lacks or failed to find. */
  known: ReadonlyMap<string, DictItem | null>;
  pageError?: DictError;
  valueError?: DictError;
  /** Whether the client was reset while this search existed. */
  wasReset?: boolean;
}

export type Search = ReturnType<typeof createSearch>;

/** The remote search of one select, which Vue and React both follow. It starts nothing before `configure`. */
export function createSearch(client: DictClient, type: string) {
  let state: SearchState = { status: 'idle', text: '', items: [], known: new Map() };
  const blank: SearchState = { ...state, wasReset: true };
  /** The client's `resets` when `state` was last emptied. */
  let { resets } = client;
  let settings: SearchSettings = {};
  /** The one search whose pages count. */
  let run = { offset: 0 };
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** The codes whose items are here or on their way. */
  let asked = new Set<string>();
  const listeners = new Set<() => void>();

  function set(changes: Partial<SearchState>) {
    state = { ...state, ...changes };
    for (const listener of listeners) listener();
  }

  const knownWith = (items: DictItem[], missing: string[] = []) =>
    new Map([...state.known, ...missing.map((code) => [code, null] as const), ...items.map(byCode)]);

  async function findValues() {
    const own = asked;
    const codes = codesOf(settings.value).filter((code) => code !== '' && !own.has(code));
    if (codes.length === 0) return;
    for (const code of codes) own.add(code);
    try {
      const found = await client.find(type, codes);
      if (own === asked) set({ known: knownWith(found, codes), valueError: undefined });
    } catch (error) {
      const unlabelled = codes.filter((code) => !state.known.has(code));
      if (own === asked) set({ known: knownWith([], unlabelled), valueError: error as DictError });
    }
  }

  function findValuesAgain() {
    asked = new Set();
    findValues();
  }

  async function fetchPage(text: string, offset: number): Promise<{ page: DictItem[]; more: boolean }> {
    const { codes, filters, rootsOnly, pageSize = 20 } = settings;
    // `false` is left out, since an older server refuses the argument.
    const byLabel = settings.byLabel || undefined;
    const level = { parent: settings.parent ?? undefined, rootsOnly };
    if (codes) {
      if (filters) throw new TypeError('A search takes `codes` or `filters`, not both.');
      const offered = (await client.find(type, codes)).filter(({ enabled }) => enabled);
      return { page: matchItems(byLabel ? sortByLabel(offered, client.locale) : offered, text, level), more: false };
    }
    // One item beyond the page tells whether there is another.
    const found = await client.search(type, text, {
      ...level,
      filters,
      byLabel,
      offset,
      limit: pageSize + 1,
      box: run,
    });
    return { page: found.slice(0, pageSize), more: found.length > pageSize };
  }

  async function nextPage() {
    const own = run;
    try {
      const { page, more } = await fetchPage(state.text, own.offset);
      if (own !== run) return;
      own.offset += page.length;
      for (const { code } of page) asked.add(code);
      // A row that was inserted meanwhile pushes an earlier one onto this page again.
      const items = [...new Map([...state.items, ...page].map(byCode)).values()];
      set({ items, known: knownWith(page), status: more ? 'more' : 'complete' });
    } catch (error) {
      if (own === run) set({ status: 'failed', pageError: error as DictError });
    }
  }

  function restart(status: 'idle' | 'loading', text: string, delay = 0) {
    clearTimeout(timer);
    run = { offset: 0 };
    set({ status, text, items: [], pageError: undefined });
    if (status === 'loading') timer = setTimeout(nextPage, delay);
  }

  function repeat() {
    if (state.status !== 'idle') restart('loading', state.text);
  }

  function startOver() {
    if (resets !== client.resets) {
      resets = client.resets;
      set({ items: [], known: new Map(), valueError: undefined, wasReset: true });
    }
    findValuesAgain();
    repeat();
  }

  return {
    // A hidden React tree keeps its search but has no subscription, so it renders once before it learns of a reset.
    peek: () => (resets === client.resets ? state : blank),

    subscribe(listener: () => void) {
      listeners.add(listener);
      const stop = client.subscribe((changed) => {
        if (changed === undefined || changed === type) startOver();
      });
      if (resets !== client.resets) startOver();
      return () => {
        stop();
        listeners.delete(listener);
        if (listeners.size === 0 && state.status === 'loading') restart('idle', '');
      };
    },

    /** Follows what changed, so it may be called after every render. */
    configure(next: SearchSettings) {
      const changed = offerOf(next) !== offerOf(settings);
      settings = { ...next, filters: next.filters && { ...next.filters }, codes: next.codes && [...next.codes] };
      if (changed) repeat();
      findValues();
    },

    search(typed?: string) {
      // Bound to an event such as `focus`, it is handed the event.
      const text = typeof typed === 'string' ? typed.trim().slice(0, MAX_SEARCH) : '';
      if (state.valueError) findValuesAgain();
      if (text === state.text && state.status === 'loading' && state.items.length === 0) return;
      restart('loading', text, text ? (settings.debounce ?? 250) : 0);
    },

    loadMore() {
      if (state.status !== 'more' && state.status !== 'failed') return;
      set({ status: 'loading', pageError: undefined });
      nextPage();
    },

    stop: () => restart('idle', ''),
  };
}

const byCode = (item: DictItem) => [item.code, item] as const;

/** The settings that decide what is offered, as text, since a render makes new objects each time. */
const offerOf = ({ filters, parent, rootsOnly, codes, byLabel }: SearchSettings) =>
  JSON.stringify([filters, parent, rootsOnly, codes, byLabel], (_, value) =>
    typeof value === 'bigint' ? `${value}` : value,
  );

/** What a component sees of a search at one moment. */
export function viewSearch<Numeric extends boolean>(
  { search, loadMore }: Search,
  { status, text, items, known, pageError, valueError, wasReset }: SearchState,
  { value, numeric }: SearchSettings<Numeric>,
): DictSearch<OptionValue<Numeric>> {
  const item: DictSearch['item'] = (code) => (code == null ? undefined : (known.get(String(code)) ?? undefined));
  const optionOf = (own: Pick<DictItem, 'code' | 'label' | 'enabled'>) => ({
    value: asValue(own, { numeric }) as OptionValue<Numeric>,
    label: own.label,
    disabled: !own.enabled,
  });
  // No stand-in while a label is on its way: a remote `el-select` would keep the first label that it saw.
  // After a reset the code does stand in, or the selects of Element Plus and Ant Design would keep the old user's label.
  const chosen = [...new Set(codesOf(value))]
    .filter((code) => !items.some((match) => match.code === code))
    .flatMap((code) => item(code) ?? (wasReset && code !== '' ? { code, label: code, enabled: false } : []));
  return {
    // Enter takes the first option, which during a search must be a match.
    options: (text ? [...items, ...chosen] : [...chosen, ...items]).map(optionOf),
    items,
    loading: status === 'loading' && items.length === 0,
    loadingMore: status === 'loading' && items.length > 0,
    hasMore: status === 'more' || (status !== 'complete' && items.length > 0),
    error: pageError ?? valueError,
    search,
    loadMore,
    item,
    label: (code) => item(code)?.label,
  };
}
