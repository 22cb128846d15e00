import { STEPS_PER_YIELD, type Work } from '../shared/runInSlices.js';
import { EDGE, END, fold, needlesOf, searchableText } from '../shared/search.js';
import { labelOf } from './itemValues.js';
import type { CheckedItem } from './readItem.js';

export interface Wanted {
  search: string;
  bestFirst: boolean;
  /** The search stops once it knows this many. */
  count: number;
  accepts(item: CheckedItem): boolean;
}

/** The text of some items in one locale, as one string, so that a search is a native scan and not a loop over items. */
export class SearchIndex {
  readonly #items: readonly CheckedItem[];
  readonly #text: string;
  /** Where each item's text ends. */
  readonly #ends: Uint32Array;

  private constructor(items: readonly CheckedItem[], text: string, ends: Uint32Array) {
    this.#items = items;
    this.#text = text;
    this.#ends = ends;
  }

  /** An estimate of its size. */
  get bytes(): number {
    return 500 + 2 * this.#text.length + this.#ends.byteLength;
  }

  static *build(items: readonly CheckedItem[], locales: readonly string[]): Work<SearchIndex> {
    const chunks: string[] = [];
    const ends = new Uint32Array(items.length);
    let length = 0;
    for (let index = 0; index < items.length; ) {
      const some = items.slice(index, index + STEPS_PER_YIELD);
      const chunk = fold(some.map((item) => textOf(item, locales)).join(''));
      for (let end = chunk.indexOf(END); end >= 0; end = chunk.indexOf(END, end + 1)) ends[index++] = length + end;
      chunks.push(chunk);
      length += chunk.length;
      yield;
    }
    return new SearchIndex(items, chunks.join(''), ends);
  }

  /** The matches in the items' order or, with `bestFirst`, the exact ones, then those that start so, then the rest. */
  find({ search, bestFirst, count, accepts }: Wanted): CheckedItem[] {
    const [whole, start, part] = needlesOf(search);
    const needles = bestFirst ? [whole, start, part] : [part];
    const ranks = needles.map((): CheckedItem[] => []);
    let found = 0;
    for (let from = 0; ; ) {
      // Once there are enough, only a better match than the worst so far could still get in.
      while (needles.length > 0 && found >= count) {
        needles.pop();
        found -= (ranks[needles.length] as CheckedItem[]).length;
      }
      const at = needles.length === 0 ? -1 : this.#next(part, needles.length < ranks.length, from);
      if (at < 0 || at >= this.#text.length) return ranks.flat().slice(0, count);
      const index = this.#indexAt(at);
      const item = this.#items[index] as CheckedItem;
      from = (this.#ends[index] as number) + 1;
      if (!accepts(item)) continue;
      const rest = this.#text.slice(Math.max(at - 1, 0), from);
      const rank = needles.findIndex((needle) => rest.includes(needle));
      if (rank < 0) continue;
      ranks[rank]?.push(item);
      found++;
    }
  }

  /** A scan for a needle that begins with `EDGE` would stop at every item, so this looks for the text itself. */
  #next(part: string, atEdge: boolean, from: number): number {
    let at = this.#text.indexOf(part, from + 1);
    while (atEdge && part !== '' && at >= 0 && this.#text[at - 1] !== EDGE) at = this.#text.indexOf(part, at + 1);
    return at;
  }

  #indexAt(position: number): number {
    let [low, high] = [0, this.#ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#ends[middle] as number) < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function textOf(item: CheckedItem, locales: readonly string[]): string {
  const { code, label, keywords } = item;
  const translated = labelOf(item, locales);
  return searchableText(translated === label ? [code, label] : [code, label, translated], keywords) + END;
}
