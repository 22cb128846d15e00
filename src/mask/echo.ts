import { mapStrings } from './mapStrings.js';
import type { Mask } from './types.js';

/** `whole` is a value that the mask could have given. `edited` is not, but holds a part of the mask. */
export type Echo = 'whole' | 'edited';

/** What is left of the mask in an input: in text or, for a mask that takes JSON, in any of its strings. */
export function findEcho(mask: Mask, value: unknown): Echo | undefined {
  const inText = (text: string): Echo | undefined =>
    mask.isEcho(text) ? 'whole' : mask.isHalfEdited?.(text) ? 'edited' : undefined;
  if (typeof value === 'string') return inText(value);
  if (!mask.hideJson) return undefined;
  let found: Echo | undefined;
  mapStrings(value, (text) => {
    if (found !== 'edited') found = inText(text) ?? found;
    return text;
  });
  return found;
}

/**
 * Finds what an edit left of a mask, in values that never hold `count` stars in a row. They do hold punctuation, so
 * that takes three in a row; and any run of a letter or a digit may be real.
 */
export function leftoverOf(char: string, count: number): (value: string) => boolean {
  if (/[\p{L}\p{N}\s]/u.test(char)) return () => false;
  const run = char.repeat(/[-+().·#'’,/:_@]/.test(char) ? 3 : count);
  return (value) => value.includes(run);
}
