import { foldText } from './foldText.js';

const yesWords = new Set(
  'true yes y t 1 on x ✓ ✔ ✅ √ enabled active wahr vrai ja oui 是 真 启用 正常 开启'.split(' '),
);
const noWords = new Set(
  'false no n f 0 off × ✗ ✘ ✕ ❌ disabled inactive falsch faux nein non 否 假 停用 禁用 关闭'.split(' '),
);

/** A spreadsheet may show 1 as `1.0`. */
export function flagWord(text: string): string {
  return foldText(text).replace(/^([01])[.,]0+$/, '$1');
}

/** Undefined for a word that is neither. `x` ticks a box in the West, but under a Chinese header it may stand for `×`. */
export function yesOrNo(text: string, header = ''): boolean | undefined {
  const word = flagWord(text);
  if (word === 'x' && /\p{Script=Han}/u.test(header)) return undefined;
  return yesWords.has(word) ? true : noWords.has(word) ? false : undefined;
}
