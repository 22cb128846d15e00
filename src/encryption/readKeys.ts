import { createSecretKey, type KeyObject } from 'node:crypto';
import type { Report } from '../shared/errors.js';
import { KEY_ID } from './envelope.js';

/** 32 bytes, raw or in base64. */
export type Secret = Uint8Array | string;

export interface EncryptionOptions {
  /** The first key encrypts; all decrypt. */
  keys: readonly { id: string; secret: Secret }[];
  /** The secret of `blindIndex`. */
  indexSecret?: Secret;
  /** Passes stored values that are not yet encrypted, while a column is being migrated. */
  allowPlaintext?: boolean;
  /**
   * Opens a stored value that another system encrypted, or throws. It gets every value that is no envelope, so
   * `allowPlaintext` does not apply beside it: return `stored` for what you know to be plaintext.
   */
  legacy?: (stored: string, purpose: string | undefined) => string;
}

export interface Keys {
  byId: Map<string, KeyObject>;
  index?: KeyObject;
  allowPlaintext: boolean;
  legacy?: EncryptionOptions['legacy'];
}

export function readKeys(options: EncryptionOptions | undefined, report: Report): Keys {
  const byId = new Map<string, KeyObject>();
  if (!options) return { byId, allowPlaintext: false };

  const keys: EncryptionOptions['keys'] = Array.isArray(options.keys) ? options.keys : [];
  if (keys.length === 0) report('options.encryption.keys', 'It holds no key. Give at least one { id, secret }.');
  for (const [position, key] of keys.entries()) {
    const at = `options.encryption.keys[${position}]`;
    if (typeof key?.id !== 'string' || !KEY_ID.test(key.id)) {
      report(`${at}.id`, 'Use a string of 1 to 64 ASCII letters, digits, "_", "." or "-".');
    } else if (byId.has(key.id)) {
      report(`${at}.id`, `Two keys have the id "${key.id}". Give each its own.`);
    }
    const secret = readSecret(key?.secret, `${at}.secret`, report);
    if (secret) byId.set(key.id, secret);
  }

  const { indexSecret } = options;
  const index =
    indexSecret === undefined ? undefined : readSecret(indexSecret, 'options.encryption.indexSecret', report);
  return { byId, index, allowPlaintext: options.allowPlaintext === true, legacy: options.legacy };
}

function readSecret(secret: unknown, coordinate: string, report: Report): KeyObject | undefined {
  const isBase64 = typeof secret === 'string' && /^[\w+/-]+={0,2}$/.test(secret.trim());
  const bytes = isBase64 ? Buffer.from(secret, 'base64') : secret;
  if (bytes instanceof Uint8Array && bytes.length === 32) return createSecretKey(bytes);
  const found = bytes instanceof Uint8Array ? `is ${bytes.length} bytes` : secret ? 'is not base64' : 'is missing';
  report(coordinate, `It ${found}; a secret is 32 bytes, raw or base64. Make one with: openssl rand -base64 32`);
  return undefined;
}
