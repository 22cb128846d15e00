import { makeExecutableSchema } from '@graphql-tools/schema';
import { type GraphQLSchema, isSchema } from 'graphql';
import { Snapshot } from '../dictionary/Snapshot.js';
import { StandaloneReader } from '../dictionary/StandaloneReader.js';
import { readTenant } from '../dictionary/scope.js';
import { maskValue } from '../mask/Masks.js';
import type { MaskOptions } from '../mask/types.js';
import { planSchema, usedTypes } from '../plan/planSchema.js';
import { describePlace, summarizePlaces } from '../plan/related/describeRelated.js';
import type { SchemaPlan } from '../plan/types.js';
import { textToIndex } from '../resolve/InputEnvelopes.js';
import type { Runtime } from '../resolve/types.js';
import { findReplaced } from '../resolve/watchResolvers.js';
import { applyCodebook } from '../schema/applyCodebook.js';
import { redact } from '../schema/redact.js';
import { CodebookBuildError, CodebookError, collectMistakes, type Mistake } from '../shared/errors.js';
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
  const { catalog, cipher, executions, emit, access, typeDefs, schemaOptions } = createParts(
    options as CodebookOptions,
  );
  // Not randomUUID, which Cloudflare Workers refuse outside a request.
  const id = Math.random().toString(36).slice(2);
  const runtime: Runtime = { executions, catalog, cipher };
  const reader = new StandaloneReader(catalog, options.limits);
  const plans = new WeakMap<GraphQLSchema, SchemaPlan>();
  const appliedTypes = new Set<string>();

  function planOf(schema: GraphQLSchema): SchemaPlan {
    const plan = plans.get(checked(schema)) ?? collectMistakes((report) => planSchema(schema, schemaOptions, report));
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
      // Ignore a failure: the cache has reported it, and repeats the invalidation when the store is back.
      changed: (type, scope) => invalidate(type, source.shared ? undefined : scope).catch(() => {}),
      failed: (error) => catalog.emit({ kind: 'sourceFault', source: source.name, types: [], error }),
    }),
  );

  const reminder = warnIfNeverApplied("A codebook's typeDefs");

  const warned = new Set<string>();
  const warningsOf = ({ warnings, unprotected }: SchemaPlan): Mistake[] => [
    ...warnings,
    ...(options.onEvent ? unprotected.map(describePlace) : summarizePlaces(unprotected)),
  ];

  function warn(warnings: Mistake[]): void {
    for (const { coordinate, message } of warnings) {
      warned.add(coordinate + message);
      emit({ kind: 'warning', coordinate, message });
    }
  }

  function apply(given: GraphQLSchema): GraphQLSchema {
    // Cancel first: if the schema has mistakes, the error says enough.
    reminder.cancel();
    decoratorReminder().cancel();
    const { schema, plan } = applyCodebook(checked(given), schemaOptions, runtime, id);
    warn(warningsOf(plan).filter(({ coordinate, message }) => !warned.has(coordinate + message)));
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
    codes: (type, query, scope) => reader.codes(type, query, scope),
    items: (type, scope) => reader.items(type, scope),
    invalidate,
    async preload(scope) {
      const snapshot = new Snapshot(catalog, scope);
      const types = new Set([...appliedTypes, ...(await snapshot.types()).map(({ type }) => type)]);
      await Promise.all([...types].map(async (type) => snapshot.isLookup(type) || snapshot.findDictionary(type)));
    },
    async verify(schema, scope) {
      warn([...warningsOf(planOf(schema)), ...findReplaced(schema)]);
      const mistakes = await findUnprovided(planOf(schema), new Snapshot(catalog, scope));
      if (mistakes.length > 0) throw new CodebookBuildError(mistakes);
    },
    stats: () => catalog.stats(),
    async close() {
      reminder.cancel();
      for (const stop of stops.splice(0)) stop?.();
      catalog.cache.close();
    },

    mask: ((func: string, value: unknown, maskOptions?: MaskOptions) =>
      maskValue(schemaOptions.masks.get(func, maskOptions), value)) as Codebook['mask'],
    redact: <T>(schema: GraphQLSchema, typeName: string, object: T) =>
      redact(schema, planOf(schema), typeName, object, cipher) as T,
    encrypt: (value, purpose) => cipher.encrypt(value, purpose),
    decrypt: (value, purpose) => cipher.decrypt(value, purpose),
    reencrypt: ((value, purpose) => cipher.reencrypt(value, purpose)) as Codebook['reencrypt'],
    blindIndex: (value, purpose) => cipher.blindIndex(textToIndex(value), purpose),
  };
  const internals: Internals = {
    options: options as CodebookOptions,
    catalog,
    reader,
    access,
    planOf,
    findWarnings(schema) {
      const { warnings, unprotected } = planOf(schema);
      return [...warnings, ...unprotected.map(describePlace), ...findReplaced(schema)];
    },
    readAfresh(plan, scope) {
      const uncached = { ...options, cache: { ...options.cache, store: undefined }, onEvent() {} };
      const { catalog } = createParts(uncached as CodebookOptions);
      for (const dictionary of plan.enumDictionaries) catalog.addEnumDictionary(dictionary);
      return new Snapshot(catalog, scope);
    },
    observeHidden(listener) {
      runtime.onHidden = listener;
      return () => delete runtime.onHidden;
    },
    startExecution: (context) => executions.outsideGraphQL(context),
  };
  return Object.assign(codebook, { [INTERNALS]: internals });
}

function checked(schema: GraphQLSchema): GraphQLSchema {
  if (isSchema(schema)) return schema;
  const message = 'It is not a GraphQLSchema. Build one first, and check that only one copy of graphql is installed.';
  throw new CodebookBuildError([{ coordinate: 'schema', message }]);
}
