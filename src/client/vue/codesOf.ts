import type { Code } from '../types.js';

export type CodeModel = Code | readonly Code[] | null | undefined;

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
