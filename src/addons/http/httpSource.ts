import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import type { Dictionary, Source, SourceScope } from '../../index.js';
import { get, readJson } from './fetchJson.js';
import { checkOptions, HEADERS_REMEDY, type HttpSourceOptions, parseHeaders } from './options.js';
import { Pauses } from './Pauses.js';
import { type PlannedRequest, planRequests } from './planRequests.js';

const CONCURRENT_REQUESTS = 4;

function isDictionaryList(value: unknown): value is Dictionary[] {
  return Array.isArray(value) && value.every((one) => typeof one?.type === 'string' && Array.isArray(one.items));
}

/** Keeps the types that were asked for, and joins the parts of each, so `map` may give one dictionary a row. */
function keepAsked(dictionaries: Dictionary[], types: string[]): Dictionary[] {
  return types.flatMap((type) => {
    const parts = dictionaries.filter((dictionary) => dictionary.type === type);
    return parts[0] ? [{ ...parts[0], items: parts.flatMap(({ items }) => items) }] : [];
  });
}

/**
 * A source that asks a dictionary service for many types in one GET request.
 *
 * @example
 * ```ts
 * import { createCodebook } from 'graphql-codebook';
 * import { httpSource } from 'graphql-codebook/http';
 *
 * const codebook = createCodebook({ sources: [httpSource({ url: 'https://example.com/dictionaries' })] });
 * ```
 */
export function httpSource<Body = unknown>(options: HttpSourceOptions<Body>): Source {
  checkOptions(options);
  const { map, timeout = 4000, maxBytes = 10 * 1024 * 1024 } = options;
  const known = options.types && new Set(options.types);
  const pauses = new Pauses();
  // With a function, each tenant may have a host or a token of its own, and so a rate limit of its own.
  const isPerTenant = typeof options.url === 'function' || typeof options.headers === 'function';

  async function headersFor(scope: SourceScope): Promise<Headers> {
    const headers = parseHeaders(
      typeof options.headers === 'function' ? await options.headers(scope) : options.headers,
    );
    if (!headers) throw new Error(`The \`headers\` function of httpSource gave no usable headers. ${HEADERS_REMEDY}.`);
    if (!headers.has('accept')) headers.set('accept', 'application/json');
    return headers;
  }

  async function mapBody(body: unknown, types: string[], scope: SourceScope): Promise<unknown> {
    try {
      return map ? await map(body as Body, types, scope) : body;
    } catch (cause) {
      throw new Error(`\`map\` threw: ${cause instanceof Error ? cause.message : inspect(cause)}`, { cause });
    }
  }

  async function ask({ url, types }: PlannedRequest, headers: Headers, scope: SourceScope, signal: AbortSignal) {
    try {
      const caller = isPerTenant ? String(scope.tenant ?? '') : '';
      pauses.refuseDuring(caller);
      const response = await get(url, headers, signal);
      pauses.note(caller, response);
      const body = await readJson(response, maxBytes);
      const dictionaries = await mapBody(body, types, scope);
      if (isDictionaryList(dictionaries)) return keepAsked(dictionaries, types);
      const got = inspect(dictionaries, { depth: 1, maxArrayLength: 2, breakLength: Infinity }).slice(0, 200);
      throw new Error(
        map
          ? `\`map\` gave ${got}. Return a list of { type, items }.`
          : `The response is ${got}, not a list of { type, items }. Give a \`map\` for the service's shape.`,
      );
    } catch (error) {
      const { message, cause } = error as Error;
      // The query may hold a token.
      throw new Error(`GET ${url.origin}${url.pathname}: ${message}`, cause === undefined ? undefined : { cause });
    }
  }

  async function askAll(queue: PlannedRequest[], scope: SourceScope, signal: AbortSignal): Promise<Dictionary[]> {
    const headers = await headersFor(scope);
    const dictionaries: Dictionary[] = [];
    async function work(): Promise<void> {
      for (let next = queue.shift(); next; next = queue.shift()) {
        dictionaries.push(...(await ask(next, headers, scope, signal)));
      }
    }
    await Promise.all(Array.from({ length: CONCURRENT_REQUESTS }, work));
    return dictionaries;
  }

  async function load(types: string[], scope: SourceScope): Promise<Dictionary[]> {
    const requests = planRequests(options, known ? types.filter((type) => known.has(type)) : types, scope);
    if (!requests[0]) return [];
    const { origin, pathname } = requests[0].url;
    const asked = requests.length === 1 ? `GET ${origin}${pathname}` : `${requests.length} requests to ${origin}`;
    const controller = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const timeLimit = new Promise<never>((_, reject) => {
      const message = `${asked}: No whole answer within ${timeout} ms. Check the service, or raise \`timeout\`.`;
      timer = setTimeout(() => reject(new Error(message)), timeout);
    });
    try {
      return await Promise.race([askAll(requests, scope, controller.signal), timeLimit]);
    } finally {
      clearTimeout(timer);
      controller.abort();
    }
  }

  return {
    name: options.name ?? `http-${createHash('sha256').update(String(options.url)).digest('hex').slice(0, 6)}`,
    ttl: options.ttl,
    reloadAhead: options.reloadAhead,
    shared: options.shared,
    load,
    list: known && (() => [...known].map((type) => ({ type }))),
  };
}
