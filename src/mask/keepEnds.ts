import { type Characters, characters, repeater, textOf } from './characters.js';
import { leftoverOf } from './echo.js';
import { hasShape, SEPARATOR, type Shape, shapeOf, traitsAt } from './traits.js';
import type { MaskMaker, MaskSettings, TextMask } from './types.js';

/** What stands in place of the characters from `start` to `end`. */
interface Layout {
  start: number;
  middle: string;
  end: number;
}

const LONGEST_KEPT = 40;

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
    // A column's values are written alike as a rule, so the last layout of each length is kept for the next value.
    const layouts: (Layout & { shape: Shape })[] = [];

    function hiddenRange(count: number): { from: number; to: number } {
      const keep = count - Math.ceil(count / 3);
      const end = Math.min(keepEnd, keep);
      return { from: Math.min(keepStart, keep - end), to: count - end };
    }

    function hide(value: string): string {
      const known = layouts[value.length];
      if (known && hasShape(value, known.shape, skipped)) {
        return value.slice(0, known.start) + known.middle + value.slice(known.end);
      }
      const chars = characters(value);
      const { start, middle, end } = layOut(chars);
      if (chars === value && value.length <= LONGEST_KEPT) {
        layouts[value.length] = { start, middle, end, shape: shapeOf(value, skipped) };
      }
      return textOf(chars, 0, start) + middle + textOf(chars, end);
    }

    function layOut(chars: Characters): Layout {
      const isSkipped = (index: number): boolean => (traitsAt(chars, index) & skipped) !== 0;
      let count = 0;
      for (let index = 0; index < chars.length; index++) if (!isSkipped(index)) count++;
      if (count === 0) return { start: 0, middle: '', end: 0 };
      const { from, to } = hiddenRange(count);
      let [start, end] = [0, chars.length];
      for (let kept = 0; kept < from || isSkipped(start); start++) if (!isSkipped(start)) kept++;
      for (let kept = 0; kept < count - to || isSkipped(end - 1); end--) if (!isSkipped(end - 1)) kept++;
      if (length !== undefined || end - start === to - from) return { start, middle: run(length ?? to - from), end };
      let middle = '';
      for (let index = start, next = start; index < end; index = next) {
        const isKept = isSkipped(index);
        while (next < end && isSkipped(next) === isKept) next++;
        middle += isKept ? textOf(chars, index, next) : run(next - index);
      }
      return { start, middle, end };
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
