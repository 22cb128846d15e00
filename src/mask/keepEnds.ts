import { type Characters, characters, repeater, textOf } from './characters.js';
import { leftoverOf } from './echo.js';
import { SEPARATOR, traitsAt, traitsIn } from './traits.js';
import type { MaskMaker, MaskSettings, TextMask } from './types.js';

export const KEEP_ENDS = {
  ALL: keepEnds(0, 0, 'text'),
  PHONE: keepEnds(3, 4, 'number'),
  LANDLINE: keepEnds(4, 2, 'number'),
  ID_CARD: keepEnds(3, 4, 'number'),
  BANK_CARD: keepEnds(0, 4, 'number'),
  PASSPORT: keepEnds(2, 2, 'number'),
  CAR_PLATE: keepEnds(3, 1, 'number'),
  CREDIT_CODE: keepEnds(4, 4, 'number'),
};

/** What a mask does with a value that lacks the shape that it expects. */
export function hideAll({ char, length }: MaskSettings): TextMask {
  return KEEP_ENDS.ALL({ char, length });
}

/**
 * Masks that keep a start and an end, and always hide at least a third. In a number, such as a phone or a plate,
 * separators stay in place and are not counted.
 */
function keepEnds(defaultStart: number, defaultEnd: number, kind: 'text' | 'number'): MaskMaker {
  const skipped = kind === 'number' ? SEPARATOR : 0;
  const isCounted = (character: string): boolean => !(traitsAt([character], 0) & skipped);

  return ({ keepStart = defaultStart, keepEnd = defaultEnd, char, length }) => {
    const run = repeater(char);

    function hiddenRange(count: number): { from: number; to: number } {
      const keep = count - Math.ceil(count / 3);
      const end = Math.min(keepEnd, keep);
      return { from: Math.min(keepStart, keep - end), to: count - end };
    }

    function hide(value: string): string {
      if (value === '') return value;
      const traits = traitsIn(value);
      const chars = characters(value, traits);
      if (traits & skipped) return hideAroundSeparators(chars);
      const { from, to } = hiddenRange(chars.length);
      return textOf(chars, 0, from) + run(length ?? to - from) + textOf(chars, to);
    }

    function hideAroundSeparators(chars: Characters): string {
      let count = 0;
      for (let index = 0; index < chars.length; index++) if (!(traitsAt(chars, index) & SEPARATOR)) count++;
      if (count === 0) return textOf(chars, 0);
      const { from, to } = hiddenRange(count);
      let index = 0;
      for (let seen = 0; seen <= from; index++) if (!(traitsAt(chars, index) & SEPARATOR)) seen++;
      const start = textOf(chars, 0, index - 1);
      let middle = '';
      let pending = 1;
      for (let seen = from + 1; seen < to; index++) {
        if (traitsAt(chars, index) & SEPARATOR) {
          middle += run(pending) + chars[index];
          pending = 0;
        } else {
          pending++;
          seen++;
        }
      }
      return start + (length === undefined ? middle + run(pending) : run(length)) + textOf(chars, index);
    }

    function isEcho(value: string): boolean {
      if (!value.includes(char.repeat(length ?? 1))) return false;
      if (!isCounted(char)) return isEchoInSeparators(value);
      if (length === undefined) return hide(value) === value;
      // The original's length is lost, so look for the shape: a short start, mask characters, a short end.
      const chars = Array.from(characters(value)).filter(isCounted);
      const from = Math.min(chars.indexOf(char), keepStart);
      const to = Math.max(chars.lastIndexOf(char) + 1, chars.length - keepEnd);
      const middle = chars.slice(keepStart, Math.max(keepStart, chars.length - keepEnd));
      return middle.every((character) => character === char) && middle.length <= length && to - from >= length;
    }

    /** Where `char` is a separator too, each one may be either. Only the two shortest originals need trying. */
    function isEchoInSeparators(value: string): boolean {
      const gaps = [0];
      for (const character of characters(value)) {
        if (isCounted(character)) gaps.push(0);
        else if (character === char) gaps.push((gaps.pop() as number) + 1);
      }
      const kept = gaps.length - 1;
      return [Math.ceil(kept / 2), Math.ceil(kept / 2) + 1].some((hidden) => {
        const { from, to } = hiddenRange(kept + hidden);
        return hidden > 0 && to - from === hidden && (gaps[from] as number) >= (length ?? hidden);
      });
    }

    return { hide, isEcho, isHalfEdited: kind === 'number' ? leftoverOf(char, 1) : undefined };
  };
}
