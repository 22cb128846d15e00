import { makeExecutableSchema } from '@graphql-tools/schema';
import type { GraphQLSchema } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import maskdata from 'maskdata';
import type { Case } from './Case.js';
import { yoga } from './servers.js';

/** By mask: a row's value, and the bare way to mask values of just that shape. */
type Columns = Record<string, [make: (n: number) => string, bare: (value: string) => string]>;

const digits = (n: number, count: number): string => String(n * 7919).padStart(count, '31415926535');
const keep = (value: string, start: number, end = 0): string =>
  value.slice(0, start) + '*'.repeat(value.length - start - end) + value.slice(value.length - end);

const LATIN: Columns = {
  NAME: [
    (n) => `${['Ada', 'Émile', 'Grace'][n % 3]} ${['Lovelace', 'Zola'][n % 2]}`,
    (value) => `${keep(value.slice(0, value.indexOf(' ')), 1)} ${keep(value.slice(value.indexOf(' ') + 1), 1)}`,
  ],
  PHONE: [(n) => `+1 (415) 555-${digits(n, 8).slice(-4)}`, (value) => `${value.slice(0, 6)}*) ***${value.slice(12)}`],
  EMAIL: [(n) => `student${n}@example.com`, (value) => `${value[0]}****${value.slice(value.indexOf('@'))}`],
  BANK_CARD: [(n) => `4111${digits(n, 12)}`, (value) => keep(value, 0, 4)],
  ADDRESS: [(n) => `Oxford, High Street ${n}`, (value) => keep(value, 6)],
};

const CHINESE: Columns = {
  NAME: [(n) => `${'张王李赵'[n % 4]}${['三丰', '芳', '小明'][n % 3]}`, (value) => keep(value, 1)],
  PHONE: [(n) => `138${digits(n, 8)}`, (value) => keep(value, 3, 4)],
  ID_CARD: [(n) => `11010119${digits(n, 9)}X`, (value) => keep(value, 3, 4)],
  CAR_PLATE: [(n) => `苏D·${digits(n, 8).slice(-5)}`, (value) => keep(value, 4, 1)],
  ADDRESS: [(n) => `北京市海淀区马连洼街道${n}号`, (value) => keep(value, 6)],
};

const codebook = createCodebook();
const thousand = <T>(make: (n: number) => T): T[] => Array.from({ length: 1000 }, (_, n) => make(n));

type Row = Record<string, string>;

function inRows(name: string, columns: Columns): Case {
  const funcs = Object.keys(columns);
  const byFunc = <T>(make: (func: string, ...column: Columns[string]) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(columns).map(([func, column]) => [func, make(func, ...column)]));
  const schemaOf = (rows: object[], directive = (_func: string): string => '', Row = {}): GraphQLSchema => {
    const parsed = JSON.parse(JSON.stringify(rows));
    const fields = funcs.map((func) => `${func}: String ${directive(func)}`).join(' ');
    return makeExecutableSchema({
      typeDefs: [codebook.typeDefs, `type Query { rows: [Row!]! } type Row { id: ID! ${fields} }`],
      resolvers: { Query: { rows: async () => parsed }, Row },
    });
  };
  const query = `{ rows { id ${funcs.join(' ')} } }`;
  return {
    name,
    prepare() {
      const plain = thousand((id) => ({ id, ...byFunc((_, make) => make(id)) }));
      const masked = thousand((id) => ({ id, ...byFunc((func, make) => codebook.mask(func, make(id))) }));
      const bareResolvers = byFunc((func, _, bare) => (row: Row) => bare(row[func] as string));
      return {
        floor: { run: yoga(schemaOf(masked), query) },
        library: { run: yoga(codebook.apply(schemaOf(plain, (func) => `@mask(func: ${func})`)), query, codebook) },
        baseline: { run: yoga(schemaOf(plain, undefined, bareResolvers), query) },
      };
    },
  };
}

/** The options make maskdata's results the same as the library's. */
function againstMaskdata(func: string, make: (n: number) => string, theirs: (value: string) => string): Case {
  const values: string[] = JSON.parse(JSON.stringify(thousand(make)));
  return {
    name: `mask ${func} against maskdata`,
    prepare: () => ({
      baseline: { run: () => values.map((value) => theirs(value)).join() },
      library: { run: () => values.map((value) => codebook.mask(func, value)).join() },
    }),
  };
}

/** Linear time gives a ratio near 1, and quadratic time one near 100. */
function inLength(script: string, unit: string): Case {
  const repeated = (bytes: number): string => unit.repeat(Math.ceil(bytes / Buffer.byteLength(unit)));
  const maskAll = (value: string): unknown =>
    ['ALL', 'PHONE', 'NAME', 'EMAIL', 'ADDRESS', 'IP'].map((func) => codebook.mask(func, value));
  return {
    name: `1 MB of ${script} against 100 × 10 kB`,
    resultsDiffer: true,
    prepare() {
      const [short, long] = [repeated(10_000), repeated(1_000_000)];
      return { baseline: { run: () => Array(100).fill(short).map(maskAll) }, library: { run: () => maskAll(long) } };
    },
  };
}

const phone = { unmaskedStartDigits: 3, unmaskedEndDigits: 4 };
const email = { unmaskedStartCharactersBeforeAt: 1, unmaskedEndCharactersAfterAt: 100, maskAtTheRate: false };
const card = { unmaskedStartDigits: 0, unmaskedEndDigits: 4 };

export const maskCases: Case[] = [
  inRows('Five masks a row, Latin', LATIN),
  inRows('Five masks a row, Chinese', CHINESE),
  againstMaskdata(
    'PHONE',
    (n) => `138${digits(n, 8)}`,
    (value) => maskdata.maskPhone(value, phone),
  ),
  againstMaskdata(
    'EMAIL',
    (n) => `s${digits(n, 8).slice(-4)}@example.com`,
    (value) => maskdata.maskEmail2(value, email),
  ),
  againstMaskdata(
    'BANK_CARD',
    (n) => `4111${digits(n, 12)}`,
    (value) => maskdata.maskCard(value, card),
  ),
  inLength('ASCII', 'Ada 138-1234 '),
  inLength('emoji', '👩‍👩‍👧e\u0301 𠮷-'),
];
