import { Keyv } from 'keyv';
import { LRUCache } from 'lru-cache';
import { isTokenKey } from './storeKey.js';
import type { KeyvStore } from './types.js';

const CHARACTERS_PER_ITEM = 64;
const TOKENS_PER_ITEM = 3;
const MIN_ITEMS = 1000;

/** An in-memory Keyv whose size follows `maxItems`. Entries evict no token, or all that memory holds would reload. */
export function defaultStore(maxItems: number): KeyvStore {
  const items = Math.max(MIN_ITEMS, maxItems);
  const tokens = new LRUCache<string, { value: string }>({
    maxSize: items * TOKENS_PER_ITEM,
    sizeCalculation: () => 1,
  });
  const entries = new LRUCache<string, { value: string }>({
    maxSize: items * CHARACTERS_PER_ITEM,
    sizeCalculation: (row, key) => key.length + row.value.length,
  });
  const rowsFor = (key: string) => (isTokenKey(key) ? tokens : entries);
  const store = {
    get: (key: string) => rowsFor(key).get(key),
    set: (key: string, row: { value: string }) => void rowsFor(key).set(key, row),
    delete: (key: string) => rowsFor(key).delete(key),
    clear() {
      tokens.clear();
      entries.clear();
    },
  };
  // The values are JSON text already.
  return new Keyv({ store, serialize: undefined, deserialize: undefined });
}
