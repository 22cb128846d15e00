import type { CSSProperties } from 'vue';

// Inline, so that there is no style sheet to import. The custom properties are how a page changes them.
const accent = 'var(--dict-primary, #2563eb)';
const border = 'var(--dict-border, #cbd5e1)';
const muted = 'var(--dict-muted, #64748b)';
const surface = { background: 'var(--dict-background, Canvas)', borderRadius: 'var(--dict-radius, 6px)' };
const bare = { padding: 0, border: 0, background: 'none', font: 'inherit', color: 'inherit' };
const note = { color: muted, whiteSpace: 'nowrap', cursor: 'default' } as const;
const oneLine = { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' } as const;

export const selectStyles = {
  root: (focused: boolean, disabled: boolean): CSSProperties => ({
    ...surface,
    position: 'relative',
    display: 'inline-flex',
    alignItems: 'center',
    gap: '6px',
    boxSizing: 'border-box',
    width: 'var(--dict-width, 14em)',
    minHeight: 'var(--dict-height, 34px)',
    padding: '3px 10px',
    border: `1px solid ${focused ? accent : border}`,
    boxShadow: focused ? `0 0 0 1px ${accent}` : 'none',
    opacity: disabled ? 0.55 : 1,
    cursor: disabled ? 'not-allowed' : 'pointer',
  }),
  field: {
    position: 'relative',
    display: 'flex',
    flex: 1,
    flexWrap: 'wrap',
    alignItems: 'center',
    gap: '4px',
    minWidth: 0,
  },
  value: (dimmed: boolean): CSSProperties => ({
    ...oneLine,
    position: 'absolute',
    maxWidth: '100%',
    color: dimmed ? muted : 'inherit',
    pointerEvents: 'none',
  }),
  input: { ...bare, order: 1, flex: 1, width: '1em', minWidth: 0, outline: 0, cursor: 'inherit' },
  remove: { ...bare, marginLeft: '4px', cursor: 'pointer' },
  clear: { ...bare, color: muted, cursor: 'pointer' },
  arrow: { border: '4px solid transparent', borderTop: `5px solid ${muted}`, borderBottom: 0 },
  // It also undoes what browsers give a popover. `usePopover` sets where it is.
  popup: {
    ...surface,
    position: 'fixed',
    inset: 'auto',
    zIndex: 'var(--dict-z-index, 1000)' as CSSProperties['zIndex'],
    display: 'flex',
    flexDirection: 'column',
    boxSizing: 'border-box',
    maxWidth: 'min(24em, 100vw - 8px)',
    overflow: 'hidden',
    margin: 0,
    padding: 0,
    color: 'inherit',
    textAlign: 'start',
    border: `1px solid ${border}`,
    boxShadow: '0 8px 24px rgb(15 23 42 / 12%)',
  },
  list: {
    position: 'relative',
    overflowY: 'auto',
    overscrollBehavior: 'contain',
    margin: 0,
    padding: '4px',
    listStyle: 'none',
  },
  option: (active: boolean, selected: boolean): CSSProperties => ({
    ...oneLine,
    padding: '5px 8px',
    borderRadius: '4px',
    background: active ? `color-mix(in srgb, ${accent} 12%, transparent)` : 'none',
    color: selected ? `color-mix(in srgb, ${accent} 75%, currentColor)` : 'inherit',
    fontWeight: selected ? 600 : 'inherit',
  }),
  loading: { ...note, padding: '5px 8px' },
  empty: { ...note, padding: '9px 12px' },
} satisfies Record<string, CSSProperties | ((...flags: boolean[]) => CSSProperties)>;
