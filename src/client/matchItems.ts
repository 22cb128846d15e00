import { filterItems } from './filterItems.js';
import type { DictItem, SearchPage } from './types.js';

const fold = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase();

/** Searches a select's own items as `bestFirst` does: without regard to accents, exact matches and beginnings first. */
export function matchItems(items: DictItem[], text: string, level: SearchPage): DictItem[] {
  const offered = filterItems(items, '', level);
  if (!text) return offered;
  const wanted = fold(text);
  const exact: DictItem[] = [];
  const starting: DictItem[] = [];
  const rest: DictItem[] = [];
  for (const item of offered) {
    const texts = [item.code, item.label].map(fold);
    if (texts.includes(wanted)) exact.push(item);
    else if (texts.some((own) => own.startsWith(wanted))) starting.push(item);
    else if (texts.some((own) => own.includes(wanted))) rest.push(item);
  }
  return [...exact, ...starting, ...rest];
}
