import { buildHTTPExecutor } from '@graphql-tools/executor-http';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { wrapSchema } from '@graphql-tools/wrap';
import type { GraphQLSchema } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { createYoga } from 'graphql-yoga';
import type { Case } from './Case.js';
import { yoga } from './servers.js';

const TYPES = ['gender', 'status', 'grade'];
const LABELS = { 0: 'Zero', 1: 'One', 2: 'Two' };

/** A gateway to an upstream with these rows. They talk through `fetch`, with no socket. */
function gatewayTo(fields: string, rowOf: (id: number, code: 0 | 1 | 2) => object): GraphQLSchema {
  const rows = JSON.parse(JSON.stringify(Array.from({ length: 1000 }, (_, id) => rowOf(id, (id % 3) as 0 | 1 | 2))));
  const schema = makeExecutableSchema({
    typeDefs: `type Query { rows: [Row!]! } type Row { id: ID! name: String phone: String ${fields} }`,
    resolvers: { Query: { rows: async () => rows } },
  });
  const { fetch } = createYoga({ schema });
  return wrapSchema({ schema, executor: buildHTTPExecutor({ endpoint: 'http://upstream/graphql', fetch }) });
}

/** The gateway alone gets its labels and masked phones ready made from the upstream. */
export const gatewayCase: Case = {
  name: 'A page behind a gateway with rules, against the gateway alone',
  prepare() {
    const byType = <T>(key: (type: string) => string, value: (type: string) => T): Record<string, T> =>
      Object.fromEntries(TYPES.map((type) => [key(type), value(type)]));
    const codebook = createCodebook({
      dictionaries: byType(String, () => LABELS),
      rules: {
        ...byType(
          (type) => `Row.${type}`,
          (type) => ({ dict: { type } }),
        ),
        'Row.phone': { mask: { func: 'PHONE' } },
      },
    });
    const person = (id: number): { id: number; name: string } => ({ id, name: `Student ${id}` });
    const phoneOf = (id: number): string => String(13_800_000_000 + id);
    const coded = gatewayTo(TYPES.map((type) => `${type}: Int`).join(' '), (id, code) => ({
      ...person(id),
      phone: phoneOf(id),
      ...byType(String, () => code),
    }));
    const labelled = gatewayTo(TYPES.map((type) => `${type}Label: String`).join(' '), (id, code) => ({
      ...person(id),
      phone: codebook.mask('PHONE', phoneOf(id)),
      ...byType(
        (type) => `${type}Label`,
        () => LABELS[code],
      ),
    }));
    const query = `{ rows { id name phone ${TYPES.map((type) => `${type}Label`).join(' ')} } }`;
    return { baseline: { run: yoga(labelled, query) }, library: { run: yoga(coded, query, codebook) } };
  },
};
