/** Format 1: `gcb1:<key id>:<base64url of nonce, ciphertext and tag>`. */
export interface Envelope {
  keyId: string;
  nonce: Buffer;
  ciphertext: Buffer;
  tag: Buffer;
}

const VERSION = 'gcb1:';
export const NONCE_BYTES = 12;
export const TAG_BYTES = 16;
export const KEY_ID = /^[\w.-]{1,64}$/;

export function header(keyId: string): string {
  return `${VERSION}${keyId}:`;
}

export function writeEnvelope({ keyId, nonce, ciphertext, tag }: Envelope): string {
  return header(keyId) + Buffer.concat([nonce, ciphertext, tag]).toString('base64url');
}

export function readEnvelope(text: string): Envelope | undefined {
  const end = text.indexOf(':', VERSION.length);
  const keyId = text.slice(VERSION.length, end);
  if (end < 0 || !text.startsWith(VERSION) || !KEY_ID.test(keyId)) return undefined;
  const body = text.slice(end + 1);
  const bytes = Buffer.from(body, 'base64url');
  // Node's decoder skips stray characters and spare bits, so only the canonical spelling counts.
  if (bytes.length < NONCE_BYTES + TAG_BYTES || bytes.toString('base64url') !== body) return undefined;
  return {
    keyId,
    nonce: bytes.subarray(0, NONCE_BYTES),
    ciphertext: bytes.subarray(NONCE_BYTES, -TAG_BYTES),
    tag: bytes.subarray(-TAG_BYTES),
  };
}

/** True for an envelope of any format, even one with a damaged start or end: that must not pass for plaintext. */
export function resemblesEnvelope(text: string): boolean {
  return /^gcb\d+:|gcb\d:[\w.-]{1,64}:[\w-]{16}/i.test(text) || /^.{4,6}[\w.-]{1,64}:[\w-]{38,}$/su.test(text);
}
