import { createHash } from 'node:crypto';
import type { Flaw } from '../events.js';
import { groupBy } from '../shared/groupBy.js';
import { runAtOnce, visitEach, type Work } from '../shared/runInSlices.js';
import { CodeMap } from './CodeMap.js';
import { bySort, labelOf } from './itemValues.js';
import type { CheckedItem } from './readItem.js';

const LOCALES_INDEXED = 4;

interface TreeFaults {
  /** One item of each cycle. */
  cycleStarts: Set<CheckedItem>;
  orphans: CheckedItem[];
}

/**
 * One immutable version of a dictionary. What only option lists and trees need is worked out on first use, or
 * during the reload if the version before had it.
 */
export class IndexedDictionary {
  readonly type: string;
  readonly name: string | undefined;
  /** In the source's order. */
  readonly byCode = new CodeMap<CheckedItem>();
  readonly #duplicates = new Set<string>();
  readonly #byLabel = new Map<string, Map<string, CheckedItem[]>>();
  #sorted?: CheckedItem[];
  #version?: string;
  #treeFaults?: TreeFaults;
  #children?: Map<CheckedItem | undefined, CheckedItem[]>;

  constructor(type: string, name: string | undefined, items: Iterable<CheckedItem>) {
    this.type = type;
    this.name = name;
    for (const item of items) this.#add(item);
  }

  /**
   * Like the constructor, but it can pause. Returns `previous` itself if `previous.reuse` found every item unchanged.
   */
  static *build(
    type: string,
    name: string | undefined,
    items: readonly CheckedItem[],
    previous?: IndexedDictionary,
  ): Work<IndexedDictionary> {
    // Most reloads change nothing, and can be compared without building an index.
    if (previous && previous.#duplicates.size === 0 && (yield* previous.#holds(name, items))) return previous;
    const dictionary = new IndexedDictionary(type, name, []);
    yield* visitEach(items, (item) => dictionary.#add(item));
    const isSame = previous && isSameJson([...previous.#duplicates], [...dictionary.#duplicates]);
    if (isSame && (yield* previous.#holds(name, dictionary.byCode.values()))) return previous;

    yield* dictionary.#findTreeFaults();
    if (!previous) return dictionary;
    if (previous.#version) yield* dictionary.#hash();
    if (previous.#children) yield* dictionary.#groupChildren();
    return dictionary;
  }

  /** A later layer's item replaces an earlier one's whole, but keeps its place unless it has a `sort` of its own. */
  static *merge(
    type: string,
    layers: readonly IndexedDictionary[],
    previous?: IndexedDictionary,
  ): Work<IndexedDictionary> {
    const items = new Map<string, CheckedItem>();
    for (const layer of layers) {
      yield* visitEach(layer.byCode.values(), (item) => {
        const sort = item.sort ?? items.get(item.code)?.sort;
        items.set(item.code, sort === item.sort ? item : { ...item, sort });
      });
    }
    const name = layers.findLast((layer) => layer.name !== undefined)?.name;
    return yield* IndexedDictionary.build(type, name, [...items.values()], previous);
  }

  /** Returns this dictionary's equal item if it has one, so that a reload shares the items that did not change. */
  reuse(item: CheckedItem): CheckedItem {
    const own = this.byCode.get(item.code);
    return own && isSameJson(own, item) ? own : item;
  }

  /** By `sort`, then in the source's order. */
  get items(): readonly CheckedItem[] {
    this.#sorted ??= [...this.byCode.values()].sort(bySort);
    return this.#sorted;
  }

  /** A hash of the content, so it is the same on every instance. */
  get version(): string {
    return this.#version ?? runAtOnce(this.#hash());
  }

  /** An item whose parent is missing is a root, and so is one item of each cycle. */
  parentOf(item: CheckedItem): CheckedItem | undefined {
    return this.#faults().cycleStarts.has(item) ? undefined : this.#declaredParent(item);
  }

  /** With no item, the roots. */
  childrenOf(item: CheckedItem | undefined): readonly CheckedItem[] {
    return (this.#children ?? runAtOnce(this.#groupChildren())).get(item) ?? [];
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
    const { cycleStarts, orphans } = this.#faults();
    const codes = (items: Iterable<CheckedItem>): string[] => [...items].map((item) => item.code);
    return [
      ...this.#flaw('cycle', 'has parents that form a cycle, through the code', codes(cycleStarts)),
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

  /** Of two items with one code, the first wins, unless only the second is enabled. */
  #add(item: CheckedItem): void {
    const earlier = this.byCode.get(item.code);
    if (earlier) this.#duplicates.add(item.code);
    if (!earlier || (item.enabled && !earlier.enabled)) this.byCode.set(item.code, item);
  }

  *#holds(name: string | undefined, items: Iterable<CheckedItem>): Work<boolean> {
    const own = this.byCode.values();
    let isSame = name === this.name;
    yield* visitEach(items, (item) => {
      isSame &&= item === own.next().value;
    });
    return isSame && own.next().done === true;
  }

  /** Hashes the JSON text of `[name, items]`, an item at a time. */
  *#hash(): Work<string> {
    const hash = createHash('sha256').update(`[${JSON.stringify(this.name ?? null)},[`);
    let separator = '';
    yield* visitEach(this.items, (item) => {
      hash.update(separator + JSON.stringify(item));
      separator = ',';
    });
    this.#version = hash.update(']]').digest('hex').slice(0, 16);
    return this.#version;
  }

  *#groupChildren(): Work<Map<CheckedItem | undefined, CheckedItem[]>> {
    const children = new Map<CheckedItem | undefined, CheckedItem[]>();
    yield* visitEach(this.items, (child) => {
      const parent = this.parentOf(child);
      const siblings = children.get(parent);
      if (siblings) siblings.push(child);
      else children.set(parent, [child]);
    });
    this.#children = children;
    return children;
  }

  #faults(): TreeFaults {
    return this.#treeFaults ?? runAtOnce(this.#findTreeFaults());
  }

  *#findTreeFaults(): Work<TreeFaults> {
    const faults: TreeFaults = { cycleStarts: new Set(), orphans: [] };
    const reachedFrom = new Map<CheckedItem, CheckedItem>();
    yield* visitEach(this.byCode.values(), (start) => {
      if (start.parent === undefined) return;
      if (!this.#declaredParent(start)) faults.orphans.push(start);
      let item: CheckedItem | undefined = start;
      for (; item && !reachedFrom.has(item); item = this.#declaredParent(item)) reachedFrom.set(item, start);
      if (item && reachedFrom.get(item) === start) faults.cycleStarts.add(item);
    });
    this.#treeFaults = faults;
    return faults;
  }
}

/** The order of keys counts, as it does for `version`. */
function isSameJson(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const [keys, otherKeys] = [Object.keys(a), Object.keys(b)];
  return (
    Array.isArray(a) === Array.isArray(b) &&
    keys.length === otherKeys.length &&
    keys.every((key, index) => key === otherKeys[index] && isSameJson(a[key as keyof object], b[key as keyof object]))
  );
}
