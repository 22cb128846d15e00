import { codesOf } from './codes.js';
import type { CodeModel, Dict } from './types.js';

export interface Tag {
  label: string;
  color?: string | null;
}

export interface DictTagProps {
  type?: string;
  /** A code or a list of codes. */
  value?: CodeModel;
  /** Splits a value such as `1,3` into several codes. */
  separator?: string;
  /** A `<field>Item` from a query, in place of `type` and `value`. Nothing is fetched. */
  item?: Tag | readonly (Tag | null | undefined)[] | null;
  /** Shown for a code that the dictionary lacks, in place of the code, and for an `item` that is `null`. */
  placeholder?: string;
}

/** What a `DictTag` shows, in any framework. */
export function tagsOf(dict: Dict, { value, separator, item, placeholder }: DictTagProps): Tag[] {
  const unknown = (label = placeholder) => (label ? [{ label }] : []);
  if (item !== undefined) return [item].flat().flatMap((own) => own ?? unknown());
  return codesOf(value, separator).flatMap((code) => {
    const found = dict.item(typeof value === 'boolean' ? value : code);
    if (found || code === '') return found ?? [];
    if (dict.loading) return unknown('…');
    // After a failure the code may well be a good one.
    return unknown(dict.error ? code : (placeholder ?? code));
  });
}

export const tagListStyle = { display: 'inline-flex', flexWrap: 'wrap', gap: '4px' } as const;

const NEUTRAL = '#64748b';

// The names that RuoYi, Element Plus and Ant Design keep in their colour columns.
const THEME = new Map([
  ['default', NEUTRAL],
  ['info', NEUTRAL],
  ['primary', '#2563eb'],
  ['processing', '#2563eb'],
  ['success', '#15803d'],
  ['warning', '#a8550a'],
  ['danger', '#dc2626'],
  ['error', '#dc2626'],
]);

// A colour is data that someone typed. Rendered on a server, anything more could add declarations of its own.
const COLOR = /^(#[\da-f]{3,8}|[a-z]+|(rgba?|hsla?|hwb|(ok)?(lab|lch))\([\w\s.,%/+-]+\))$/i;

/**
 * The tone's hue, dark where the page's own text is dark and light where it is light. A fixed lightness is what makes
 * any colour, yellow too, meet WCAG AA. A browser without relative colours keeps the page's text colour.
 */
function readable(tone: string): string {
  const atTextLightness = `color-mix(in oklch, oklch(from ${tone} none c h / 1) 100%, currentColor)`;
  return `oklch(from ${atTextLightness} clamp(0.44, (l - 0.7) * 1000, 0.84) min(c, 0.15) h)`;
}

export function tagStyle(color?: string | null) {
  const name = color && COLOR.test(color) ? color : 'default';
  const tone = THEME.has(name) ? `var(--dict-${name}, ${THEME.get(name)})` : name;
  return {
    display: 'inline-block',
    padding: '0 0.6em',
    borderRadius: 'var(--dict-radius, 6px)',
    fontSize: '0.9em',
    lineHeight: 1.75,
    whiteSpace: 'nowrap',
    color: readable(tone),
    background: `color-mix(in srgb, ${tone} 13%, transparent)`,
  } as const;
}
