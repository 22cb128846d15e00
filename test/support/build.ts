import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql, parse, subscribe } from 'graphql';
import { createCodebook } from 'graphql-codebook';

export const gender = { 0: 'Female', 1: 'Male' };

export const plain = (value) => JSON.parse(JSON.stringify(value));

export const tick = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** A codebook applied to a small schema. `run` gives a result as JSON; `events` holds all that `onEvent` got. */
export function build(sdl, resolvers = {}, options = {}) {
  const events = [];
  const codebook = createCodebook({ onEvent: (event) => events.push(event), ...options });
  const original = makeExecutableSchema({ typeDefs: [codebook.typeDefs, sdl], resolvers });
  const schema = codebook.apply(original);
  return {
    codebook,
    original,
    schema,
    events,
    eventsOf: (kind) => events.filter((event) => event.kind === kind),
    run: async (source, args = {}) => plain(await graphql({ schema, source, ...args })),
    listen: (source, args = {}) => subscribe({ schema, document: parse(source), ...args }),
  };
}

/** A schema whose `rows` field lists objects of the type `Row`. */
export function buildRows(fields, rows, options = {}, resolvers = {}) {
  const sdl = `type Query { rows: [Row] } type Row { ${fields} }`;
  return build(sdl, { Query: { rows: () => rows }, Row: resolvers }, options);
}

/** Each error as `path: CODE`. */
export const faults = (result) =>
  (result.errors ?? []).map((error) => `${error.path.join('.')}: ${error.extensions?.code}`);

/** The mistakes that a build throws, as `coordinate: message`. */
export function mistakesOf(run) {
  try {
    run();
  } catch (error) {
    if (!error.mistakes) throw error;
    return error.mistakes.map(({ coordinate, message }) => `${coordinate}: ${message}`);
  }
  return [];
}

const asItems = (given) =>
  Array.isArray(given) ? given : Object.entries(given).map(([code, label]) => ({ code, label }));

/** A source over `data`, by type, that records its calls. It reads first and then waits for `hold`, like a slow query. */
export function memorySource(data, { name = 'db', ...rest } = {}) {
  const source = {
    name,
    data,
    calls: [],
    hold: undefined,
    fails: false,
    async load(types, scope) {
      source.calls.push([...types].sort());
      const from = typeof source.data === 'function' ? source.data(scope) : source.data;
      const found = types.filter((type) => Object.hasOwn(from, type));
      const answer = structuredClone(found.map((type) => ({ type, items: asItems(from[type]) })));
      await source.hold;
      if (source.fails) throw new Error('select * from secret_table failed');
      return answer;
    },
    ...rest,
  };
  return source;
}

/** A lookup over `items` that answers in reverse order and records its calls. */
export function memoryLookup(items, rest = {}) {
  const lookup = {
    items,
    calls: [],
    async find(codes) {
      lookup.calls.push([...codes].sort());
      return lookup.items.filter((item) => codes.includes(String(item.code))).reverse();
    },
    ...rest,
  };
  return lookup;
}

export function deferred() {
  let resolve: (value?: unknown) => void = () => {};
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
