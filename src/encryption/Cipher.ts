import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { asText } from '../shared/asText.js';
import { CodebookBuildError, CodebookError } from '../shared/errors.js';
import { textFrom } from '../shared/textFrom.js';
import { header, NONCE_BYTES, readEnvelope, resemblesEnvelope, TAG_BYTES, writeEnvelope } from './envelope.js';
import type { Keys } from './readKeys.js';

const LONE_SURROGATE = /\p{Surrogate}/u;

export class Cipher {
  /** The purposes that the applied schemas name. */
  readonly purposes = new Set(['']);
  readonly #keys: Keys;

  constructor(keys: Keys) {
    this.#keys = keys;
  }

  get hasKeys(): boolean {
    return this.#keys.byId.size > 0;
  }

  get hasLegacy(): boolean {
    return this.#keys.legacy !== undefined;
  }

  /** Whether the value is an envelope that opens with these keys, under any known purpose. */
  isOwnEnvelope(value: unknown): boolean {
    if (typeof value !== 'string' || !readEnvelope(value)) return false;
    return [...this.purposes].some((purpose) => textFrom(() => this.decrypt(value, purpose)) !== undefined);
  }

  encrypt(value: unknown, purpose?: string | null): string {
    const [first] = this.#keys.byId;
    if (!first) throw missingOption('encryption', 'encrypt');
    const [keyId, key] = first;
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(associatedData(keyId, purpose));
    const ciphertext = Buffer.concat([cipher.update(utf8(value)), cipher.final()]);
    return writeEnvelope({ keyId, nonce, ciphertext, tag: cipher.getAuthTag() });
  }

  decrypt(value: unknown, purpose?: string | null): string {
    const text = asText(value);
    if (text === undefined) throw undecryptable('it is not text');
    const envelope = readEnvelope(text);
    if (!envelope) return this.#openOther(text, purpose);
    const key = this.#keys.byId.get(envelope.keyId);
    if (!key) throw undecryptable('its key is not among encryption.keys');
    try {
      const decipher = createDecipheriv('aes-256-gcm', key, envelope.nonce, { authTagLength: TAG_BYTES })
        .setAAD(associatedData(envelope.keyId, purpose))
        .setAuthTag(envelope.tag);
      // GCM holds no bytes back, so `final` only checks the tag.
      const plain = decipher.update(envelope.ciphertext);
      decipher.final();
      return plain.toString();
    } catch {
      throw undecryptable('it was altered, or encrypted with another secret or purpose');
    }
  }

  /** Stored text that is no envelope: a column's empty default, another system's ciphertext, or plaintext. */
  #openOther(text: string, purpose: string | null | undefined): string {
    const { legacy, allowPlaintext } = this.#keys;
    if (text === '') return text;
    if (resemblesEnvelope(text)) throw undecryptable('its envelope is damaged or in an unknown format');
    if (!legacy) {
      if (allowPlaintext) return text;
      throw undecryptable('it is not encrypted, and encryption.allowPlaintext is off');
    }
    // No fallback to plaintext: under a wrong legacy key, every ciphertext would pass for it.
    const plain = textFrom(() => legacy(text, purpose ?? undefined));
    if (plain === undefined) throw undecryptable('encryption.legacy threw or gave no string');
    return plain;
  }

  /** Null and the empty string hold nothing to protect, and stay as they are. */
  reencrypt<T extends string | null | undefined>(value: T, purpose?: string | null): T extends string ? string : null;
  reencrypt(value: string | null | undefined, purpose?: string | null): string | null {
    if (value == null || value === '') return value ?? null;
    const plain = this.decrypt(value, purpose);
    const [currentId] = this.#keys.byId.keys();
    const keyId = readEnvelope(String(value))?.keyId;
    return keyId !== undefined && keyId === currentId ? value : this.encrypt(plain, purpose);
  }

  /** Format 1: `gci1:` and hexadecimal, which a case-insensitive column still compares exactly. */
  blindIndex(value: unknown, purpose?: string | null): string {
    if (!this.#keys.index) throw missingOption('encryption.indexSecret', 'blindIndex');
    const key = createHmac('sha256', this.#keys.index)
      .update(`gci1:${purpose ?? ''}`)
      .digest();
    return `gci1:${createHmac('sha256', key).update(utf8(value)).digest('hex')}`;
  }
}

function associatedData(keyId: string, purpose: string | null | undefined): Buffer {
  return Buffer.from(header(keyId) + (purpose ?? ''));
}

function utf8(value: unknown): Buffer {
  const text = asText(value);
  if (text === undefined)
    throw new CodebookError('BAD_USER_INPUT', 'Only text and numbers can be encrypted or indexed.');
  if (LONE_SURROGATE.test(text)) {
    throw new CodebookError('BAD_USER_INPUT', 'The text holds half of a surrogate pair, which UTF-8 would lose.');
  }
  return Buffer.from(text);
}

function undecryptable(reason: string): CodebookError {
  return new CodebookError('DECRYPTION_FAILED', `The stored value cannot be decrypted: ${reason}.`);
}

function missingOption(option: string, method: string): CodebookBuildError {
  return new CodebookBuildError([{ coordinate: `options.${option}`, message: `${method} needs it. Set the option.` }]);
}
