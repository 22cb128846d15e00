import { LRUCache } from 'lru-cache';
import { STEPS_PER_YIELD, visitEach, type Work } from '../shared/runInSlices.js';
import { labelOf } from './itemValues.js';
import type { CheckedItem } from './readItem.js';

/** English sorts by Unicode's root order. Left to `Intl`, the order would follow each machine's own locale. */
const FALLBACK = 'en';

export interface Collation {
  /** The locale whose rules apply: tags with the same one sort alike. */
  locale: string;
  compare(a: string, b: string): number;
}

const collations = new LRUCache<string, Collation>({ max: 100 });

/** How the first of these tags that `Intl` knows sorts text. They may be anything that a client sent. */
export function collationOf(locales: readonly string[]): Collation {
  const key = locales[0] ?? FALLBACK;
  let collation = collations.get(key);
  if (!collation) {
    const collator = new Intl.Collator(locales.find(isSupported) ?? FALLBACK);
    collation = { locale: collator.resolvedOptions().locale, compare: collator.compare };
    collations.set(key, collation);
  }
  return collation;
}

function isSupported(locale: string): boolean {
  try {
    return Intl.Collator.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}

export function sortByLabel(items: readonly CheckedItem[], locales: readonly string[]): Work<CheckedItem[]> {
  return sortByText(items, (item) => labelOf(item, locales), locales);
}

/** Values with equal texts keep their order. It is a merge sort, since `Array.prototype.sort` cannot pause. */
export function* sortByText<T>(
  values: readonly T[],
  textOf: (value: T) => string,
  locales: readonly string[],
): Work<T[]> {
  type Entry = { value: T; text: string };
  const { compare } = collationOf(locales);
  function* sort(entries: Entry[]): Work<Entry[]> {
    if (entries.length <= STEPS_PER_YIELD) return entries.sort((a, b) => compare(a.text, b.text));
    const half = entries.length >> 1;
    const [left, right] = [yield* sort(entries.slice(0, half)), yield* sort(entries.slice(half))];
    const merged: Entry[] = [];
    let [l, r] = [0, 0];
    while (l < left.length && r < right.length) {
      const isLeft = compare((left[l] as Entry).text, (right[r] as Entry).text) <= 0;
      if (merged.push((isLeft ? left[l++] : right[r++]) as Entry) % STEPS_PER_YIELD === 0) yield;
    }
    return merged.concat(left.slice(l), right.slice(r));
  }

  const entries: Entry[] = [];
  yield* visitEach(values, (value) => entries.push({ value, text: textOf(value) }));
  return (yield* sort(entries)).map(({ value }) => value);
}
