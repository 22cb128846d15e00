import type { ItemFields } from '../../src/editor/cells.js';
import {
  ReadDictionaryDocument,
  ReadRevisionDocument,
  type StoredFragment,
  type SummaryFragment,
} from '../generated/operations.js';
import { request } from './request.js';

export interface Item extends ItemFields {
  /** Only the caller's stored items have one. */
  version?: string;
  /** Where an item without a version comes from. */
  source?: string;
  overridable?: boolean;
  /** The later source whose item is served in place of this stored one. */
  hiddenBy?: string;
}

export interface Dictionary extends SummaryFragment {
  revision?: string;
  stored?: { name: string | null; version: string; size: number };
  /** By code, in order. */
  items: ReadonlyMap<string, Item>;
  /** Nothing provides the type, perhaps because it was just deleted. */
  isMissing?: boolean;
  /** Another source failed, so only the stored items are here. */
  isPartial?: boolean;
}

/** Asks for the items only if they have changed since `known` was read. */
export async function readDictionary(type: string, known?: Dictionary): Promise<Dictionary> {
  if (known && !known.isPartial) {
    const { editableDict } = await request(ReadRevisionDocument, { type });
    if (editableDict?.revision === known.revision) return known;
  }
  const { editableDict } = await request(ReadDictionaryDocument, { type }, 'inherited');
  if (!editableDict) {
    return {
      type,
      name: null,
      sources: [],
      inStore: false,
      isLookup: false,
      enabled: true,
      items: new Map(),
      isMissing: true,
    };
  }

  const { stored, inherited, ...summary } = editableDict;
  const items = new Map<string, Item>(inherited?.map((item) => [item.code, readItem(item)]));
  for (const item of stored?.items ?? [])
    items.set(item.code, { ...readItem(item), hiddenBy: items.get(item.code)?.source });

  return {
    ...summary,
    stored: stored ? { name: stored.name, version: stored.version, size: stored.items.length } : undefined,
    items: inOrder(items),
    isPartial: !inherited,
  };
}

export function withItem(dictionary: Dictionary, item: Item): Dictionary {
  return {
    ...dictionary,
    isMissing: false,
    inStore: true,
    items: inOrder(new Map(dictionary.items).set(item.code, item)),
  };
}

function inOrder(items: Map<string, Item>): Map<string, Item> {
  const place = (item: Item) => item.sort ?? Number.MAX_VALUE;
  return new Map([...items].sort(([, a], [, b]) => place(a) - place(b)));
}

function readItem({ labels, attrs, ...rest }: Omit<StoredFragment, 'version'>): Item {
  return {
    ...rest,
    labels: Object.fromEntries(labels.map(({ locale, label }) => [locale, label])),
    attrs: JSON.parse(attrs ?? '{}'),
  };
}

/** A deleted dictionary can be written to, so that a draft can bring it back. */
export const isWritable = ({ inStore, isLookup, isMissing }: Dictionary): boolean =>
  (inStore && !isLookup) || !!isMissing;
