import { randomUUID } from 'node:crypto';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { type GraphQLSchema, isSchema } from 'graphql';
import { CodebookBuildError, CodebookError, collectMistakes, type Mistake } from '../diagnostics/errors.js';
import { Snapshot } from '../dictionary/Snapshot.js';
import { StandaloneReader } from '../dictionary/StandaloneReader.js';
import { readTenant } from '../dictionary/scope.js';
import { maskValue } from '../mask/Masks.js';
import type { MaskOptions } from '../mask/types.js';
import { applyCodebook } from '../schema/applyCodebook.js';
import { planSchema, usedTypes } from '../schema/plan/planSchema.js';
import type { SchemaPlan } from '../schema/plan/types.js';
import { redact } from '../schema/redact.js';
import { findReplaced } from '../schema/wiring/watchResolvers.js';
import type { Codebook } from './Codebook.js';
import { createParts } from './createParts.js';
import { findUnprovided } from './findUnprovided.js';
import { INTERNALS, type Internals } from './internals.js';
import type { CodebookOptions } from './options.js';
import { decoratorReminder, warnIfNeverApplied } from './warnIfNeverApplied.js';

/**
 * Creates a codebook. Throws a `CodebookBuildError` with every mistake in the options.
 *
 * @example
 * ```ts
 * import { createCodebook } from 'graphql-codebook';
 *
 * const codebook = createCodebook({ dictionaries: { gender: { 0: 'Female', 1: 'Male' } } });
 * export const schema = codebook.createSchema({ typeDefs: 'type Query { gender: Int @dict(type: "gender") }' });
 * ```
 */
// biome-ignore lint/suspicious/noExplicitAny: as in graphql-js, a context that the user leaves untyped is unchecked.
export function createCodebook<Context = any>(options: CodebookOptions<Context> = {}): Codebook {
  const { catalog, cipher, executions, emit, access, typeDefs, vocabulary } = createParts(options as CodebookOptions);
  const id = randomUUID();
  const reader = new StandaloneReader(catalog);
  const plans = new WeakMap<GraphQLSchema, SchemaPlan>();
  const appliedTypes = new Set<string>();

  function planOf(schema: GraphQLSchema): SchemaPlan {
    const plan = plans.get(checked(schema)) ?? collectMistakes((report) => planSchema(schema, vocabulary, report));
    plans.set(schema, plan);
    return plan;
  }

  const invalidate: Codebook['invalidate'] = async (type, scope) => {
    if (type != null && typeof type !== 'string')
      throw new TypeError('invalidate takes one type, as a string, or none.');
    if (scope != null && typeof scope !== 'object') throw new TypeError('invalidate takes the tenant as { tenant }.');
    reader.forget();
    await catalog.cache.invalidate(type ?? undefined, readTenant(scope?.tenant)?.toString()).catch((cause) => {
      const message = 'This instance is cleared, but the cache store could not be told, so others may not be yet.';
      throw new CodebookError('DICT_UNAVAILABLE', message, { cause });
    });
  };

  const stops = (options.sources ?? []).map((source) =>
    source.watch?.({
      // The store has reported its fault, and is told again when it is back.
      changed: (type, scope) => invalidate(type, source.shared ? undefined : scope).catch(() => {}),
      failed: (error) => emit({ kind: 'sourceFault', source: source.name, types: [], error }),
    }),
  );

  const reminder = warnIfNeverApplied("A codebook's typeDefs");

  const warned = new Set<string>();
  const findWarnings = (schema: GraphQLSchema): Mistake[] => [...planOf(schema).nearMisses, ...findReplaced(schema)];

  function warn(warnings: Mistake[]): void {
    for (const { coordinate, message } of warnings) {
      warned.add(coordinate + message);
      emit({ kind: 'warning', coordinate, message });
    }
  }

  function apply(given: GraphQLSchema): GraphQLSchema {
    // A schema with mistakes is refused aloud, so it needs no reminder either.
    reminder.cancel();
    decoratorReminder().cancel();
    const { schema, plan } = applyCodebook(checked(given), vocabulary, { executions, catalog, cipher }, id);
    warn(plan.nearMisses.filter(({ coordinate, message }) => !warned.has(coordinate + message)));
    for (const type of usedTypes(plan).keys()) appliedTypes.add(type);
    return schema;
  }

  const codebook: Codebook = {
    get typeDefs() {
      reminder.used();
      return typeDefs;
    },
    apply,
    createSchema: (definition) =>
      apply(makeExecutableSchema({ ...definition, typeDefs: [typeDefs, definition.typeDefs] })),

    label: (type, code, scope) => reader.label(type, code, scope),
    code: (type, label, scope) => reader.code(type, label, scope),
    items: (type, scope) => reader.items(type, scope),
    invalidate,
    async preload(scope) {
      const snapshot = new Snapshot(catalog, scope);
      const types = new Set([...appliedTypes, ...(await snapshot.types()).map(({ type }) => type)]);
      await Promise.all([...types].map(async (type) => snapshot.isLookup(type) || snapshot.findDictionary(type)));
    },
    async verify(schema, scope) {
      warn(findWarnings(schema));
      const mistakes = await findUnprovided(planOf(schema), new Snapshot(catalog, scope));
      if (mistakes.length > 0) throw new CodebookBuildError(mistakes);
    },
    async close() {
      reminder.cancel();
      for (const stop of stops.splice(0)) stop?.();
      catalog.close();
    },

    mask: ((func: string, value: unknown, maskOptions?: MaskOptions) =>
      maskValue(vocabulary.masks.get(func, maskOptions), value)) as Codebook['mask'],
    redact: <T>(schema: GraphQLSchema, typeName: string, object: T) =>
      redact(schema, planOf(schema), typeName, object, cipher) as T,
    encrypt: (value, purpose) => cipher.encrypt(value, purpose),
    decrypt: (value, purpose) => cipher.decrypt(value, purpose),
    reencrypt: ((value, purpose) => cipher.reencrypt(value, purpose)) as Codebook['reencrypt'],
    blindIndex: (value, purpose) => cipher.blindIndex(value, purpose),
  };
  const internals: Internals = {
    options: options as CodebookOptions,
    catalog,
    reader,
    access,
    planOf,
    findWarnings,
    startExecution: (context) => executions.outsideGraphQL(context),
  };
  return Object.assign(codebook, { [INTERNALS]: internals });
}

function checked(schema: GraphQLSchema): GraphQLSchema {
  if (isSchema(schema)) return schema;
  const message = 'It is not a GraphQLSchema. Build one first, and check that only one copy of graphql is installed.';
  throw new CodebookBuildError([{ coordinate: 'schema', message }]);
}
