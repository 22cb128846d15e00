import { CodebookError } from '../shared/errors.js';

const MAX_DEPTH = 64;

/** A copy of what `JSON.stringify` would show of a value, with each string mapped, keys too. */
export function mapStrings(given: unknown, map: (text: string) => string, depth = 0): unknown {
  if (given instanceof Date) return given;
  const toJSON = (given as { toJSON?: unknown } | null | undefined)?.toJSON;
  const value: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
  if (typeof value === 'string' || value instanceof String) return map(String(value));
  if (typeof value === 'function') return undefined;
  if (typeof value !== 'object' || value === null) return value;
  if (depth === MAX_DEPTH) {
    throw new CodebookError('MASK_FAILED', `The value is nested more than ${MAX_DEPTH} deep, so it cannot be scanned.`);
  }
  if (Array.isArray(value)) return value.map((entry) => mapStrings(entry, map, depth + 1));

  // Two keys may be masked alike, and neither entry may be lost.
  const uses = new Map<string, number>();
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => {
      const mapped = map(key);
      const count = (uses.get(mapped) ?? 0) + 1;
      uses.set(mapped, count);
      return [count === 1 ? mapped : `${mapped} (${count})`, mapStrings(entry, map, depth + 1)];
    }),
  );
}
