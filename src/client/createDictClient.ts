import { connect, type Result, type Results } from './connect.js';
import { createDict } from './createDict.js';
import { staticItems } from './staticItems.js';
import type { Dict, DictClient, DictClientOptions, DictItem, StoredDict } from './types.js';

// The server's limits on one `dicts` call and on one `dict(codes:)` call.
const MAX_TYPES = 1000;
const MAX_CODES = 5000;
// A failure makes a page render, and a render reads. Without a pause, the two would loop.
const READ_PAUSE = 5000;
// Of what `dehydrate` gives. A page that was cached with another format fetches its dictionaries.
const FORMAT = 1;

interface Entry {
  dict: Dict;
  /** The locale in which `dict` orders by label. */
  locale?: string;
  /** What `dehydrate` carries. */
  stored: StoredDict;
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
  const { initial, watch, maxAge = 60_000 } = options;
  let locale = options.locale ?? initial?.locale;
  let resets = 0;
  const server = connect(options);
  const statics = new Map(Object.entries(options.dictionaries ?? {}));
  const entries = new Map<string, Entry>();
  const listeners = new Set<(type?: string) => void>();
  const searches = new Map<unknown, { newest: Promise<DictItem[]> }>();
  const unloaded = createDict();
  let timer: ReturnType<typeof setInterval> | undefined;

  const loadType = batch(MAX_TYPES, (types: string[]) => server.dicts(types, locale));
  const loadVersion = batch(MAX_TYPES, (types: string[]) => server.dicts(types, locale, true));
  const findCode = batch(MAX_CODES, async (keys: [type: string, code: string][]) => {
    const types = [...new Set(keys.map(([type]) => type))];
    const results = await askUntilCurrent(
      types.map((type) => ({
        type,
        codes: keys.flatMap(([own, code]) => (own === type ? code : [])),
        includeDisabled: true,
      })),
    );
    const found = types.map((_, slot) => results(slot));
    return (slot) => found[types.indexOf(keys[slot]?.[0] as string)] as Result;
  });

  /** Asks again if the locale or the user changed meanwhile. */
  async function askUntilCurrent(calls: object[]): Promise<Results> {
    const askedIn = locale;
    const askedAt = resets;
    const results = await server.dict(calls, locale);
    return askedIn === locale && askedAt === resets ? results : askUntilCurrent(calls);
  }

  async function searchServer(call: object, bestFirst?: true): Promise<DictItem[]> {
    const result = (await askUntilCurrent([{ ...call, bestFirst }]))(0);
    // A server of version 0.1 refuses the argument by name.
    return bestFirst && result.error?.message.includes('bestFirst') ? searchServer(call) : itemsOf(result);
  }

  /** Among the searches that overlap in one box, the earlier ones end as the newest does. */
  async function newestOnly(box: unknown, search: Promise<DictItem[]>) {
    const race = searches.get(box) ?? { newest: search };
    race.newest = search;
    searches.set(box, race);
    for (let awaited: unknown; awaited !== race.newest; ) {
      awaited = race.newest;
      await race.newest.catch(() => {});
    }
    if (searches.get(box) === race) searches.delete(box);
    return race.newest;
  }

  function notify(type?: string) {
    // Each in a task of its own, so that one that throws stops neither the rest nor the load.
    for (const listener of listeners) queueMicrotask(() => listeners.has(listener) && listener(type));
  }

  function settle(type: string, entry: Entry, { items = entry.stored.items, version, error }: Result) {
    if (
      locale !== entry.locale ||
      error?.message !== entry.dict.error?.message ||
      JSON.stringify(items) !== JSON.stringify(entry.stored.items)
    ) {
      entry.locale = locale;
      entry.dict = createDict(items, error, locale);
      notify(type);
    }
    entry.stored = { type, items, version, time: Date.now() };
    entry.pending = undefined;
  }

  function reload(type: string): Promise<void> | undefined {
    const entry = entries.get(type) ?? { dict: unloaded, stored: { type, time: 0 } };
    entries.set(type, entry);
    entry.stored.version = undefined;
    const dictionary = statics.get(type);
    if (dictionary) settle(type, entry, { items: staticItems(dictionary, locale) });
    else {
      const pending: Promise<void> = loadType(type).then((result) =>
        entry.pending === pending ? settle(type, entry, result) : entry.pending,
      );
      entry.pending = pending;
    }
    return entry.pending;
  }

  function loadIfDue(type: string, pauseAfterFailure: number) {
    const entry = entries.get(type);
    if (!entry) return reload(type);
    const lifetime = entry.dict.error ? pauseAfterFailure : maxAge;
    // A time in `initial` is by the server's clock, which may be ahead.
    const due = !statics.has(type) && Math.abs(Date.now() - entry.stored.time) >= lifetime;
    return entry.pending ?? (due ? reload(type) : undefined);
  }

  const peek = (type: string) => entries.get(type)?.dict ?? unloaded;

  async function refresh(type?: string) {
    await Promise.all([...entries].map(([known]) => known === (type ?? known) && reload(known)));
  }

  function checkVersions() {
    if (globalThis.document?.visibilityState === 'hidden') return;
    for (const [type, entry] of entries) {
      if (statics.has(type)) continue;
      loadVersion(type).then(({ version }) => {
        if (!version || entry.pending) return;
        if (version === entry.stored.version) entry.stored.time = Date.now();
        else reload(type);
      });
    }
  }

  if (initial?.format === FORMAT) {
    for (const stored of initial.dicts) {
      entries.set(stored.type, { dict: createDict(stored.items, undefined, locale), locale, stored: { ...stored } });
      if (locale !== initial.locale || !stored.version) reload(stored.type);
    }
  }
  for (const type of statics.keys()) reload(type);

  return {
    get locale() {
      return locale;
    },
    get resets() {
      return resets;
    },
    peek,
    refresh,

    // Some frameworks refuse to carry `undefined`.
    dehydrate: () =>
      JSON.parse(JSON.stringify({ format: FORMAT, locale, dicts: [...entries].map(([, entry]) => entry.stored) })),

    async load(type) {
      for (let askedAt: unknown; askedAt !== resets; ) {
        askedAt = resets;
        await loadIfDue(type, 0);
      }
      return itemsOf(peek(type));
    },

    items(type) {
      loadIfDue(type, READ_PAUSE);
      return entries.get(type)?.stored.items && peek(type).items;
    },

    label(type, code) {
      loadIfDue(type, READ_PAUSE);
      return peek(type).label(code);
    },

    async search(type, text, page = {}) {
      const { limit = 50, offset = 0, rootsOnly, byLabel } = page;
      const pairs = Object.entries(page.filters ?? {})
        .filter(([, value]) => value != null)
        .map((pair) => pair.map(String));
      const filters = pairs[0] && pairs;
      // Only a lookup has filters, and the server refuses them for anything else.
      if (statics.has(type) && !filters) {
        // Few pages search a static dictionary, so bundlers can leave the matcher out of the first download.
        return (await import('./matchItems.js')).searchPage(peek(type), text, page);
      }
      const call = { type, limit, offset, rootsOnly, byLabel, parent: page.parent?.toString(), filters };
      return newestOnly(
        page.box ?? JSON.stringify(call),
        text ? searchServer({ ...call, search: text }, true) : searchServer(call),
      );
    },

    async find(type, codes) {
      const distinct = new Set(codes.map(String));
      if (statics.has(type)) return [...distinct].flatMap((code) => peek(type).item(code) ?? []);
      const results = new Set(await Promise.all([...distinct].map((code) => findCode([type, code]))));
      return [...results].flatMap(itemsOf).filter(({ code }) => distinct.has(code));
    },

    async setLocale(next) {
      if (next === locale) return;
      locale = next;
      notify();
      await refresh();
    },

    async reset() {
      const types = [...entries.keys()];
      // A load that is under way ends in its old entry, which nothing reads any more.
      entries.clear();
      resets++;
      notify();
      for (const type of types) notify(type);
      await Promise.all(types.map((type) => (listeners.size || statics.has(type)) && reload(type)));
    },

    subscribe(listener) {
      const own = (type?: string) => listener(type);
      if (watch && !listeners.size) {
        timer = setInterval(checkVersions, watch);
        globalThis.document?.addEventListener('visibilitychange', checkVersions);
      }
      listeners.add(own);
      return () => {
        listeners.delete(own);
        if (listeners.size) return;
        clearInterval(timer);
        globalThis.document?.removeEventListener('visibilitychange', checkVersions);
      };
    },
  };
}

function itemsOf({ items, error }: Result): DictItem[] {
  if (error) throw error;
  return items as DictItem[];
}

/** Sends the distinct keys of one tick together, at most `size` in a request. */
function batch<Key>(size: number, send: (keys: Key[]) => Promise<Results>): (key: Key) => Promise<Result> {
  let keys: Key[] = [];
  let results: Promise<Results>;
  return (key) => {
    if (keys.length % size === 0) {
      const own: Key[] = [];
      keys = own;
      results = new Promise((resolve) => setTimeout(resolve)).then(() => {
        keys = [];
        return send(own);
      });
    }
    const slot = keys.indexOf(key) + 1 || keys.push(key);
    return results.then((result) => result(slot - 1));
  };
}

function checkOptions({
  url,
  request,
  dictionaries,
  attrs = [],
  maxAge = 0,
  timeout = 1,
  watch = 1,
}: DictClientOptions) {
  const expect = (right: unknown, remedy: string) => {
    if (!right) throw new TypeError(`createDictClient: ${remedy}.`);
  };
  expect(url || request || dictionaries, 'give a `url`, `request` or `dictionaries`');
  expect(typeof maxAge === 'number' && maxAge >= 0, `\`maxAge\` is ${maxAge}; give ms, 0 or more`);
  for (const [name, ms] of Object.entries({ timeout, watch })) {
    expect(Number.isInteger(ms) && ms > 0, `\`${name}\` is ${ms}; give whole ms, 1 or more`);
  }
  expect(Array.isArray(attrs), '`attrs` must be a list');
  for (const [type, dictionary] of Object.entries(dictionaries ?? {})) {
    expect(
      dictionary &&
        typeof dictionary === 'object' &&
        Object.values(dictionary).every(
          (item) => typeof (Array.isArray(dictionary) ? item?.code != null && item.label : item) === 'string',
        ),
      `\`dictionaries.${type}\` must be a list of { code, label } or { code: label }`,
    );
  }
}
