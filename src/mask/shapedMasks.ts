import { isIPv4, isIPv6 } from 'node:net';
import { type Characters, characters, repeater, textOf } from './characters.js';
import { leftoverOf } from './echo.js';
import { hideAll } from './keepEnds.js';
import { DIGIT, SPACE, traitsAt } from './traits.js';
import type { MaskMaker } from './types.js';

export const nameMask: MaskMaker = ({ char, length }) => {
  const run = repeater(char);

  function mapWords(value: string, map: (chars: Characters, start: number, end: number) => string): string {
    const chars = characters(value);
    let output = '';
    let start = 0;
    for (let index = 0; index < chars.length; index++) {
      if (!(traitsAt(chars, index) & SPACE)) continue;
      output += (index > start ? map(chars, start, index) : '') + chars[index];
      start = index + 1;
    }
    return start < chars.length ? output + map(chars, start, chars.length) : output;
  }

  const hideWord = (chars: Characters, start: number, end: number): string =>
    end - start === 1 ? run(length ?? 1) : chars[start] + run(length ?? end - start - 1);

  // With a `length`, a hidden word of one character comes back as several.
  const hideAgain = (chars: Characters, start: number, end: number): string =>
    textOf(chars, start, end) === run(length ?? 1) ? run(length ?? 1) : hideWord(chars, start, end);

  return {
    hide: (value) => mapWords(value, hideWord),
    isEcho: (value) => value.includes(char) && mapWords(value, hideAgain) === value,
    isHalfEdited: leftoverOf(char, 1),
  };
};

/** Its last part is a word in one kind of letters, so that a phone or a name that follows an address is no domain. */
const DOMAIN = /^@(?:[\p{L}\p{M}\p{N}_-]+\.)*(?:[a-zA-Z]+|xn--[a-z\d-]+|(?:(?![a-zA-Z])[\p{L}\p{M}])+)$/u;
const MAX_DOMAIN = 255;
/** Most addresses, which need no search for clusters. */
const PLAIN_EMAIL = /^[\w.+-]{2,}@(?:[\w-]+\.)+[a-zA-Z]+$/;

export const emailMask: MaskMaker = (settings) => {
  const hidden = settings.char.repeat(settings.length ?? 4);
  const other = hideAll(settings);

  function hide(value: string): string {
    if (value.length <= MAX_DOMAIN && PLAIN_EMAIL.test(value))
      return value[0] + hidden + value.slice(value.indexOf('@'));
    const chars = characters(value);
    const at = chars.lastIndexOf('@');
    const domain = textOf(chars, at);
    if (at < 1 || domain.length > MAX_DOMAIN || !DOMAIN.test(domain)) return other.hide(value);
    return (at === 1 ? '' : chars[0]) + hidden + domain;
  }

  return {
    hide,
    isEcho: (value) => value.startsWith(`${hidden}@`) || (value !== '' && hide(value) === value),
    isHalfEdited: leftoverOf(settings.char, 2),
  };
};

export const addressMask: MaskMaker = ({ char, length }) => {
  const run = repeater(char);

  function hide(value: string): string {
    if (value === '') return value;
    const chars = characters(value);
    const keep = Math.min(6, chars.length >> 1);
    let output = '';
    let start = 0;
    for (let index = 0; index < keep; index++) {
      if (!(traitsAt(chars, index) & DIGIT)) continue;
      output += textOf(chars, start, index) + char;
      start = index + 1;
    }
    return output + textOf(chars, start, keep) + run(length ?? chars.length - keep);
  }

  function isEcho(value: string): boolean {
    if (length === undefined) return value !== '' && hide(value) === value;
    return (
      value.endsWith(char.repeat(length)) &&
      characters(value).length <= 6 + length &&
      !/\p{Nd}/u.test(value.replaceAll(char, ''))
    );
  }

  return { hide, isEcho, isHalfEdited: leftoverOf(char, 2) };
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

  return {
    hide,
    isEcho: (value) => value.endsWith(v4Tail) || value.endsWith(v6Tail) || other.isEcho(value),
    isHalfEdited: leftoverOf(settings.char, 1),
  };
};

export const passwordMask: MaskMaker = ({ char, length = 8 }) => {
  const hidden = char.repeat(length);
  // A password may hold any character, so it takes most of the mask to tell.
  const most = char.repeat(Math.max(3, (length >> 1) + 1));
  return {
    hide: () => hidden,
    isEcho: (value) => value === hidden,
    isHalfEdited: (value) => value.includes(most) || (value !== '' && hidden.startsWith(value)),
  };
};
