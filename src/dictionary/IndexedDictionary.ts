import { createHash } from 'node:crypto';
import type { Flaw } from '../diagnostics/events.js';
import { groupBy } from '../utils/groupBy.js';
import { CodeMap } from './CodeMap.js';
import { bySort, labelOf } from './itemValues.js';
import type { CheckedItem } from './readItem.js';

const LOCALES_INDEXED = 4;

/** One immutable version of a dictionary. What only option lists and trees need is worked out on first use. */
export class IndexedDictionary {
  readonly type: string;
  readonly name: string | undefined;
  /** In the source's order. */
  readonly byCode = new CodeMap<CheckedItem>();
  readonly #duplicates = new Set<string>();
  readonly #byLabel = new Map<string, Map<string, CheckedItem[]>>();
  #sorted?: CheckedItem[];
  #version?: string;
  #cycleStarts?: Set<CheckedItem>;
  #children?: Map<CheckedItem | undefined, CheckedItem[]>;

  /** Of two items with one code, the first wins, unless only the second is enabled. */
  constructor(type: string, name: string | undefined, items: Iterable<CheckedItem>) {
    this.type = type;
    this.name = name;
    for (const item of items) {
      const earlier = this.byCode.get(item.code);
      if (earlier) this.#duplicates.add(item.code);
      if (!earlier || (item.enabled && !earlier.enabled)) this.byCode.set(item.code, item);
    }
  }

  /** A later layer's item replaces an earlier one's whole, but keeps its place unless it has a `sort` of its own. */
  static merge(type: string, layers: readonly IndexedDictionary[]): IndexedDictionary {
    const items = new Map<string, CheckedItem>();
    for (const layer of layers) {
      for (const item of layer.byCode.values()) {
        const sort = item.sort ?? items.get(item.code)?.sort;
        items.set(item.code, sort === item.sort ? item : { ...item, sort });
      }
    }
    return new IndexedDictionary(type, layers.findLast((layer) => layer.name !== undefined)?.name, items.values());
  }

  /** By `sort`, then in the source's order. */
  get items(): readonly CheckedItem[] {
    this.#sorted ??= [...this.byCode.values()].sort(bySort);
    return this.#sorted;
  }

  /** Follows the content alone, so it is the same on every instance. */
  get version(): string {
    this.#version ??= createHash('sha256')
      .update(JSON.stringify([this.name, this.items]))
      .digest('hex')
      .slice(0, 16);
    return this.#version;
  }

  /** An item whose parent is missing is a root, and so is one item of each cycle. */
  parentOf(item: CheckedItem): CheckedItem | undefined {
    return this.#cycles().has(item) ? undefined : this.#declaredParent(item);
  }

  /** With no item, the roots. */
  childrenOf(item: CheckedItem | undefined): readonly CheckedItem[] {
    this.#children ??= groupBy(this.items, (child) => this.parentOf(child));
    return this.#children.get(item) ?? [];
  }

  withLabel(label: string, locales: readonly string[]): readonly CheckedItem[] {
    const key = locales[0] ?? '';
    let index = this.#byLabel.get(key);
    if (!index) {
      if (this.#byLabel.size >= LOCALES_INDEXED) this.#byLabel.clear();
      index = groupBy(this.items, (item) => labelOf(item, locales));
      this.#byLabel.set(key, index);
    }
    return index.get(label) ?? [];
  }

  duplicateFlaws(): Flaw[] {
    return this.#flaw('duplicateCode', 'has more than one item with the code', [...this.#duplicates]);
  }

  treeFlaws(): Flaw[] {
    const orphans = [...this.byCode.values()].filter(
      (item) => item.parent !== undefined && !this.#declaredParent(item),
    );
    const codes = (items: Iterable<CheckedItem>): string[] => [...items].map((item) => item.code);
    return [
      ...this.#flaw('cycle', 'has parents that form a cycle, through the code', codes(this.#cycles())),
      ...this.#flaw('missingParent', 'lacks the parent of the code', codes(orphans)),
    ];
  }

  #flaw(flaw: Flaw['flaw'], text: string, codes: string[]): Flaw[] {
    if (codes.length === 0) return [];
    const shown = codes.slice(0, 10).map((code) => JSON.stringify(code));
    const more = codes.length > shown.length ? ` and ${codes.length - shown.length} more` : '';
    return [{ flaw, type: this.type, message: `"${this.type}" ${text} ${shown.join(', ')}${more}.` }];
  }

  #declaredParent({ parent }: CheckedItem): CheckedItem | undefined {
    return parent === undefined ? undefined : this.byCode.get(parent);
  }

  #cycles(): Set<CheckedItem> {
    if (this.#cycleStarts) return this.#cycleStarts;
    this.#cycleStarts = new Set();
    const reachedFrom = new Map<CheckedItem, CheckedItem>();
    for (const start of this.byCode.values()) {
      let item: CheckedItem | undefined = start;
      if (start.parent === undefined || reachedFrom.has(start)) continue;
      for (; item && !reachedFrom.has(item); item = this.#declaredParent(item)) reachedFrom.set(item, start);
      if (item && reachedFrom.get(item) === start) this.#cycleStarts.add(item);
    }
    return this.#cycleStarts;
  }
}
