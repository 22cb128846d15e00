import { createHash } from 'node:crypto';

/**
 * Hashed, so that no type, code or tenant can be too long for a store or collide in a case-insensitive one. There is
 * no colon, because Keyv 5 prefixes a key that starts with its namespace differently in `set` and `getMany`.
 */
export function storeKey(kind: 'token' | 'entry', name: string): string {
  return `codebook.${kind}.${createHash('sha256').update(name).digest('hex').slice(0, 32)}`;
}

/** The key may have Keyv's namespace before it. */
export function isTokenKey(key: string): boolean {
  return key.includes('codebook.token.');
}
