const LONGEST_TAG = 64;

/** `zh_hant_tw` becomes `zh-Hant-TW`. Unlike `Intl`, it accepts any text. */
export function canonicalLocale(tag: string): string {
  const [language = '', ...rest] = tag.trim().slice(0, LONGEST_TAG).toLowerCase().split(/[-_]/);
  const cased = rest.map((part) => {
    if (part.length === 2) return part.toUpperCase();
    return part.length === 4 ? part.charAt(0).toUpperCase() + part.slice(1) : part;
  });
  return [language, ...cased].join('-');
}

/** The tags to try, in order: `zh-Hant-TW`, `zh-Hant`, `zh`. */
export function localeChain(tag: string | null | undefined): string[] {
  if (!tag) return [];
  const parts = canonicalLocale(tag).split('-');
  return parts.map((_, index) => parts.slice(0, parts.length - index).join('-'));
}
