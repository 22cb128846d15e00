import { runAtOnce, type Work } from '../../shared/runInSlices.js';

const PIECE_BYTES = 65_536;

/** The text of `bytes` in pieces, or `undefined` if they are not valid in this encoding. */
export function* decodePieces(encoding: string, bytes: Uint8Array): Work<string[] | undefined> {
  // Node's GBK decoder lacks the four-byte characters of GB18030, which is otherwise the same.
  const label = new TextDecoder(encoding).encoding === 'gbk' ? 'gb18030' : encoding;
  const decoder = new TextDecoder(label, { fatal: true });
  const pieces: string[] = [];
  try {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      // Without `stream`, some Node versions also read Windows-1252 as Latin-1, and lose € and curly quotes.
      pieces.push(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true }));
      yield;
    }
    return [...pieces, decoder.decode()];
  } catch {
    return undefined;
  }
}

/** The same for a few bytes, whole. */
export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  return runAtOnce(decodePieces(encoding, bytes))?.join('');
}
