import { asText } from './asText.js';

/**
 * What a value stands for, which decides its other spellings. They are tried only when no item has the exact text:
 * spaces at the end never count, `0.50` is the number `0.5`, and `1` is the boolean `true`.
 */
export type CodeKind = 'text' | 'number' | 'boolean';

const NUMERIC_TYPE = /^(Int|Float)$|Decimal/;
const FLAGS = new Map([
  ['true', '1'],
  ['false', '0'],
]);
const SPACE = 0x20;
/** Made on first use, because the client imports this file and React Native has no `TextDecoder`. */
let utf8: InstanceType<typeof TextDecoder> | undefined;

/** The text of a code, as a row, an input, an item or a caller holds it. Undefined for a value that is no code. */
export function codeText(value: unknown): string | undefined {
  if (typeof value !== 'object') return asText(value);
  if (value === null || Array.isArray(value)) return undefined;
  if (ArrayBuffer.isView(value)) return bytesText(value as Uint8Array);
  // GraphQL shows an object in a String by `valueOf` or `toJSON`. BSON's Long and Decimal128 have only `toString`.
  const by = (method: string): string | undefined => {
    const read = (value as Record<string, unknown>)[method];
    return typeof read === 'function' ? asText(read.call(value)) : undefined;
  };
  return by('valueOf') ?? by('toJSON') ?? ('_bsontype' in value ? by('toString') : undefined);
}

/** Whether it is a 64-bit id in a JavaScript number, which is too short for it, so that it may be another row's. */
export function mayBeRounded(value: unknown): boolean {
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) <= 2 ** 64;
}

export const ROUNDED_ADVICE = 'a number past 2^53, which may have been rounded. Read its column as text.';

/** `codeType` is the GraphQL type of the field or input that holds the value. */
export function codeKind(value: unknown, codeType?: { name: string }): CodeKind {
  if (typeof value === 'boolean' || codeType?.name === 'Boolean') return 'boolean';
  return isNumber(value) || (codeType && NUMERIC_TYPE.test(codeType.name)) ? 'number' : 'text';
}

/** The codes in one stored text. Around a separator, spaces and empty parts mean nothing. */
export function splitCodes(text: string, separator: string | undefined): string[] {
  if (separator === undefined) return [text];
  const entries = separator.trim() === ',' ? entriesOfList(text) : undefined;
  return (entries ?? text.split(separator)).map((part) => part.trim()).filter((part) => part !== '');
}

/** The one spelling that all equal codes of this kind share. Leading zeros stay. */
export function plainSpelling(code: string, kind: CodeKind): string {
  let end = code.length;
  while (code.charCodeAt(end - 1) === SPACE) end--;
  const text = code.slice(0, end);
  if (kind === 'number') return plainNumber(text);
  return kind === 'boolean' ? (FLAGS.get(text) ?? text) : text;
}

/** The one spelling of all codes that are equal for some kind. */
export function loosestSpelling(code: string): string {
  return plainSpelling(plainSpelling(code, 'number'), 'boolean');
}

/** What to try, in order, for a value that no item has as its exact code. The first is the plain spelling. */
export function spellingsOf(code: string, kind: CodeKind): [string, ...string[]] {
  const plain = plainSpelling(code, kind);
  // A numeric field shows a stored `007` as 7.
  if (kind === 'number') return [plain.replace(/^0+(?=\d+(\.\d+)?$)/, '')];
  return kind === 'boolean' && (plain === '1' || plain === '0') ? [plain, String(plain === '1')] : [plain];
}

/** A `bit` column arrives as one byte, and a `varbinary` column as the bytes of its text. */
function bytesText(bytes: Uint8Array): string | undefined {
  if (bytes.length === 1 && (bytes[0] as number) < SPACE) return String(bytes[0]);
  try {
    utf8 ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Also the decimals of Prisma, decimal.js, big.js and BSON. */
function isNumber(value: unknown): boolean {
  if (typeof value !== 'object') return typeof value === 'number' || typeof value === 'bigint';
  const { toFixed, _bsontype } = (value ?? {}) as { toFixed?: unknown; _bsontype?: unknown };
  return typeof toFixed === 'function' || _bsontype === 'Decimal128';
}

/** Of `[1,2]` and `["a","b"]` as JSON writes them, or `[a, b]` as Java does. A lone `[a]` is a code. */
function entriesOfList(text: string): string[] | undefined {
  const inner = /^\[([^[\]]*)\]$/.exec(text.trim())?.[1];
  if (inner === undefined || !/^\s*$|^\s*[-\d"]|,/.test(inner)) return undefined;
  return inner.split(',').map((entry) => {
    try {
      // Numbers stay as they are written, since parsing would round a 64-bit id.
      return entry.trimStart().startsWith('"') ? (JSON.parse(entry) as string) : entry;
    } catch {
      return entry;
    }
  });
}

/** Without zeros at the end of the fraction, and without the exponent that JavaScript gives a tiny number. */
function plainNumber(text: string): string {
  if (/^-?\d+\.\d{1,100}$/.test(text)) return text.replace(/\.0+$|(?<=\.\d*[1-9])0+$/, '');
  const [, sign, first, rest = '', exponent] = /^(-?)(\d)(?:\.(\d{1,100}))?e-(0?[1-9]|[1-9]\d)$/.exec(text) ?? [];
  return exponent ? `${sign}0.${'0'.repeat(Number(exponent) - 1)}${first}${rest.replace(/0+$/, '')}` : text;
}
