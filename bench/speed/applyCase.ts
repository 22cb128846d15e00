import { makeExecutableSchema } from '@graphql-tools/schema';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { createCodebook } from 'graphql-codebook';
import type { Case } from './Case.js';

const TYPES = 2000;

/** Every type has eight fields, among them a `@dict` and a `@mask`, and leads to the next. */
export const applyCase: Case = {
  name: 'apply on 2,000 types against an identity mapSchema',
  resultsDiffer: true,
  prepare() {
    const codebook = createCodebook();
    const types = Array.from(
      { length: TYPES },
      (_, n) => `type T${n} {
        id: ID! name: String note: String count(after: String): Int createdAt: String next: [T${(n + 1) % TYPES}!]
        status: Int @dict(type: "status${n % 50}") phone: String @mask(func: PHONE)
      }`,
    );
    const schema = makeExecutableSchema({ typeDefs: [codebook.typeDefs, 'type Query { first: T0 }', ...types] });
    return {
      baseline: { run: () => mapSchema(schema, { [MapperKind.OBJECT_FIELD]: (field) => field }) },
      library: { run: () => codebook.apply(schema) },
    };
  },
};
