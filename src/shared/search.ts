/** Stands on both sides of each name, so that one `includes` finds a whole name, or the start of one. */
export const EDGE = '\u0001';
/** Stands before each keyword. */
const KEYWORD = '\u0002';
/** No searchable text holds this, so an index can put it between items. */
export const END = '\u0003';
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the three above.
const MARKERS = /[\u0001-\u0003]/g;

/** Letters that Unicode does not split into a base and an accent. */
const LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ł: 'l', ı: 'i', ς: 'σ' };

/** Drops case, accents and width. Recomposing keeps Korean syllables and voiced kana whole. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøđłıς]/g, (letter) => LETTERS[letter] as string)
    .normalize();
}

const clean = (text: string) => text.replace(MARKERS, '\ufffd');

/** One item as a search reads it, once folded. `names` are its code and labels. A keyword matches, but ranks last. */
export function searchableText(names: readonly string[], keywords: readonly string[] = []): string {
  let text = EDGE;
  for (const name of names) text += clean(name) + EDGE;
  for (const keyword of keywords) text += KEYWORD + clean(keyword);
  return text;
}

/** What to look for in a folded `searchableText`, best first: a whole name, the start of a name, and any part. */
export function needlesOf(search: string): [whole: string, start: string, part: string] {
  const part = fold(clean(search));
  return [EDGE + part + EDGE, EDGE + part, part];
}

/**
 * The items that match, best first, as `dict(search:, bestFirst: true)` gives them.
 *
 * @param textOf gives `fold(searchableText(…))` for an item. A caller with many items can keep these between searches.
 */
export function bestMatches<Item>(items: readonly Item[], search: string, textOf: (item: Item) => string): Item[] {
  if (!search) return [...items];
  const texts = items.map(textOf);
  return [...new Set(needlesOf(search).flatMap((needle) => items.filter((_, at) => texts[at]?.includes(needle))))];
}
