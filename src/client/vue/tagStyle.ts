import type { CSSProperties } from 'vue';

const NEUTRAL = '#64748b';

// The names that RuoYi, Element Plus and Ant Design keep in their colour columns.
const THEME = new Map([
  ['default', NEUTRAL],
  ['info', NEUTRAL],
  ['primary', '#2563eb'],
  ['processing', '#2563eb'],
  ['success', '#15803d'],
  ['warning', '#c2700a'],
  ['danger', '#dc2626'],
  ['error', '#dc2626'],
]);

// A colour is data that someone typed. Rendered on a server, anything more could add declarations of its own.
const COLOR = /^(#[\da-f]{3,8}|[a-z]+|(rgba?|hsla?|hwb|(ok)?(lab|lch))\([\w\s.,%/+-]+\))$/i;

export function tagStyle(color?: string | null): CSSProperties {
  const name = color && COLOR.test(color) ? color : 'default';
  const tone = THEME.has(name) ? `var(--dict-${name}, ${THEME.get(name)})` : name;
  return {
    display: 'inline-block',
    padding: '0 0.6em',
    borderRadius: 'var(--dict-radius, 6px)',
    fontSize: '0.9em',
    lineHeight: 1.75,
    whiteSpace: 'nowrap',
    color: `color-mix(in srgb, ${tone} 75%, currentColor)`,
    background: `color-mix(in srgb, ${tone} 13%, transparent)`,
  };
}
