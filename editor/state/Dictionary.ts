import type { ItemFields } from '../../src/addons/editor/cells.js';
import {
  ListDictionariesDocument,
  ReadDictionaryDocument,
  ReadRevisionDocument,
  type StoredFragment,
  type SummaryFragment,
} from '../generated/operations.js';
import { request, tenant } from './request.js';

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
  /** The items as they were read, by the id of their part. */
  parts?: ReadonlyMap<string, Item[]>;
  /** Nothing provides the type, perhaps because it was just deleted. */
  isMissing?: boolean;
  /** Another source failed, so only the stored items are here. */
  isPartial?: boolean;
}

export async function listDictionaries(): Promise<SummaryFragment[]> {
  const { editableDicts } = await request(ListDictionariesDocument, {});
  if (editableDicts[0]) tenant.set(editableDicts[0].tenant);
  return editableDicts;
}

/** Asks only for the items that have changed since `known` was read. */
export async function readDictionary(type: string, known?: Dictionary): Promise<Dictionary> {
  if (known?.revision && !known.isPartial) {
    const { editableDict } = await request(ReadRevisionDocument, { type });
    if (editableDict?.revision === known.revision && editableDict.tenant === known.tenant) return known;
  }
  const variables = { type, known: [...(known?.parts?.keys() ?? [])] };
  const { editableDict } = await request(ReadDictionaryDocument, variables, [
    'inherited',
    'inheritedParts',
    'storedPlaces',
  ]);
  if (!editableDict) {
    return {
      type,
      tenant: tenant.value,
      name: null,
      sources: [],
      inStore: false,
      isLookup: false,
      writesBatches: false,
      enabled: true,
      items: new Map(),
      isMissing: true,
    };
  }

  const { stored, inherited, inheritedParts, storedPlaces, ...summary } = editableDict;
  tenant.set(summary.tenant);
  const parts = new Map<string, Item[]>();
  function join(ids: string[] | null | undefined, sent: Omit<StoredFragment, 'version'>[] | null | undefined): Item[] {
    const fresh = sent?.map(readItem) ?? [];
    for (const id of ids ?? []) parts.set(id, known?.parts?.get(id) ?? fresh.splice(0, Number.parseInt(id, 10)));
    return ids?.flatMap((id) => parts.get(id) ?? []) ?? [];
  }
  const others = new Map(join(inheritedParts, inherited).map((item) => [item.code, item]));
  const own = join(stored?.parts, stored?.items).map((item, index) => ({
    item: { ...item, hiddenBy: others.get(item.code)?.source },
    place: storedPlaces?.[index] ?? Number.MAX_SAFE_INTEGER,
  }));
  for (const { item } of own) others.delete(item.code);
  const items = [...others.values()];
  for (const { item, place } of own.sort((a, b) => a.place - b.place)) items.splice(place, 0, item);

  return {
    ...summary,
    stored: stored ? { name: stored.name, version: stored.version, size: own.length } : undefined,
    items: inOrder(new Map(items.map((item) => [item.code, item]))),
    parts,
    isPartial: !inherited,
  };
}

/** Without a revision, so that the next reading does not take it for the server's own state. */
export function withSaved(dictionary: Dictionary, saved: Item[], deleted: string[]): Dictionary {
  const items = new Map(dictionary.items);
  for (const item of saved) items.set(item.code, item);
  for (const code of deleted) items.delete(code);
  return { ...dictionary, revision: undefined, isMissing: false, inStore: true, items: inOrder(items) };
}

export function inOrder(items: Map<string, Item>): Map<string, Item> {
  const place = (item: Item) => item.sort ?? Number.MAX_VALUE;
  return new Map([...items].sort(([, a], [, b]) => place(a) - place(b)));
}

export function readItem({ labels, attrs, ...rest }: Omit<StoredFragment, 'version'>): Item {
  return {
    ...rest,
    labels: Object.fromEntries(labels.map(({ locale, label }) => [locale, label])),
    attrs: JSON.parse(attrs ?? '{}'),
  };
}

/** A deleted dictionary can be written to, so that a draft can bring it back. */
export const isWritable = ({ inStore, isLookup, isMissing }: Dictionary): boolean =>
  (inStore && !isLookup) || !!isMissing;
