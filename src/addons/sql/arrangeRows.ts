import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { collationOf, labelOf, sortByText } from '../../addonApi.js';
import type { Item, SearchQuery } from '../../index.js';
import { canonicalLocale, localeChain } from '../../shared/locale.js';
import { visitEach, type Work } from '../../shared/runInSlices.js';
import type { Row } from './selectRows.js';

/** Orders by the labels that they were made for. The labels are read afresh each time, so no order can be stale. */
const orders = new LRUCache<string, Uint32Array>({
  maxSize: 1_000_000,
  sizeCalculation: ({ length }) => length + 1000,
});

/**
 * What SQL cannot do for a search: sort as a locale does, and match the one translation in a JSON column that the
 * locale picks. Gives the codes of the whole list. `isMatched` says that the rows are known to match the search.
 */
export function* arrangeRows(
  rows: Row[],
  toItem: (row: Row) => Item,
  query: SearchQuery,
  isMatched: boolean,
): Work<string[]> {
  const locales = localeChain(query.locale);
  const search = query.search?.toLowerCase();
  let entries: { code: string; label: string; rank: number }[] = [];
  yield* visitEach(rows, (row) => {
    const { code, label: plain, labels = {}, keywords = [] } = toItem(row);
    const translations = Object.entries(labels).map(([tag, text]) => [canonicalLocale(tag), text]);
    const entry = {
      code: String(code),
      label: labelOf({ label: plain, labels: Object.fromEntries(translations) }, locales),
      rank: 0,
    };
    if (search) {
      const names = [entry.code, plain, entry.label].map((name) => name.toLowerCase());
      if (!isMatched && ![...names, ...keywords].some((text) => text.toLowerCase().includes(search))) return;
      if (query.bestFirst && !names.includes(search))
        entry.rank = names.some((name) => name.startsWith(search)) ? 1 : 2;
    }
    entries.push(entry);
  });

  if (query.byLabel) {
    const unsorted = entries;
    const order = yield* orderOf(
      unsorted.map(({ label }) => label),
      locales,
    );
    entries = Array.from(order, (at) => unsorted[at] as (typeof entries)[number]);
  }
  return [0, 1, 2].flatMap((rank) => entries.filter((entry) => entry.rank === rank).map(({ code }) => code));
}

function* orderOf(labels: string[], locales: readonly string[]): Work<Uint32Array> {
  const key = createHash('sha256')
    .update(JSON.stringify([collationOf(locales).locale, labels]))
    .digest('base64');
  const order =
    orders.get(key) ?? Uint32Array.from(yield* sortByText([...labels.keys()], (at) => labels[at] as string, locales));
  orders.set(key, order);
  return order;
}
