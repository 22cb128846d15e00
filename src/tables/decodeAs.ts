/** The text of `bytes` in one encoding, or `undefined` if they are not valid in it. */
export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  // Node's GBK decoder lacks the four-byte characters of GB18030, which is otherwise the same.
  const label = new TextDecoder(encoding).encoding === 'gbk' ? 'gb18030' : encoding;
  const decoder = new TextDecoder(label, { fatal: true });
  try {
    // Without `stream`, some Node versions read Windows-1252 as Latin-1 and lose € and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
