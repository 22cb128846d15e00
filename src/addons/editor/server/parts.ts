import { createHash } from 'node:crypto';

// A reader that has most of a long list asks only for the parts that it lacks. Where a part ends depends on the codes
// alone, so an edit changes the parts around it and no others, and the server remembers nothing about its readers.

/** One item in about this many ends a part. */
const PART_SIZE = 32;

interface Part<Item> {
  /** The number of its items, a dot, and a digest of them. */
  id: string;
  items: Item[];
}

type Coded = { code: string };

const digest = (text: string) => createHash('sha256').update(text).digest();

export const partIds = (items: Coded[]): string[] => partsOf(items).map(({ id }) => id);

export function withoutParts<Item extends Coded>(items: Item[], ids: string[] | null | undefined): Item[] {
  if (!ids?.length) return items;
  const known = new Set(ids);
  return partsOf(items).flatMap((part) => (known.has(part.id) ? [] : part.items));
}

function partsOf<Item extends Coded>(all: Item[]): Part<Item>[] {
  const parts: Part<Item>[] = [];
  let items: Item[] = [];
  for (const item of all) {
    items.push(item);
    if (item !== all.at(-1) && digest(item.code).readUint8() % PART_SIZE !== 0) continue;
    parts.push({ id: `${items.length}.${digest(JSON.stringify(items)).toString('base64url', 0, 9)}`, items });
    items = [];
  }
  return parts;
}
