import { pinyin } from 'pinyin-pro';

/** What people type to find a name: `hangzhou` and `hz` for 杭州. With `head`, it starts with a family name. */
export function pinyinOf(name: string, surname: 'head' | 'off' = 'off'): string[] {
  const syllables = pinyin(name, { type: 'array', toneType: 'none', v: true, surname });
  return [syllables.join(''), syllables.map((syllable) => syllable[0]).join('')];
}
