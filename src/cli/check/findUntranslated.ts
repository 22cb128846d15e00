import type { IndexedDictionary } from '../../dictionary/IndexedDictionary.js';
import { canonicalLocale, localeChain } from '../../dictionary/locale.js';

const CODES_SHOWN = 10;

/** One message for each locale that some items lack: each required one, and each that another item has. */
export function findUntranslated({ type, items }: IndexedDictionary, required: readonly string[]): string[] {
  const locales = new Set([
    ...required.map(canonicalLocale),
    ...items.flatMap(({ labels }) => Object.keys(labels ?? {})),
  ]);
  return [...locales].sort().flatMap((locale) => {
    const chain = localeChain(locale);
    const lacking = items.filter(({ labels = {} }) => !chain.some((tag) => Object.hasOwn(labels, tag) && labels[tag]));
    if (lacking.length === 0) return [];
    const shown = lacking.slice(0, CODES_SHOWN).map(({ code }) => JSON.stringify(code));
    const more = lacking.length > CODES_SHOWN ? ` and ${lacking.length - CODES_SHOWN} more` : '';
    return `"${type}" lacks the ${locale} translation of the code ${shown.join(', ')}${more}.`;
  });
}
