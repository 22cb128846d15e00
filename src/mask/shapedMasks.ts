import { isIPv4, isIPv6 } from 'node:net';
import { characters, textOf } from './characters.js';
import { keepEnds } from './keepEnds.js';
import type { Mask, MaskMaker, MaskSettings } from './types.js';

const HAS_SPACE = /\s/;
const IS_SPACE = /^\s+$/;
const HAS_DIGIT = /\p{Nd}/u;

/** What a shaped mask does with a value that lacks its shape. */
function hideAll({ char, length }: MaskSettings): Mask {
  return keepEnds(0, 0, false)({ char, length });
}

export const nameMask: MaskMaker = ({ char, length }) => {
  function mapWords(value: string, map: (first: string, count: number, word: string) => string): string {
    const chars = characters(value);
    if (!HAS_SPACE.test(value)) return value && map(chars[0] as string, chars.length, value);
    let output = '';
    let start = 0;
    for (let index = 0; index <= chars.length; index++) {
      const character = chars[index];
      if (character !== undefined && !IS_SPACE.test(character)) continue;
      if (index > start) output += map(chars[start] as string, index - start, textOf(chars, start, index));
      output += character ?? '';
      start = index + 1;
    }
    return output;
  }
  const hideWord = (first: string, count: number): string =>
    count === 1 ? char.repeat(length ?? 1) : first + char.repeat(length ?? count - 1);

  return {
    hide: (value) => mapWords(value, hideWord),
    isEcho: (value) =>
      value.includes(char) &&
      mapWords(value, (first, count, word) => (word === hideWord(first, 1) ? word : hideWord(first, count))) === value,
  };
};

export const emailMask: MaskMaker = (settings) => {
  const hidden = settings.char.repeat(settings.length ?? 4);
  const other = hideAll(settings);

  function hide(value: string): string {
    const chars = characters(value);
    const at = chars.lastIndexOf('@');
    const domain = textOf(chars, at);
    if (at < 1 || domain === '@' || HAS_SPACE.test(domain)) return other.hide(value);
    return (at === 1 ? '' : chars[0]) + hidden + domain;
  }

  return {
    hide,
    isEcho: (value) => value.startsWith(`${hidden}@`) || (value !== '' && hide(value) === value),
  };
};

export const addressMask: MaskMaker = ({ char, length }) => {
  function hide(value: string): string {
    if (value === '') return value;
    const chars = characters(value);
    const keep = Math.min(6, chars.length >> 1);
    let start = '';
    for (let index = 0; index < keep; index++) start += HAS_DIGIT.test(chars[index] as string) ? char : chars[index];
    return start + char.repeat(length ?? chars.length - keep);
  }

  function isEcho(value: string): boolean {
    if (length === undefined) return value !== '' && hide(value) === value;
    return value.endsWith(char.repeat(length)) && characters(value).length <= 6 + length && !HAS_DIGIT.test(value);
  }

  return { hide, isEcho };
};

export const ipMask: MaskMaker = (settings) => {
  const group = settings.char.repeat(settings.length ?? 1);
  const other = hideAll(settings);
  const v4Tail = `.${group}`.repeat(2);
  const v6Tail = `:${group}`.repeat(6);

  function hide(value: string): string {
    if (isIPv4(value)) return value.split('.', 2).join('.') + v4Tail;
    if (!isIPv6(value)) return other.hide(value);
    const [head = [], tail = []] = value.split('::').map((half) => half.split(':').filter(Boolean));
    const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0');
    return [...head, ...zeros, ...tail].slice(0, 2).join(':') + v6Tail;
  }

  return { hide, isEcho: (value) => value.endsWith(v4Tail) || value.endsWith(v6Tail) || other.isEcho(value) };
};

export const passwordMask: MaskMaker = ({ char, length = 8 }) => {
  const hidden = char.repeat(length);
  return { hide: () => hidden, isEcho: (value) => value === hidden };
};
