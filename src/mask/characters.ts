import { MAY_JOIN, traitsIn } from './traits.js';

/** Text as grapheme clusters. A string stands for itself when each of its code units is one. */
export type Characters = string | string[];

// Each step of Intl.Segmenter costs time in proportion to its whole input, so it only ever sees a window.
const WINDOW = 128;

let segmenter: Intl.Segmenter | undefined;

export function characters(text: string): Characters {
  return traitsIn(text) & MAY_JOIN ? clustersOf(text) : text;
}

function clustersOf(text: string): string[] {
  segmenter ??= new Intl.Segmenter(undefined, { granularity: 'grapheme' });
  const clusters: string[] = [];
  let start = 0;
  let size = WINDOW;
  while (start < text.length) {
    const from = start;
    const splitsPair = (text.codePointAt(from + size - 1) ?? 0) > 0xffff;
    const end = Math.min(text.length, from + size + (splitsPair ? 1 : 0));
    for (const { segment } of segmenter.segment(text.slice(from, end))) {
      // The window's last cluster may go on past it.
      if (start + segment.length === end && end < text.length) break;
      clusters.push(segment);
      start += segment.length;
      if (size > WINDOW) break;
    }
    size = start === from ? size * 2 : WINDOW;
  }
  return clusters;
}

export function textOf(chars: Characters, start: number, end?: number): string {
  return typeof chars === 'string' ? chars.slice(start, end) : chars.slice(start, end).join('');
}

const KEPT_RUNS = 32;

/** Like `char.repeat`, with the short runs made once. */
export function repeater(char: string): (count: number) => string {
  const runs: string[] = [];
  return (count) => {
    if (count > KEPT_RUNS) return char.repeat(count);
    runs[count] ??= Array(count).fill(char).join('');
    return runs[count];
  };
}
