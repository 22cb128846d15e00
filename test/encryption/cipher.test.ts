import { createDecipheriv, createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { mistakesOf } from '../support/build.js';

const oldKey = { id: 'old', secret: Buffer.alloc(32, 1) };
const newKey = { id: 'new', secret: Buffer.alloc(32, 2).toString('base64') };
const withKeys = (keys, rest = {}) => createCodebook({ encryption: { keys, ...rest } });
const text = fc.string({ unit: 'binary' });
const seeded = { seed: 20261221, numRuns: 200 };

describe('format 1', () => {
  const { encryption, values } = JSON.parse(readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8'));

  it.each(values)('still opens $envelope and finds it', ({ plain, purpose, envelope, index }) => {
    const codebook = createCodebook({ encryption });
    expect([codebook.decrypt(envelope, purpose), codebook.blindIndex(plain, purpose)]).toEqual([plain, index]);
  });

  it.each(values)('is as the docs describe it (%#)', ({ plain, purpose = '', envelope, index }) => {
    const [version, id, body] = envelope.split(':');
    const bytes = Buffer.from(body, 'base64url');
    const decipher = createDecipheriv(
      'aes-256-gcm',
      Buffer.from(encryption.keys[0].secret, 'base64'),
      bytes.subarray(0, 12),
    );
    decipher.setAAD(Buffer.from(`${version}:${id}:${purpose}`)).setAuthTag(bytes.subarray(-16));
    expect(Buffer.concat([decipher.update(bytes.subarray(12, -16)), decipher.final()]).toString()).toBe(plain);
    const key = createHmac('sha256', Buffer.from(encryption.indexSecret, 'base64')).update(`gci1:${purpose}`).digest();
    expect(`gci1:${createHmac('sha256', key).update(plain).digest('hex')}`).toBe(index);
  });
});

describe('for any text', () => {
  it('decrypt undoes encrypt, and no two envelopes are alike', () => {
    const codebook = withKeys([oldKey]);
    const property = fc.property(text, text, (value, purpose) => {
      const envelope = codebook.encrypt(value, purpose);
      expect(codebook.decrypt(envelope, purpose)).toBe(value);
      expect(codebook.encrypt(value, purpose)).not.toBe(envelope);
      expect(() => codebook.decrypt(envelope, `${purpose}x`)).toThrow('another secret or purpose');
    });
    fc.assert(property, seeded);
  });

  it.each([false, true])('any altered byte is refused (allowPlaintext: %s)', (allowPlaintext) => {
    const codebook = withKeys([oldKey, { ...oldKey, id: 'olc' }], { allowPlaintext });
    const property = fc.property(text, fc.integer({ min: 1, max: 255 }), (value, flip) => {
      const bytes = Buffer.from(codebook.encrypt(value), 'latin1');
      for (const [index, byte] of bytes.entries()) {
        const altered = Buffer.from(bytes).fill(byte ^ flip, index, index + 1);
        expect(() => codebook.decrypt(altered.toString('latin1'))).toThrow('cannot be decrypted');
      }
    });
    fc.assert(property, { ...seeded, numRuns: 60 });
  });
});

it('refuses half a surrogate pair, which would come back as another character', () => {
  expect(() => withKeys([oldKey]).encrypt('a\ud800')).toThrow('half of a surrogate pair');
});

describe('reencrypt', () => {
  it('leaves one layer under the new key, however often it runs', () => {
    const rotating = withKeys([newKey, oldKey]);
    const once = rotating.reencrypt(withKeys([oldKey]).encrypt('secret', 'p'), 'p');
    expect(rotating.reencrypt(once, 'p')).toBe(once);
    expect(withKeys([newKey]).decrypt(once, 'p')).toBe('secret');
  });

  it('encrypts plaintext only with allowPlaintext', () => {
    expect(() => withKeys([newKey]).reencrypt('secret')).toThrow('allowPlaintext is off');
    expect(withKeys([newKey]).decrypt(withKeys([newKey], { allowPlaintext: true }).reencrypt('secret'))).toBe('secret');
  });
});

describe('blindIndex', () => {
  const indexSecret = Buffer.alloc(32, 3);

  it('depends on the value, the purpose and indexSecret, but not on the keys', () => {
    const index = withKeys([oldKey], { indexSecret }).blindIndex;
    const others = [index('b', 'a'), index('a', 'b'), index('ab'), index('', 'ab'), index('a', 'c')];
    others.push(withKeys([oldKey], { indexSecret: oldKey.secret }).blindIndex('a', 'b'));
    expect(new Set(others).size).toBe(6);
    expect(withKeys([newKey], { indexSecret }).blindIndex('a', 'b')).toBe(index('a', 'b'));
  });

  it('names the option that it lacks', () => {
    expect(() => withKeys([oldKey]).blindIndex('a')).toThrow('options.encryption.indexSecret');
    expect(() => createCodebook().encrypt('a')).toThrow('options.encryption');
  });
});

it.each([
  [{ keys: [] }, 'keys: It holds no key'],
  [{ keys: [{ id: 'a', secret: undefined }] }, 'keys[0].secret: It is missing'],
  [{ keys: [{ id: 'a', secret: 'hunter2 hunter2!' }] }, 'keys[0].secret: It is not base64'],
  [{ keys: [{ id: 'a', secret: 'hunter2'.padEnd(32, 'x') }] }, 'keys[0].secret: It is 24 bytes'],
  [{ keys: [{ ...oldKey, id: 'a:b' }] }, 'keys[0].id: Use a string'],
  [{ keys: [oldKey, oldKey] }, 'keys[1].id: Two keys have the id "old"'],
  [{ keys: [oldKey], indexSecret: '' }, 'indexSecret: It is missing'],
  [{ keys: [oldKey], allowPlaintext: 'false' }, 'allowPlaintext: It is a string'],
])('fails at start-up for a bad key, without quoting it (%#)', (encryption, start) => {
  const mistakes = mistakesOf(() => createCodebook({ encryption }));
  expect(mistakes).toEqual([expect.stringContaining(`options.encryption.${start}`)]);
  expect(mistakes[0]).not.toContain('hunter2');
});

describe('a value that holds nothing', () => {
  const codebook = withKeys([newKey], { legacy: () => 'from legacy' });

  it("is a column's empty default, which opens as itself", () => {
    expect([withKeys([newKey]).decrypt('', 'p'), codebook.decrypt('')]).toEqual(['', '']);
  });

  it('stays as it is under reencrypt', () => {
    expect(['', null, undefined].map((value) => codebook.reencrypt(value, 'p'))).toEqual(['', null, null]);
  });
});

describe('legacy', () => {
  it('opens what is no envelope, and reencrypt makes that ours', () => {
    const codebook = withKeys([newKey], { legacy: (stored, purpose) => `${stored} as ${purpose}` });
    expect(codebook.decrypt('theirs', 'p')).toBe('theirs as p');
    expect(withKeys([newKey]).decrypt(codebook.reencrypt('theirs', 'p'), 'p')).toBe('theirs as p');
  });

  it('never gets an envelope, however damaged', () => {
    const codebook = withKeys([newKey], { legacy: () => 'from legacy' });
    const ours = codebook.encrypt('secret');
    const damaged = [ours.slice(0, 20), ours.slice(1), `${ours} `, `ENC_${ours}`, ours.toUpperCase()];
    for (const stored of [...damaged, withKeys([oldKey]).encrypt('secret'), codebook.encrypt('secret', 'other')]) {
      expect(() => codebook.decrypt(stored)).toThrow('cannot be decrypted');
    }
  });

  it.each([
    (stored) => JSON.parse(stored),
    () => undefined,
    (stored) => Buffer.from(stored),
    (stored) => Promise.reject(new Error(stored)),
  ])('fails closed, quoting nothing, even with allowPlaintext (%#)', (legacy) => {
    expect(() => withKeys([newKey], { legacy, allowPlaintext: true }).reencrypt('theirs')).toThrow(
      /^The stored value cannot be decrypted: encryption.legacy threw or gave no string.$/,
    );
  });
});
