import { splitCodes } from '../shared/code.js';
import type { CodeModel, DictItem, ValueSettings } from './types.js';

/** The codes in a value, as text: none, one, a list, or a text such as `1,3` or `[1,3]`. */
export function codesOf(value: CodeModel, separator?: string): string[] {
  if (value == null) return [];
  if (Array.isArray(value)) return value.flatMap((code) => codesOf(code, separator));
  return splitCodes(String(value), separator || undefined);
}

/** An item's value in a form. A code that would not survive the conversion, such as `01` or a 64-bit id, stays text. */
export function asValue(
  { code, enumValue }: Pick<DictItem, 'code' | 'enumValue'>,
  settings: ValueSettings,
): string | number | boolean {
  if (settings.enum) return enumValue ?? code;
  if (settings.boolean && /^(1|true|0|false)$/.test(code)) return /^(1|true)$/.test(code);
  return settings.numeric && Number.isFinite(+code) && String(+code) === code ? +code : code;
}
