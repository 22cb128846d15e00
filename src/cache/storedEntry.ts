import type { Row } from './GuardedStore.js';
import { storeKey } from './storeKey.js';
import type { Want } from './types.js';

const FORMAT = 1;

export interface StoredEntry<V> {
  value: V | null;
  /** How long ago it was loaded, in ms. */
  age: number;
}

export function entryKey(want: Want<unknown>): string {
  return storeKey('entry', want.key);
}

/** JSON text, so that the entry is the same whichever serializer the user's Keyv has. */
export function writeEntry<V>(want: Want<V>, stamp: string, { value, age }: StoredEntry<V>, ttl: number): Row {
  const json = value === null ? null : want.origin.encode(value);
  const entry = { format: FORMAT, stamp, loadedAt: Date.now() - Math.floor(age), value: json };
  return { key: entryKey(want), value: JSON.stringify(entry), ttl };
}

/** Rubbish, another format and an outdated stamp are all a miss. */
export function readEntry<V>(want: Want<V>, stamp: string | undefined, text: unknown): StoredEntry<V> | undefined {
  if (typeof text !== 'string' || stamp === undefined) return undefined;
  // Most entries that miss are outdated, and a search is far cheaper than parsing one.
  if (!text.includes(stamp)) return undefined;
  try {
    const entry = JSON.parse(text);
    if (entry.format !== FORMAT || entry.stamp !== stamp || !Number.isFinite(entry.loadedAt)) return undefined;
    const value = entry.value === null ? null : want.origin.decode(entry.value, want);
    // A time in the future ages it too, or a clock that runs ahead would keep it fresh for that long.
    return { value, age: Math.abs(Date.now() - entry.loadedAt) };
  } catch {
    return undefined;
  }
}
