import { checkOptions } from './checkOptions.js';
import { connect } from './connect.js';
import { createDict } from './createDict.js';
import { createRace } from './createRace.js';
import { filterItems } from './filterItems.js';
import { inChunks } from './inChunks.js';
import { staticItems } from './staticItems.js';
import type { Dict, DictClient, DictClientOptions, DictError, DictItem } from './types.js';

// The server's limits on one `dicts` call and on one `dict(codes:)` call.
const MAX_TYPES = 1000;
const MAX_CODES = 5000;
// A failure makes a page render, and a render reads. Without a pause, the two would loop.
const READ_PAUSE = 5000;

interface Entry {
  dict: Dict;
  all?: DictItem[];
  /** When the last load ended; absent if none has. */
  settledAt?: number;
  /** The one load whose answer counts. */
  pending?: Promise<void>;
}

/**
 * Makes a client that holds option lists for a page. It shares nothing, so a server makes one per request.
 *
 * @example
 * ```ts
 * import { createDictClient } from 'graphql-codebook/client';
 *
 * const client = createDictClient({ url: '/graphql' });
 * await client.load('gender');
 * client.label('gender', 1); // 'Male'
 * ```
 */
export function createDictClient(options: DictClientOptions): DictClient {
  checkOptions(options ?? {});
  let { locale, maxAge = 60_000 } = options;
  const server = connect(options);
  const statics = new Map(Object.entries(options.dictionaries ?? {}));
  const entries = new Map<string, Entry>();
  const listeners = new Set<(type?: string) => void>();
  const newestOnly = createRace<DictItem[]>();
  const unloaded = createDict();
  let queue: Map<string, (result: DictItem[] | DictError) => void> | undefined;

  function notify(type?: string) {
    // Each in a task of its own, so that one that throws stops neither the rest nor the load.
    for (const listener of listeners) queueMicrotask(() => listeners.has(listener) && listener(type));
  }

  function settle(type: string, entry: Entry, result: DictItem[] | DictError) {
    const [all, error] = Array.isArray(result) ? [result] : [entry.all, result];
    const same = error?.message === entry.dict.error?.message && JSON.stringify(all) === JSON.stringify(entry.all);
    entry.settledAt = Date.now();
    entry.pending = undefined;
    if (same) return;
    entry.all = all;
    entry.dict = createDict(all, error);
    notify(type);
  }

  function flush() {
    const batch = [...(queue ?? [])];
    queue = undefined;
    for (const chunk of inChunks(batch, MAX_TYPES)) {
      const types = chunk.map(([type]) => type);
      server
        .dicts(types, locale)
        .catch((error: DictError) => types.map(() => error))
        .then((results) => {
          for (const [slot, result] of results.entries()) chunk[slot]?.[1](result);
        });
    }
  }

  function reload(type: string): Promise<void> | undefined {
    const entry = entries.get(type) ?? { dict: unloaded };
    entries.set(type, entry);
    const dictionary = statics.get(type);
    if (dictionary) settle(type, entry, staticItems(dictionary, locale));
    else if (!queue?.has(type)) {
      if (!queue) setTimeout(flush);
      const pending: Promise<void> = new Promise<DictItem[] | DictError>((resolve) => {
        queue = (queue ?? new Map()).set(type, resolve);
      }).then((result) => (entry.pending === pending ? settle(type, entry, result) : entry.pending));
      entry.pending = pending;
    }
    return entry.pending;
  }

  function loadIfDue(type: string, pauseAfterFailure: number) {
    const entry = entries.get(type);
    if (!entry) return reload(type);
    const lifetime = entry.dict.error ? pauseAfterFailure : maxAge;
    const due = !statics.has(type) && Date.now() - (entry.settledAt ?? 0) >= lifetime;
    return entry.pending ?? (due ? reload(type) : undefined);
  }

  const peek = (type: string) => entries.get(type)?.dict ?? unloaded;

  async function refresh(type?: string) {
    await Promise.all([...entries.keys()].filter((known) => known === (type ?? known)).map(reload));
  }

  async function inCurrentLocale(variables: object): Promise<DictItem[]> {
    const asked = locale;
    const items = await server.dict({ ...variables, locale });
    return asked === locale ? items : inCurrentLocale(variables);
  }

  for (const type of statics.keys()) reload(type);

  return {
    get locale() {
      return locale;
    },
    peek,
    refresh,

    async load(type) {
      await loadIfDue(type, 0);
      const { items, error } = peek(type);
      if (error) throw error;
      return items;
    },

    items(type) {
      loadIfDue(type, READ_PAUSE);
      return entries.get(type)?.all && peek(type).items;
    },

    label(type, code) {
      loadIfDue(type, READ_PAUSE);
      return peek(type).label(code);
    },

    async search(type, text, page = {}) {
      const { limit = 50, offset = 0, rootsOnly } = page;
      if (statics.has(type)) return filterItems(peek(type).items, text, page).slice(offset, offset + limit);
      const filters = { type, limit, offset, rootsOnly, parent: page.parent?.toString() };
      return newestOnly(
        page.box ?? JSON.stringify(filters),
        inCurrentLocale({ ...filters, search: text || undefined }),
      );
    },

    async find(type, codes) {
      const distinct = [...new Set(codes.map(String))];
      if (statics.has(type)) return distinct.flatMap((code) => peek(type).item(code) ?? []);
      const ask = (chunk: string[]) => inCurrentLocale({ type, codes: chunk, includeDisabled: true });
      return (await Promise.all(inChunks(distinct, MAX_CODES).map(ask))).flat();
    },

    async setLocale(next) {
      if (next === locale) return;
      locale = next;
      notify();
      await refresh();
    },

    subscribe(listener) {
      const own = (type?: string) => listener(type);
      listeners.add(own);
      return () => void listeners.delete(own);
    },
  };
}
