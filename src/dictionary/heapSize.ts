import { visitEach, type Work } from '../shared/runInSlices.js';
import type { IndexedDictionary } from './IndexedDictionary.js';

// Upper bounds of what V8 takes on a 64-bit machine. `npm run bench:tenants` compares them with the heap.

/** An empty dictionary, with its maps and sets. */
const DICTIONARY = 1000;
/** An item's place in the maps and lists of one dictionary. */
const PLACE = 64;
const OBJECT = 24;
const PROPERTY = 8;
const STRING = 20;

const WIDE = /[\u0100-\uffff]/;

/** Dictionaries are immutable, and a reload that changes nothing gives the same one. */
const sizes = new WeakMap<IndexedDictionary, number>();

/** The heap that a JSON value takes, in bytes. */
export function sizeOfJson(value: unknown): number {
  if (typeof value === 'string') return STRING + value.length * (WIDE.test(value) ? 2 : 1);
  if (typeof value === 'number') return Number.isInteger(value) ? 0 : 16;
  if (typeof value !== 'object' || value === null) return 0;
  let bytes = OBJECT;
  for (const key in value) bytes += PROPERTY + sizeOfJson((value as Record<string, unknown>)[key]);
  return bytes;
}

/** The heap that a dictionary takes besides its items, which is all that a merge, or another order of it, adds. */
export function sizeOfIndex({ byCode }: IndexedDictionary): number {
  return DICTIONARY + PLACE * byCode.size;
}

/** The heap that a dictionary takes with its items. It walks them only the first time. */
export function* sizeOfDictionary(dictionary: IndexedDictionary): Work<number> {
  const known = sizes.get(dictionary);
  if (known !== undefined) return known;
  let bytes = sizeOfIndex(dictionary) + sizeOfJson(dictionary.name);
  yield* visitEach(dictionary.byCode.values(), (item) => {
    bytes += sizeOfJson(item);
  });
  sizes.set(dictionary, bytes);
  return bytes;
}

/**
 * For each dictionary, a callback that gets the total size of the indexes built on it since its load, such as for
 * search.
 */
export const indexWatchers = new WeakMap<IndexedDictionary, (bytes: number) => void>();

/** Copies a string. In V8 a substring can point into its parent, and a type's name would keep a whole query alive. */
export function detached(text: string): string {
  return JSON.parse(JSON.stringify(text));
}
