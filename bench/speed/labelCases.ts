import { makeExecutableSchema } from '@graphql-tools/schema';
import DataLoader from 'dataloader';
import { type CodebookOptions, createCodebook, type Item } from 'graphql-codebook';
import type { Case } from './Case.js';
import { apollo, jit, type Server, yoga } from './servers.js';

const TYPES = ['gender', 'status', 'grade', 'region', 'teacher'];
const LABELS = `id ${TYPES.map((type) => `${type}Label`).join(' ')}`;
const BOTH = `${LABELS} ${TYPES.join(' ')}`;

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
  const typeDefs = sdl((type) => `${type}: Int @dict(type: "${type}")`);
  const schema = codebook.createSchema({ typeDefs, resolvers: { Query } });

  const query = `{ rows { ${fields} } }`;
  return {
    floor: { run: server(floor, query) },
    library: { run: server(schema, query, codebook), before: () => provider === 'cold' && codebook.invalidate() },
    dataLoader: { run: server(usual, query) },
    baseline: { run: server(bare, query) },
    control: { run: server(bare, query) },
  };
}

const labelCase = (name: string, shape: Shape): Case => ({ name, prepare: () => contenders(shape) });

export const labelCases: Case[] = [
  labelCase('Warm, 20 rows', { rows: 20, fields: BOTH }),
  labelCase('Warm, 1,000 rows', { fields: BOTH }),
  labelCase('Warm, labels without their codes', {}),
  labelCase('Warm, on Apollo Server', { server: apollo }),
  labelCase('Warm, codes stored as text', { asCode: String }),
  labelCase('Warm, 10,000 rows', { rows: 10_000 }),
  labelCase('Warm, a dictionary of 100,000 items', { sizes: [2, 5, 12, 100_000, 200] }),
  labelCase('Cold dictionaries', { provider: 'cold' }),
  labelCase('Uncached lookups', { provider: 'lookups' }),
  labelCase('No annotated field selected', { fields: 'id name' }),
  labelCase('graphql-jit, warm', { server: jit }),
  labelCase('graphql-jit, uncached lookups', { server: jit, provider: 'lookups' }),
];
