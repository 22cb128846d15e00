import { leafText } from './mapLeaves.js';

/** Maps each value that a wrapper masked or decrypted to its plain text: `139****1111` to `13900001111`. */
export type Receipts = Map<unknown, string>;

const MOST_KEPT = 10_000;
const NO_CONTEXT = {};

/**
 * The receipts of one field's mask or decryption, by GraphQL context. A gateway in the same process passes its context
 * to the schema behind it, and so can find that schema's receipts. A context may live long, so only the latest receipts
 * are kept.
 */
export class ReceiptsByContext {
  readonly #kept = new WeakMap<object, [newer: Receipts, older?: Receipts]>();

  find(context: unknown, value: unknown): string | undefined {
    const [newer, older] = this.#kept.get(keyOf(context)) ?? [];
    return newer?.get(value) ?? older?.get(value);
  }

  add(context: unknown, value: unknown, plain: string): void {
    const [newer] = this.#kept.get(keyOf(context)) ?? [];
    if (newer && newer.size < MOST_KEPT) newer.set(value, plain);
    else this.#kept.set(keyOf(context), [new Map([[value, plain]]), newer]);
  }
}

const keyOf = (context: unknown): object => (Object(context) === context ? (context as object) : NO_CONTEXT);

/** Tells a wrapper's mask which values are masked already, and records those that it masks itself. */
export interface MaskProof {
  /** Another of this field's wrappers gets the result before the executor does. */
  isInner: boolean;
  /** The plain text behind a value that this request has masked. Undefined for any other value. */
  plainOf(value: unknown): string | undefined;
  record(masked: unknown, plain: string): void;
}

/**
 * The plain text behind a later resolver's result, if the receipts show that the result is masked already. With a
 * receipt for `139****1111`, that covers the value itself, `1111` and `Tel: 139****1111`. It does not cover
 * `139****1111 (13900001111)`, which gives the plain text away.
 */
export function plainBehind(value: unknown, receipts: Receipts): string | undefined {
  const exact = receipts.get(value);
  const text = exact === undefined ? leafText(value)?.toLowerCase() : undefined;
  if (text === undefined) return exact;
  let found: string | undefined;
  for (const [masked, plain] of receipts) {
    if (typeof masked !== 'string') continue;
    const shown = masked.toLowerCase();
    if (shown.includes(text)) return plain;
    if (givesAway(text, plain.toLowerCase(), shown)) return undefined;
    if (shown && text.includes(shown)) found = plain;
  }
  return found;
}

/**
 * Whether the text holds the plain value or a word of it that the mask hid, or has the hidden stretch beside the masked
 * value. Spacing and punctuation do not count.
 */
function givesAway(text: string, plain: string, masked: string): boolean {
  const isSecret = (part: string): boolean => part.length > 2 && !masked.includes(part);
  const stretch = text.includes(masked) ? lettersOf(hiddenStretch(plain, masked)) : '';
  if (isSecret(stretch) && lettersOf(text.replaceAll(masked, '')).includes(stretch)) return true;
  const secrets = [lettersOf(plain), ...wordsOf(plain).filter(isSecret)];
  const letters = lettersOf(text);
  return (plain !== '' && text.includes(plain)) || secrets.some((secret) => secret !== '' && letters.includes(secret));
}

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];
const lettersOf = (text: string): string => wordsOf(text).join('');

/** The plain text less the ends that the mask kept: `0000` of `13900001111`. */
function hiddenStretch(plain: string, masked: string): string {
  let [start, fromEnd] = [0, 0];
  while (start < plain.length && plain[start] === masked[start]) start++;
  while (start + fromEnd < plain.length && plain.at(-1 - fromEnd) === masked.at(-1 - fromEnd)) fromEnd++;
  return plain.slice(start, plain.length - fromEnd);
}
