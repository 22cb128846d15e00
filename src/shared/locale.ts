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

/** The tag and its shorter forms: `zh-Hant-TW`, `zh-Hant`, `zh`. */
export function localeChain(tag: string | null | undefined): string[] {
  if (!tag) return [];
  const parts = canonicalLocale(tag).split('-');
  return parts.map((_, index) => parts.slice(0, parts.length - index).join('-'));
}

/** The tags that can serve a reader of `asked`, best first. The order in which they are given does not matter. */
export function nearestLocales(asked: string, tags: Iterable<string>): string[] {
  const score = (tag: string) => closeness(asked, tag);
  return [...tags].filter(score).sort((a, b) => score(b) - score(a) || (plainTag(a) < plainTag(b) ? -1 : 1));
}

const plainTag = (tag: string) => tag.trim().toLowerCase().replaceAll('_', '-');

/**
 * How well a translation serves a reader; 0 if not at all. For a reader of `zh-Hant-HK`:
 *
 * - above 5: that tag and its shorter forms in the same script, `zh-Hant-HK` and then `zh-Hant`
 * - 4: the reader's region, `zh-HK`
 * - 3: the script's main region, `zh-TW`
 * - 2: another region, `zh-MO`
 * - below 1: a shorter form that implies another script, `zh`
 */
function closeness(asked: string, tag: string): number {
  const wanted = plainTag(asked);
  const given = plainTag(tag);
  const language = wanted.split('-')[0] as string;
  if (given.split('-')[0] !== language) return 0;
  // Between 0 and 1 for the asked tag and its shorter forms, and more for a longer one.
  const shared = `${wanted}-`.startsWith(`${given}-`) ? given.length / 100 : 0;
  try {
    const { script, region } = new Intl.Locale(wanted).maximize();
    const own = new Intl.Locale(given);
    const likely = own.maximize();
    if (likely.script !== script) return shared;
    if (shared) return 5 + shared;
    if (own.region === region) return 4;
    return likely.region === new Intl.Locale(language, { script }).maximize().region ? 3 : 2;
  } catch {
    // `Intl` refuses a tag such as `en_US.UTF-8`.
    return shared;
  }
}
