import { codeText, splitCodes } from './code.js';

/** What `@dict` says of a value that holds several codes. */
interface Splitting {
  separator?: string;
  flags?: boolean;
}

/** The text of a stored value. A `bit(n)` column arrives as bytes, which under `flags` are one number. */
export function storedText(value: unknown, { flags }: Splitting): string | undefined {
  if (!flags || !(value instanceof Uint8Array) || value.length > 8) return codeText(value);
  return String(value.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n));
}

/** The codes in one stored text. Under `flags`, a text that is no sum of up to 64 bits stays one code. */
export function codesIn(text: string, { separator, flags }: Splitting): string[] {
  if (!flags) return splitCodes(text, separator);
  const digits = text.trim();
  if (!/^\d{0,20}$/.test(digits) || BigInt(digits) >= 2n ** 64n) return [text];
  const bits = [...BigInt(digits).toString(2)].reverse();
  return bits.flatMap((bit, place) => (bit === '1' ? String(1n << BigInt(place)) : []));
}
