import { findCycles } from '../../src/shared/findCycles.js';
import { groupBy } from '../../src/shared/groupBy.js';
import { bestMatches, fold, searchableText } from '../../src/shared/search.js';
import type { Item } from './Dictionary.js';
import { lacks } from './translations.js';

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
  readonly #texts = new Map<string, string>();

  constructor(items: ReadonlyMap<string, Item>) {
    this.items = items;
    this.#inCycles = findCycles(new Map([...items].map(([code, { parent }]) => [code, parent])), items.keys());
    this.#children = groupBy([...items.values()], (item) => this.parentOf(item));
    this.isFlat = this.#children.size <= 1;
  }

  parentOf({ code, parent }: Item): Item | undefined {
    return parent === null || this.#inCycles.has(code) ? undefined : this.items.get(parent);
  }

  /** In order. The children of nothing are the roots. */
  childrenOf(parent: Item | undefined): readonly Item[] {
    return this.#children.get(parent) ?? [];
  }

  /** Among its siblings. */
  indexOf(item: Item): number {
    return this.childrenOf(this.parentOf(item)).indexOf(item);
  }

  /** From the root down, without the item itself. */
  ancestors(item: Item): Item[] {
    const found: Item[] = [];
    for (let above = this.parentOf(item); above; above = this.parentOf(above)) found.push(above);
    return found.reverse();
  }

  /** The item and all that is below it. */
  branch(item: Item): Set<Item> {
    const found = new Set([item]);
    for (const member of found) for (const child of this.childrenOf(member)) found.add(child);
    return found;
  }

  /** The matches of a search that lack a locale; with neither, the roots and whatever is below an open item. */
  rows(search: string, lacking: string, open: ReadonlySet<string>): TreeRow[] {
    const sought = search.trim();
    if (sought || lacking) {
      const items = [...this.items.values()].filter((item) => !lacking || lacks(item, lacking));
      const matches = bestMatches(items, sought, (item) => this.#textOf(item));
      return matches.map((item) => ({ item, depth: 0 }));
    }
    const rows: TreeRow[] = [];
    const below = (parent: Item | undefined, depth: number) =>
      this.childrenOf(parent)
        .map((item) => ({ item, depth }))
        .reverse();
    const waiting = below(undefined, 0);
    for (let row = waiting.pop(); row; row = waiting.pop()) {
      const isOpen = this.#children.has(row.item) ? open.has(row.item.code) : undefined;
      rows.push({ ...row, isOpen });
      if (isOpen) for (const child of below(row.item, row.depth + 1)) waiting.push(child);
    }
    return rows;
  }

  #textOf({ code, label, labels, keywords }: Item): string {
    const text = this.#texts.get(code) ?? fold(searchableText([code, label, ...Object.values(labels)], keywords ?? []));
    this.#texts.set(code, text);
    return text;
  }
}
