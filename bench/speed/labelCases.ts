import { makeExecutableSchema } from '@graphql-tools/schema';
import DataLoader from 'dataloader';
import { type CodebookOptions, createCodebook, type Item } from 'graphql-codebook';
import type { Case } from './Case.js';
import { jit, type Server, yoga } from './servers.js';

const TYPES = ['gender', 'status', 'grade', 'region', 'teacher'];
const LABELS = `id ${TYPES.map((type) => `${type}Label`).join(' ')}`;

interface Shape {
  provider?: 'warm' | 'cold' | 'lookups';
  rows?: number;
  /** The size of each of the five dictionaries. */
  sizes?: number[];
  /** Makes a row's code from its number. */
  asCode?: (code: number) => string | number;
  fields?: string;
  server?: Server;
}

type Row = Record<string, string | number>;
type Context = { loaders?: Record<string, DataLoader<number, string | undefined>> };

const byType = <T>(make: (type: string, index: number) => T): Record<string, T> =>
  Object.fromEntries(TYPES.map((type, index) => [type, make(type, index)]));

const sdl = (declare: (type: string) => string): string =>
  `type Query { rows: [Row!]! } type Row { id: ID! name: String ${TYPES.map(declare).join(' ')} }`;

function contenders(shape: Shape): ReturnType<Case['prepare']> {
  const { provider = 'warm', rows: count = 1000, sizes = [2, 5, 12, 300, 200], fields = LABELS, server = yoga } = shape;
  const { asCode = Number } = shape;
  const items = byType((type, index) =>
    Array.from({ length: sizes[index] as number }, (_, code): Item => ({ code, label: `${type} ${code}` })),
  );
  const itemOf = (type: string, code: number): Item => items[type]?.[code] as Item;
  const rowsWith = (more: (type: string, code: number) => Row): Row[] =>
    Array.from({ length: count }, (_, id) => {
      const codes = TYPES.map((type, index) => [type, (id * 7919) % (sizes[index] as number)] as const);
      const pairs = codes.flatMap(([type, code]) => Object.entries({ [type]: asCode(code), ...more(type, code) }));
      // Parsed, so that every contender's rows have the fast layout that a driver's rows have.
      return JSON.parse(JSON.stringify({ id, name: `Student ${id}`, ...Object.fromEntries(pairs) }));
    });
  const coded = rowsWith(() => ({}));
  const labelled = rowsWith((type, code) => ({ [`${type}Label`]: itemOf(type, code).label }));

  const plain = sdl((type) => `${type}: Int ${type}Label: String`);
  const floor = makeExecutableSchema({ typeDefs: plain, resolvers: { Query: { rows: async () => labelled } } });

  const Query = { rows: async () => coded };
  const loadLabel = (type: string) => (row: Row, _: unknown, context: Context) => {
    context.loaders ??= byType((of) => new DataLoader(async (codes) => codes.map((code) => itemOf(of, code).label)));
    return context.loaders[type]?.load(row[type] as number);
  };
  const Row = Object.fromEntries(TYPES.map((type) => [`${type}Label`, loadLabel(type)]));
  const usual = makeExecutableSchema({ typeDefs: plain, resolvers: { Query, Row } });

  const mapLabel = (type: string) => {
    const labels = new Map(items[type]?.map(({ code, label }) => [asCode(code as number), label]));
    return (row: Row) => labels.get(row[type] as number);
  };
  const bare = makeExecutableSchema({
    typeDefs: sdl((type) => `${type}: Int ${type}Label(locale: String): String`),
    resolvers: { Query, Row: Object.fromEntries(TYPES.map((type) => [`${type}Label`, mapLabel(type)])) },
  });

  const options: CodebookOptions =
    provider === 'lookups'
      ? { lookups: byType((type) => ({ find: async (codes) => codes.map((code) => itemOf(type, Number(code))) })) }
      : { sources: [{ name: 'db', load: async (types) => types.map((type) => ({ type, items: items[type] ?? [] })) }] };
  const codebook = createCodebook(options);
  const typeDefs = [codebook.typeDefs, sdl((type) => `${type}: Int @dict(type: "${type}")`)];
  const schema = codebook.apply(makeExecutableSchema({ typeDefs, resolvers: { Query } }));

  const query = `{ rows { ${fields} } }`;
  return {
    floor: { run: server(floor, query) },
    library: { run: server(schema, query), before: () => provider === 'cold' && codebook.invalidate() },
    dataLoader: { run: server(usual, query) },
    bare: { run: server(bare, query) },
  };
}

const labelCase = (name: string, target: number | undefined, shape: Shape): Case => ({
  name,
  target,
  prepare: () => contenders(shape),
});

export const labelCases: Case[] = [
  {
    name: 'Noise: the floor against itself',
    prepare: () => ({ floor: contenders({}).floor, library: contenders({}).floor }),
  },
  labelCase('Warm dictionaries', 1.1, {}),
  labelCase('Warm, codes stored as text', 1.1, { asCode: String }),
  labelCase('Warm, codes beside labels', 1.1, { fields: `${LABELS} ${TYPES.join(' ')}` }),
  labelCase('Warm, 10,000 rows', 1.1, { rows: 10_000 }),
  labelCase('Warm, a dictionary of 100,000 items', 1.1, { sizes: [2, 5, 12, 100_000, 200] }),
  labelCase('Cold dictionaries', 1.5, { provider: 'cold' }),
  labelCase('Uncached lookups', 1.5, { provider: 'lookups' }),
  labelCase('No annotated field selected', 1.02, { fields: 'id name' }),
  labelCase('graphql-jit, warm', undefined, { server: jit }),
  labelCase('graphql-jit, uncached lookups', undefined, { server: jit, provider: 'lookups' }),
];
