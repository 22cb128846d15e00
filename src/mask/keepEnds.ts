import { characters, textOf } from './characters.js';
import type { MaskMaker } from './types.js';

const HAS_SEPARATOR = /[\s+\-().·]/;
const IS_SEPARATOR = /^[\s+\-().·]+$/;

/** Masks that keep a start and an end, and always hide at least a third. */
export function keepEnds(defaultStart: number, defaultEnd: number, skipsSeparators: boolean): MaskMaker {
  const isCounted = (character: string): boolean => !skipsSeparators || !IS_SEPARATOR.test(character);

  return ({ keepStart = defaultStart, keepEnd = defaultEnd, char, length }) => {
    function hiddenRange(count: number): [from: number, to: number] {
      const keep = count - Math.ceil(count / 3);
      const end = Math.min(keepEnd, keep);
      return [Math.min(keepStart, keep - end), count - end];
    }

    function hide(value: string): string {
      if (value === '') return value;
      const chars = characters(value);
      if (!skipsSeparators || !HAS_SEPARATOR.test(value)) {
        const [from, to] = hiddenRange(chars.length);
        return textOf(chars, 0, from) + char.repeat(length ?? to - from) + textOf(chars, to);
      }
      const output = Array.from(chars);
      const counted: number[] = [];
      for (const [index, character] of output.entries()) if (isCounted(character)) counted.push(index);
      const hidden = counted.slice(...hiddenRange(counted.length));
      const [first] = hidden;
      if (first !== undefined && length !== undefined) {
        return textOf(chars, 0, first) + char.repeat(length) + textOf(chars, (hidden.at(-1) as number) + 1);
      }
      for (const index of hidden) output[index] = char;
      return output.join('');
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
        const [from, to] = hiddenRange(kept + hidden);
        return hidden > 0 && to - from === hidden && (gaps[from] as number) >= (length ?? hidden);
      });
    }

    return { hide, isEcho };
  };
}
