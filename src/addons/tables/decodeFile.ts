import { runInSlices, type Work } from '../../shared/runInSlices.js';
import { files } from '../messages/files.js';
import { decodePieces } from './decodeAs.js';
import { detectEncoding } from './detectEncoding.js';
import { FileFault } from './FileFault.js';

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'd0cf11e0') {
    throw new FileFault(files.OLD_WORKBOOK());
  }
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  if (start === '84319533') return 'gb18030';
  return undefined;
}

/** Without a mark, UTF-16 shows in the zero byte that pads each ASCII character. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 1024);
  const zeros = (side: number) => start.filter((byte, index) => byte === 0 && index % 2 === side).length;
  if (zeros(1) > 2 * zeros(0) + 1) return 'utf-16le';
  if (zeros(0) > 2 * zeros(1) + 1) return 'utf-16be';
  return undefined;
}

const lineAt = (text: string, index: number) => text.slice(0, index).split(/\r\n?|\n/).length;

/** A file's text, with every line ending as `\n`. */
export async function decodeFile(file: Uint8Array, option: string | undefined): Promise<string> {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  return runInSlices(decode(bytes, markedEncoding(bytes) ?? unmarkedUtf16(bytes) ?? detectEncoding(bytes, option)));
}

function* decode(bytes: Buffer, encoding: string): Work<string> {
  const pieces = yield* decodePieces(encoding, bytes);
  if (!pieces) {
    const lossy = new TextDecoder(encoding).decode(bytes);
    throw new FileFault(files.INVALID_TEXT(encoding), lineAt(lossy, lossy.indexOf('\uFFFD')), '`encoding`');
  }
  let [afterReturn, hasZero] = [false, false];
  for (const [index, piece] of pieces.entries()) {
    pieces[index] = (afterReturn && piece[0] === '\n' ? piece.slice(1) : piece).replace(/\r\n?/g, '\n');
    afterReturn = piece.endsWith('\r');
    hasZero ||= piece.includes('\0');
    yield;
  }
  const text = pieces.join('');
  if (hasZero) throw new FileFault(files.ZERO_BYTE(), lineAt(text, text.indexOf('\0')));
  // Old Windows tools end a file with Ctrl-Z.
  return text.slice(/^\uFEFF*/.exec(text)?.[0].length, text.endsWith('\x1a') ? -1 : undefined);
}
