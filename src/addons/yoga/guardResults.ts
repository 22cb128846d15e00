import {
  type DocumentNode,
  defaultFieldResolver,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  type GraphQLField,
  type GraphQLSchema,
} from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { SchemaPlan } from '../../addonApi.js';
import { findProtectedRoots, type ProtectedRoot } from './findProtectedRoots.js';

/** In the context: by name, the schema on which each root field's resolver ran. */
const RESOLVED: unique symbol = Symbol.for('graphql-codebook.resolvedRoots');
type Context = { [RESOLVED]?: Map<string, GraphQLSchema> };

/** In `extensions`, where a response cache stores it with the result. It is taken off before the result is sent. */
const CHECKED = 'codebookChecked';

/** A whole result, or a part of one under `@defer` in either format. */
interface Payload extends ExecutionResult {
  hasNext?: boolean;
  pending?: { id: string; path: unknown[] }[];
  incremental?: { id?: string; path?: unknown[]; subPath?: unknown[]; data?: ExecutionResult['data'] }[];
}

interface Outcome {
  result: unknown;
  setResult(result: never): void;
}

const witnessed = new WeakSet<object>();

/**
 * Refuses a result that holds a protected field, unless the applied schema's resolvers produced it.
 *
 * An executor that runs a root field's resolver runs those below it too, so only root fields are watched. `first` must
 * come before all other plugins, to see each result before a cache does, and `last` after them, to see the final schema.
 */
export function guardResults(
  apply: (schema: GraphQLSchema) => GraphQLSchema,
  planOf: (schema: GraphQLSchema) => SchemaPlan,
): { first: Required<Pick<Plugin, 'onExecute' | 'onSubscribe'>>; last: Plugin } {
  const known = new WeakMap<
    DocumentNode,
    Pick<ExecutionArgs, 'schema' | 'operationName'> & { roots: ProtectedRoot[] }
  >();

  function rootsOf({ document, operationName, schema: given }: ExecutionArgs): ProtectedRoot[] {
    const schema = apply(given);
    const earlier = known.get(document);
    if (earlier?.schema === schema && earlier.operationName === operationName) return earlier.roots;
    const roots = findProtectedRoots({ schema, document, operationName }, planOf(schema));
    known.set(document, { schema, operationName, roots });
    return roots;
  }

  function checker(args: ExecutionArgs, context: Context): (payload: Payload) => Payload {
    // A resolver may run an operation of its own with the same context.
    context[RESOLVED] ??= new Map();
    const resolved = context[RESOLVED];
    const rootIds = new Set<string | undefined>();
    let refusal: GraphQLError | undefined;

    return (payload) => {
      const roots = rootsOf(args);
      if (roots.length === 0 || payload.extensions?.[CHECKED]) return payload;
      for (const { id, path } of payload.pending ?? []) if (path.length === 0) rootIds.add(id);
      const deferred = payload.incremental?.filter(({ id, path, subPath }) =>
        path ? path.length === 0 : rootIds.has(id) && !subPath?.length,
      );
      const foreign = roots.find(({ key, field }) => {
        const schema = resolved.get(field.name);
        if (schema && apply(schema) === schema) return false;
        // A field whose arguments are at fault is null, though no resolver ran.
        const isAnswered = payload.errors ? payload.data?.[key] != null : payload.data?.[key] !== undefined;
        return isAnswered || deferred?.some(({ data }) => data?.[key] != null);
      });
      refusal ??= foreign && refusalOf(foreign);
      if (refusal) return { errors: [refusal], ...('hasNext' in payload && { hasNext: payload.hasNext }) };
      return { ...payload, extensions: { ...payload.extensions, [CHECKED]: true } };
    };
  }

  function prepare({ args }: { args: ExecutionArgs }): void {
    args.schema = apply(args.schema);
    for (const { field } of rootsOf(args)) witness(field);
  }

  return {
    first: {
      onExecute: ({ args, context }) => ({ onExecuteDone: mapPayloads(checker(args, context as Context)) }),
      onSubscribe({ args, context }) {
        const check = checker(args, context as Context);
        return { onSubscribeResult: mapPayloads((payload) => unmarked(check(payload))) };
      },
    },
    last: {
      onExecute(event) {
        prepare(event);
        return { onExecuteDone: mapPayloads(unmarked) };
      },
      onSubscribe: prepare,
      // Yoga's response cache answers before anything is executed.
      onResultProcess({ result, setResult }) {
        if (Array.isArray(result)) setResult(result.map(unmarked));
        else if (!(Symbol.asyncIterator in result)) setResult(unmarked(result));
      },
    },
  };
}

/** Has the field's resolver note that it ran. Checked for each operation, since a plugin may replace it in place. */
function witness(field: GraphQLField<unknown, unknown>): void {
  const { resolve = defaultFieldResolver } = field;
  if (witnessed.has(resolve)) return;
  field.resolve = (parent, args, context, info) => {
    if (!info.path.prev) (context as Context | undefined)?.[RESOLVED]?.set(field.name, info.schema);
    return resolve(parent, args, context, info);
  };
  witnessed.add(field.resolve);
}

function mapPayloads(map: (payload: Payload) => Payload) {
  const onNext = ({ result, setResult }: Outcome): void => setResult(map(result as Payload) as never);
  return (outcome: Outcome) => (Symbol.asyncIterator in (outcome.result as object) ? { onNext } : onNext(outcome));
}

function unmarked<Result extends ExecutionResult>(payload: Result): Result {
  if (!payload.extensions?.[CHECKED]) return payload;
  const { extensions: given, ...rest } = payload;
  const { [CHECKED]: _, ...extensions } = given;
  return (Object.keys(extensions).length > 0 ? { ...rest, extensions } : rest) as Result;
}

function refusalOf({ coordinate }: ProtectedRoot): GraphQLError {
  const message =
    `${coordinate} is protected, but another executor answered in place of the schema's resolvers, so the response ` +
    'is withheld. Serve a schema whose resolvers fetch the data, such as one from wrapSchema.';
  return new GraphQLError(message, { extensions: { code: 'MASK_FAILED' } });
}
