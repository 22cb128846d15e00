import type { CodeModel } from './types.js';

/** The codes in a value, as text: none, one, a list, or a text such as `1,3`. */
export function codesOf(value: CodeModel, separator?: string): string[] {
  if (value == null) return [];
  if (Array.isArray(value)) return value.flatMap((code) => codesOf(code, separator));
  if (!separator) return [String(value)];
  return String(value)
    .split(separator)
    .map((code) => code.trim())
    .filter(Boolean);
}

/** A code that would not survive the conversion, such as `01` or a 64-bit id, stays text. */
export function asNumber(code: string): number | string {
  return Number.isFinite(+code) && String(+code) === code ? +code : code;
}
