import { decodeAs } from './decodeAs.js';
import { FileFault, quote } from './FileFault.js';

// Statistical detectors need far more text than a dictionary of two rows has. These rules ask instead whether each
// reading of the bytes is something that a person would write, and decide only when exactly one is.

const CHINESE_ABOVE = 0.6;
const nonAscii = /[^\0-\x7f]+/g;

/** Valid UTF-8 of a kind that other encodings do not produce by chance. */
export function isPlainlyUtf8(bytes: Buffer): boolean {
  return /[\u0800-\uffff]{2}|[a-z]{2}[^\0-\x7f]|[^\0-\x7f][a-z]{2}/.test(decodeAs('utf-8', bytes) ?? '');
}

/** From 0 to 1: how everyday the characters are when read as GBK. GB2312 ranks them by their first byte. */
function chineseScore(bytes: Buffer): number {
  const characters = bytes.toString('latin1').match(/[\x81-\xfe](?:\d.\d|.)/gs) ?? [];
  let score = 0;
  for (const character of characters) {
    if (/^(?:[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]|\xa8[\xa1-\xba]|.{4})$/s.test(character)) score += 1;
    else if (/^[\xd8-\xf7][\xa1-\xfe]$/.test(character)) score += 0.5;
  }
  return score / characters.length;
}

/** Korean's code page uses the first half of the same bytes. Chinese text seldom stays in it, or has spaces. */
function mayBeKorean(bytes: Buffer, gbk: string): boolean {
  const pairs = new Set(bytes.toString('latin1').match(/[\xb0-\xfe][\xa1-\xfe]/g));
  if ([...pairs].some((pair) => pair >= '\xc9') || /编码|名称/.test(gbk)) return false;
  return pairs.size >= (/\p{sc=Han} \p{sc=Han}/u.test(gbk) ? 4 : 10);
}

const unlikeWestern = [
  /[\x80-\x9f¤¦¨¬¯¸ƒˆ˜‚†‡]/, // characters that people hardly type
  /[À-ÖØ-öø-ÿ]{4}|(?<![A-Za-zÀ-ÿ])[À-ÖØ-öø-ÿ]{2,3}(?![A-Za-zÀ-ÿ])/, // a word of accented letters alone
  /[a-zß-öø-ÿ][À-ÖØ-ÞŠŽŒŸ]|[à-öø-ÿ][A-Z]|\p{Lu}[À-ÖØ-ÞŠŽŒŸ]\p{Ll}/u, // a capital inside a word
  /Ð[^\0-\x7f]|[^\0-\x7f][ÐÞ]/, // A型 is "AÐÍ"
  /\p{L}[„”•™‰‹›]\p{L}|^[ŽŸ][b-df-hj-np-tv-z]/u, // accents from DOS and the old Mac
  /[¡-©®°-´¶·¹¼-¿×÷][¡-ª¬-º¼-ÿ]|[À-ÿ][¡-©¬¯-±µ-¸º¼-¿×÷]|[«»µªº][¡-¿×÷]/, // a sign joined to another, or to an accent
  /[¹²³¼-¾±§¶][A-Za-z]|(?<![A-Za-z])[«»µªº][À-ÿ](?![A-Za-z])/, // a sign where a letter belongs
];

function readsAsWestern(text: string): boolean {
  const words = text.split(/[\t-\r ,;"\xa0]+/).filter((word) => /[^\0-\x7f]/.test(word));
  const odd = words.filter((word) => unlikeWestern.some((pattern) => pattern.test(word)));
  return odd.length <= words.length / 10;
}

function undecided(bytes: Buffer, encodings: string[]): FileFault {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const index = lines.findIndex((line) => /[\x80-\xff]/.test(line));
  const readings = encodings.flatMap((encoding) => {
    const text = decodeAs(encoding, Buffer.from(lines[index] ?? '', 'latin1'));
    if (text === undefined) return [];
    return `${quote(text.slice(Math.max(0, text.search(nonAscii) - 20)).slice(0, 40))} in ${encoding}`;
  });
  return new FileFault(
    `The encoding is unclear: this line reads ${readings.join(' and ')}. ` +
      "Set the `encoding` option (such as 'gbk', 'big5' or 'windows-1252'), or save the file as UTF-8 with a BOM.",
    index + 1,
  );
}

/** A few Chinese words are valid UTF-8 by chance: 状态 in GBK is "״̬", and 女 is "Ů". */
function utf8OrGbk(bytes: Buffer, text: string): string {
  const runs = text.match(nonAscii) ?? [];
  const oneAlphabet = /^(?:[\xa0-\xff]+|[Ά-ώ]+|[Ѐ-џ]+|[Ա-և]+|[א-ת]+|[،-ْ]+)$/;
  const odd = runs.filter((run) => !oneAlphabet.test(run));
  const isGb2312 = !bytes.some((byte) => byte >= 0x80 && byte <= 0xa0) && chineseScore(bytes) > CHINESE_ABOVE;
  if (odd.length === 0 || /[\u0800-\uffff]/.test(text) || !isGb2312) return 'utf-8';
  if (odd.some((run) => run.length > 1 && !/^[\xa0-ž]+$/.test(run))) return 'gbk';
  if (/[A-Za-z][Ā-ž]|[Ā-ž][A-Za-z]/.test(text)) return 'utf-8';
  throw undecided(bytes, ['utf-8', 'gbk']);
}

/** Chooses among UTF-8, GBK and Windows-1252, or throws where the bytes do not settle it. */
export function detectEncoding(bytes: Buffer): string {
  const utf8 = decodeAs('utf-8', bytes);
  if (utf8 !== undefined) return utf8OrGbk(bytes, utf8);

  // UTF-8 with a few damaged bytes: decoding will name their line.
  const lossy = bytes.toString('utf8').match(nonAscii)?.join('') ?? '';
  const damaged = lossy.split('\uFFFD').length - 1;
  if (damaged < lossy.length / 10) return 'utf-8';

  const gbk = decodeAs('gbk', bytes);
  const chinese = gbk !== undefined && !/\p{Co}/u.test(gbk) && chineseScore(bytes) > CHINESE_ABOVE;
  const western = readsAsWestern(decodeAs('windows-1252', bytes) ?? '\x80');
  // "Öl" is also one rare Chinese character, whereas "München" would put one in the middle of a Latin word.
  const rareChinese =
    gbk !== undefined && /\p{sc=Han}/u.test(gbk) && !/[A-Za-z][^\0-\x7f]|[^\0-\x7f][A-Za-z]/.test(gbk);
  if (chinese && mayBeKorean(bytes, gbk)) throw undecided(bytes, ['gbk', 'euc-kr']);
  if (chinese && !western) return 'gbk';
  if (western && !chinese && !rareChinese) return 'windows-1252';
  throw undecided(bytes, ['gbk', 'windows-1252']);
}
