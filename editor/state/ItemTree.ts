import { findCycles } from '../../src/utils/findCycles.js';
import { groupBy } from '../../src/utils/groupBy.js';
import type { Item } from './Dictionary.js';

export interface TreeRow {
  item: Item;
  depth: number;
  /** Absent for a leaf, and in a search. */
  isOpen?: boolean;
}

/** A dictionary's items by parent. One whose parent is missing, or that is in a cycle, is a root. */
export class ItemTree {
  readonly isFlat: boolean;
  readonly items: ReadonlyMap<string, Item>;
  readonly #inCycles: Set<string>;
  readonly #children: Map<Item | undefined, Item[]>;
  #texts?: [Item, string][];

  constructor(items: ReadonlyMap<string, Item>) {
    this.items = items;
    this.#inCycles = findCycles(new Map([...items].map(([code, { parent }]) => [code, parent])), items.keys());
    this.#children = groupBy([...items.values()], (item) => this.#parentOf(item));
    this.isFlat = this.#children.size <= 1;
  }

  /** From the root down, without the item itself. */
  ancestors(item: Item): Item[] {
    const found: Item[] = [];
    for (let above = this.#parentOf(item); above; above = this.#parentOf(above)) found.push(above);
    return found.reverse();
  }

  /** The item and all that is below it. */
  branch(item: Item): Set<Item> {
    const found = new Set([item]);
    for (const member of found) for (const child of this.#children.get(member) ?? []) found.add(child);
    return found;
  }

  /** The matches of a search; with none, the roots and whatever is below an open item. */
  rows(search: string, open: ReadonlySet<string>): TreeRow[] {
    const sought = fold(search.trim());
    if (sought) return this.#matches(sought).map((item) => ({ item, depth: 0 }));
    const rows: TreeRow[] = [];
    const below = (parent: Item | undefined, depth: number) =>
      (this.#children.get(parent) ?? []).map((item) => ({ item, depth })).reverse();
    const waiting = below(undefined, 0);
    for (let row = waiting.pop(); row; row = waiting.pop()) {
      const isOpen = this.#children.has(row.item) ? open.has(row.item.code) : undefined;
      rows.push({ ...row, isOpen });
      if (isOpen) for (const child of below(row.item, row.depth + 1)) waiting.push(child);
    }
    return rows;
  }

  /** An exact code or label comes first. */
  #matches(sought: string): Item[] {
    this.#texts ??= [...this.items.values()].map((item) => {
      const texts = [item.code, item.label, ...Object.values(item.labels), ...(item.keywords ?? [])];
      return [item, fold(`\n${texts.join('\n')}\n`)];
    });
    const found = this.#texts.filter(([, text]) => text.includes(sought));
    const isExact = ([, text]: [Item, string]) => text.includes(`\n${sought}\n`);
    return [...found.filter(isExact), ...found.filter((match) => !isExact(match))].map(([item]) => item);
  }

  #parentOf({ code, parent }: Item): Item | undefined {
    return parent === null || this.#inCycles.has(code) ? undefined : this.items.get(parent);
  }
}

export const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
