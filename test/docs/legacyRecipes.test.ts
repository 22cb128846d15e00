import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { transformSync } from 'esbuild';
import { createCodebook } from 'graphql-codebook';
import { expect, it } from 'vitest';
import { buildRows } from '../support/build.js';
import { readBlocks } from './readBlocks.js';

// The recipes are run as the manual prints them.
const block = readBlocks(readFileSync('docs/reference/encryption.md', 'utf8')).find(({ code }) =>
  code.startsWith('// legacy.ts'),
);
const module = { exports: {} };
const { code } = transformSync(block.code, { loader: 'ts', format: 'cjs' });
new Function('module', 'require', code)(module, createRequire(import.meta.url));
const { ruoyiVuePlus, ruoyiVuePro, shardingSphereAes, shardingSphereSm4 } = module.exports;

const keys = [{ id: 'a', secret: Buffer.alloc(32, 1) }];
const PASSWORD = '0123456789abcdef';
const PHONE = '13900001111';
const CHINESE = '张三 北京市海淀区';

// The values of "test" are from ShardingSphere's own tests. The others are what `openssl enc` and Java's Cipher write.
it.each([
  ['ENC_tsu6cUVUuWZHFr6Tk+cy0A==', PHONE, ruoyiVuePlus('AES', PASSWORD)],
  ['7a743ce3c42255b0d4ce3a9bb7d41b98', PHONE, ruoyiVuePlus('AES', `${PASSWORD}01234567`)],
  ['tHW5K8NepcxmTPTXTaNAGzVGPFqQFNZiiVLcYuM8UBg=', CHINESE, ruoyiVuePlus('AES', PASSWORD + PASSWORD)],
  ['ENC_415c04e1811fe8bbf13787273eb64982', PHONE, ruoyiVuePlus('SM4', PASSWORD)],
  ['kwTelmGwE4KCcg2kJKr4CVzoK86QLLWyBZW5p6qo6C4=', CHINESE, ruoyiVuePro('AES', PASSWORD)],
  ['LrT6CoBmCp222ctz1UyWzJO5HlxVFvJptq+keZ7Igaw=', CHINESE, ruoyiVuePro('SM4', PASSWORD)],
  ['dSpPiyENQGDUXMKFMJPGWA==', 'test', shardingSphereAes('test')],
  ['028654f2ca4f575dee9e1faae85dadde', 'test', shardingSphereSm4('4D744E003D713D054E7E407C350E447E')],
])('%s is served as %s, and needs no recipe once reencrypted', async (stored, plain, legacy) => {
  const { run, codebook } = buildRows('value: String @encrypted', [{ value: stored }], {
    encryption: { keys, legacy },
  });
  expect(await run('{ rows { value } }')).toEqual({ data: { rows: [{ value: plain }] } });
  expect(createCodebook({ encryption: { keys } }).decrypt(codebook.reencrypt(stored))).toBe(plain);
});

it('opens nothing under 2,000 wrong passwords, though some give valid padding', () => {
  const opens = (password) => {
    try {
      return ruoyiVuePro('AES', password)('tsu6cUVUuWZHFr6Tk+cy0A==') !== undefined;
    } catch {
      return false;
    }
  };
  const wrong = Array.from({ length: 2000 }, (_, n) => String(n).padStart(16, '0'));
  expect([PASSWORD, ...wrong].filter(opens)).toEqual([PASSWORD]);
});

it('refuses plaintext, and a password of the wrong length at once', () => {
  expect(() => ruoyiVuePlus('AES', PASSWORD)(PHONE)).toThrow();
  expect(() => ruoyiVuePlus('SM4', 'short')).toThrow('Invalid key length');
});
