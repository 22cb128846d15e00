const PATHS = {
  grip: 'M5.5 4h.5M10 4h.5M5.5 8h.5M10 8h.5M5.5 12h.5M10 12h.5',
  undo: 'M5.5 2.5l-3 3 3 3M2.5 5.5h7a4 4 0 0 1 0 8H6',
};

export function Icon({ name }: { name: keyof typeof PATHS }) {
  return (
    <svg viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
