import { Keyv } from 'keyv';
import { LRUCache } from 'lru-cache';
import type { KeyvStore } from './types.js';

const CHARACTERS_PER_ITEM = 64;
const MIN_CHARACTERS = 64 * 1024;

/** An in-memory Keyv whose size follows `maxItems`. */
export function defaultStore(maxItems: number): KeyvStore {
  const rows = new LRUCache<string, { value: string }>({
    maxSize: Math.max(MIN_CHARACTERS, maxItems * CHARACTERS_PER_ITEM),
    sizeCalculation: (row, key) => key.length + row.value.length,
  });
  const store = {
    get: (key: string) => rows.get(key),
    set: (key: string, row: { value: string }) => void rows.set(key, row),
    delete: (key: string) => rows.delete(key),
    clear: () => rows.clear(),
  };
  // The values are JSON text already.
  return new Keyv({ store, serialize: undefined, deserialize: undefined });
}
