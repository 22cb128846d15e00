import { type CodeKind, plainSpelling, spellingsOf } from '../shared/code.js';
import type { IndexedDictionary } from './IndexedDictionary.js';
import type { CheckedItem } from './readItem.js';

const indexes = new WeakMap<IndexedDictionary, Partial<Record<CodeKind, Map<string, CheckedItem>>>>();

/** The item with exactly this code or, failing that, with another spelling of it. */
export function findItem(dictionary: IndexedDictionary, code: string, kind: CodeKind): CheckedItem | null {
  const exact = dictionary.byCode.get(code);
  if (exact) return exact;
  const [plain] = spellingsOf(code, kind);
  return dictionary.byCode.get(plain) ?? oddlySpelled(dictionary, kind).get(plain) ?? null;
}

/** The items whose code is not in its plain spelling, by that spelling. Most dictionaries have none. */
function oddlySpelled(dictionary: IndexedDictionary, kind: CodeKind): Map<string, CheckedItem> {
  const byKind = indexes.get(dictionary) ?? {};
  if (byKind[kind]) return byKind[kind];
  const index = new Map<string, CheckedItem>();
  for (const item of dictionary.byCode.values()) {
    const plain = plainSpelling(item.code, kind);
    if (plain !== item.code && !index.has(plain)) index.set(plain, item);
  }
  indexes.set(dictionary, { ...byKind, [kind]: index });
  return index;
}
