import { isAscii, isUtf8 } from 'node:buffer';
import { files } from '../messages/files.js';
import { decodeAs } from './decodeAs.js';
import { FileFault, quote } from './FileFault.js';
import { rivalsOfChinese } from './rivalsOfChinese.js';
import { mayBeEasternLatin, readsAsWestern } from './westernText.js';

// Statistical detectors need far more text than a dictionary of two rows has. These rules ask instead whether each
// reading of the bytes is something that a person would write, and decide only when exactly one is.

const CHINESE_ABOVE = 0.6;
const SAMPLE = { pieces: 64, bytes: 256 };
const nonAscii = /[^\0-\x7f]+/g;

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

function undecided(bytes: Buffer, encodings: string[]): FileFault {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const read = (encoding: string, line = '') => decodeAs(encoding, Buffer.from(line, 'latin1'));
  const differs = (line: string) =>
    /[\x80-\xff]/.test(line) && new Set(encodings.map((one) => read(one, line))).size > 1;
  const index = lines.findIndex(differs);
  const readings = encodings.flatMap((encoding): [string, string][] => {
    const text = read(encoding, lines[index]);
    if (text === undefined) return [];
    return [[quote(text.slice(Math.max(0, text.search(nonAscii) - 20)).slice(0, 40)), encoding]];
  });
  return new FileFault(
    files.UNCLEAR_ENCODING(readings),
    index + 1,
    "the `encoding` option (such as 'gbk', 'big5' or 'windows-1252')",
  );
}

/** A few Chinese words are valid UTF-8 by chance: 状态 in GBK is "״̬", and 女 is "Ů". */
function utf8OrGbk(bytes: Buffer, text: string): string[] {
  const runs = text.match(nonAscii) ?? [];
  const oneAlphabet = /^(?:[\xa0-\xff]+|[Ά-ώ]+|[Ѐ-џ]+|[Ա-և]+|[א-ת]+|[،-ْ]+)$/;
  const odd = runs.filter((run) => !oneAlphabet.test(run));
  const isGb2312 = !bytes.some((byte) => byte >= 0x80 && byte <= 0xa0) && chineseScore(bytes) > CHINESE_ABOVE;
  if (odd.length === 0 || /[\u0800-\uffff]/.test(text) || !isGb2312) return ['utf-8'];
  if (odd.some((run) => run.length > 1 && !/^[\xa0-ž]+$/.test(run))) return ['gbk'];
  if (/[A-Za-z][Ā-ž]|[Ā-ž][A-Za-z]/.test(text)) return ['utf-8'];
  return ['utf-8', 'gbk'];
}

/** For bytes that are not UTF-8. */
function codePagesOf(bytes: Buffer): string[] {
  // UTF-8 with a few damaged bytes: decoding will name their line.
  const lossy = bytes.toString('utf8').match(nonAscii)?.join('') ?? '';
  const damaged = (lossy.split('\uFFFD').length - 1) / lossy.length;
  if (damaged < 0.1) return ['utf-8'];

  const gbk = decodeAs('gbk', bytes);
  const latin = decodeAs('windows-1252', bytes) ?? '\x80';
  const chinese = gbk !== undefined && !/\p{Co}/u.test(gbk) && chineseScore(bytes) > CHINESE_ABOVE;
  const western = readsAsWestern(latin);
  // "Öl" is also one rare Chinese character, whereas "München" would put one in the middle of a Latin word.
  const rareChinese =
    gbk !== undefined && /\p{sc=Han}/u.test(gbk) && !/[A-Za-z][^\0-\x7f]|[^\0-\x7f][A-Za-z]/.test(gbk);
  const rivals = rivalsOfChinese(bytes, chinese ? gbk : undefined);
  if (chinese && !western) return ['gbk', ...rivals];
  const eastern = mayBeEasternLatin(latin) ? ['windows-1250', 'windows-1254'] : [];
  if (western && !chinese && !rareChinese) return ['windows-1252', ...eastern];
  if (damaged < 0.3 && gbk === undefined) return ['utf-8'];
  return ['gbk', 'windows-1252', ...(rivals.length > 0 ? rivals : ['big5', 'shift_jis', 'windows-1250'])];
}

/** The first stretches that are not ASCII. Each ends at a byte that is part of no longer character. */
function sampleOf(bytes: Buffer): Buffer {
  const pieces: Buffer[] = [];
  for (let start = 0, end = 0; start < bytes.length && pieces.length < SAMPLE.pieces; start = end) {
    end = start + SAMPLE.bytes;
    while ((bytes[end - 1] ?? 0) >= 0x30) end++;
    if (!isAscii(bytes.subarray(start, end))) pieces.push(bytes.subarray(start, end));
  }
  return Buffer.concat(pieces);
}

/** Chooses among the option, UTF-8, GBK and Windows-1252, or throws where the bytes do not settle it. */
export function detectEncoding(bytes: Buffer, option: string | undefined): string {
  if (isAscii(bytes)) return option ?? 'utf-8';
  const sample = sampleOf(bytes);
  const utf8 = isUtf8(bytes) ? sample.toString('utf8') : undefined;
  // Other encodings give no such UTF-8 by chance. So a file that was saved again stays readable under an old option.
  if (/[\u0800-\uffff]{2}|[a-z]{2}[^\0-\x7f]|[^\0-\x7f][a-z]{2}/.test(utf8 ?? '')) return 'utf-8';
  if (option !== undefined) return option;
  const encodings = utf8 === undefined ? codePagesOf(sample) : utf8OrGbk(sample, utf8);
  if (encodings.length > 1) throw undecided(bytes, encodings);
  return encodings[0] as string;
}
