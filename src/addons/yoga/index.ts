import type { IncomingHttpHeaders } from 'node:http';
import { GraphQLSchema } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { internalsOf, REQUEST_LOCALE } from '../../addonApi.js';
import type { Codebook } from '../../index.js';
import { guardResults } from './guardResults.js';

/**
 * Applies the codebook to Yoga's schema after every other plugin has changed it, and refuses to send a protected field
 * that another executor produced. It takes the locale from `Accept-Language` where `scope` gives none, and closes the
 * codebook when the server is disposed.
 *
 * @example
 * ```ts
 * import { createCodebook } from 'graphql-codebook';
 * import { useCodebook } from 'graphql-codebook/yoga';
 * import { createYoga } from 'graphql-yoga';
 *
 * const codebook = createCodebook({ dictionaries: { gender: { 0: 'Female', 1: 'Male' } } });
 * const schema = codebook.createSchema({ typeDefs: 'type Query { gender: Int @dict(type: "gender") }' });
 * export const yoga = createYoga({ schema, plugins: [useCodebook(codebook)] });
 * ```
 */
export function useCodebook(codebook: Codebook): Plugin {
  const { planOf } = internalsOf(codebook);
  const applied = new WeakMap<GraphQLSchema, GraphQLSchema>();
  let depth = 0;

  function apply(given: GraphQLSchema): GraphQLSchema {
    let schema = applied.get(given);
    if (!schema) {
      schema = codebook.apply(given);
      applied.set(given, schema).set(schema, schema);
    }
    return schema;
  }

  return {
    onPluginInit({ plugins }) {
      const { first, last } = guardResults(apply, planOf);
      // Yoga's first plugin sets its engine. It is joined, not displaced, because Envelop knows plugins by position.
      const [engine] = plugins;
      plugins[0] = {
        ...engine,
        onExecute(event) {
          engine?.onExecute?.(event);
          return first.onExecute(event);
        },
        onSubscribe(event) {
          engine?.onSubscribe?.(event);
          return first.onSubscribe(event);
        },
      };
      plugins.push(last);
    },
    onSchemaChange({ schema, replaceSchema }) {
      // A plugin may answer each new schema with a copy. Its last copy is applied when an operation runs.
      if (!schema || depth > 1) return;
      depth += 1;
      try {
        replaceSchema(apply(schema));
      } catch (error) {
        // Yoga has taken the schema already, and would serve it from the next request on, with no masks.
        replaceSchema(new GraphQLSchema({}));
        throw error;
      } finally {
        depth -= 1;
      }
    },
    onContextBuilding({ context, extendContext }) {
      extendContext({ [REQUEST_LOCALE]: preferredLocale(acceptLanguageOf(context)) } as object);
    },
    onResponse({ response }) {
      try {
        if (!/accept-language/i.test(response.headers.get('vary') ?? ''))
          response.headers.append('vary', 'Accept-Language');
      } catch {
        // The headers of a redirect, or of a response that a plugin fetched, cannot change. Neither holds labels.
      }
    },
    onDispose: () => codebook.close(),
  };
}

interface AnyRequest {
  headers?: Headers | IncomingHttpHeaders;
}

/** The request is Fetch's over HTTP. Over WebSocket it is the handshake, from Node.js, under one of several names. */
function acceptLanguageOf(context: { request?: AnyRequest; req?: AnyRequest; extra?: { request?: AnyRequest } }) {
  const headers = context.request?.headers ?? context.req?.headers ?? context.extra?.request?.headers;
  return typeof headers?.get === 'function'
    ? headers.get('accept-language')
    : (headers as IncomingHttpHeaders | undefined)?.['accept-language'];
}

/** Only the first choice counts: an item's plain label has no tag, so a second choice would wrongly outrank it. */
function preferredLocale(header: string | null | undefined): string | undefined {
  let best: { tag: string; weight: number } | undefined;
  for (const entry of header?.split(',') ?? []) {
    const [tag = '', ...parameters] = entry.split(';').map((part) => part.trim());
    const weight = Number(parameters.find((parameter) => /^q=/i.test(parameter))?.slice(2) ?? 1);
    if (/^[a-z][\w-]*$/i.test(tag) && weight > (best?.weight ?? 0)) best = { tag, weight };
  }
  return best?.tag;
}
