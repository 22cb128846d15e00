import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { createCodebook } from 'graphql-codebook';
import type { Case } from './Case.js';
import { yoga } from './servers.js';

const secret = randomBytes(32);

function encrypt(text: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', secret, nonce);
  return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString('base64');
}

function decrypt(stored: string): string {
  const bytes = Buffer.from(stored, 'base64');
  const decipher = createDecipheriv('aes-256-gcm', secret, bytes.subarray(0, 12)).setAuthTag(bytes.subarray(-16));
  return decipher.update(bytes.subarray(12, -16), undefined, 'utf8') + decipher.final('utf8');
}

export const encryptedCase: Case = {
  name: '1,000 encrypted fields, against node:crypto in a resolver',
  prepare() {
    const codebook = createCodebook({ encryption: { keys: [{ id: 'k', secret }] } });
    const sdl = (directive: string): string =>
      `type Query { rows: [Row!]! } type Row { id: ID! phone: String ${directive} }`;
    const queryOf = (store: (text: string) => string): { rows(): Promise<unknown> } => {
      const rows = Array.from({ length: 1000 }, (_, id) => ({ id, phone: store(String(13_800_000_000 + id)) }));
      return { rows: async () => rows };
    };
    const bare = makeExecutableSchema({
      typeDefs: sdl(''),
      resolvers: { Query: queryOf(encrypt), Row: { phone: ({ phone }) => decrypt(phone) } },
    });
    const schema = codebook.createSchema({
      typeDefs: sdl('@encrypted(purpose: "phone")'),
      resolvers: { Query: queryOf((text) => codebook.encrypt(text, 'phone')) },
    });
    const query = '{ rows { id phone } }';
    return { baseline: { run: yoga(bare, query) }, library: { run: yoga(schema, query, codebook) } };
  },
};
