import * as v from 'valibot';
import type { Dictionary, SourceScope } from '../../index.js';
import { checkShape, count, duration, flag, func, options, text, timeout } from '../../shared/checkShape.js';
import { collectMistakes } from '../../shared/errors.js';
import type { MaybePromise } from '../../shared/maybePromise.js';

/** Node's own types have no such global. */
type HeadersInit = NonNullable<RequestInit['headers']>;

export interface HttpSourceOptions<Body = unknown> {
  /** Gets `types=a&types=b` appended. A function builds the URL itself, and must encode the types. */
  url: string | URL | ((types: string[], scope: SourceScope) => string | URL);
  /** A function is called for each load, so it can renew a token or name the tenant. */
  headers?: HeadersInit | ((scope: SourceScope) => MaybePromise<HeadersInit>);
  /** Turns the service's JSON into dictionaries. Throw where the JSON reports an error. */
  map?: (body: Body, types: string[], scope: SourceScope) => MaybePromise<Dictionary[]>;
  /** The types that the service has. No others are asked for, and `dictTypes` lists these. */
  types?: string[];
  /** The most types in one request: 1 for a service with a route per type. Default: as many as fit in a URL. */
  typesPerRequest?: number;
  /** The query parameter that carries the tenant, or `false` if `url` or `headers` does. Default: `tenant`. */
  tenantParam?: string | false;
  /** All tenants get the same answer, so none is sent. */
  shared?: boolean;
  /** Clients see it. Default: `http-` and a short hash of `url`. */
  name?: string;
  /** Replaces `cache.ttl` for this source, in ms. */
  ttl?: number;
  /** `false` if only a request that waits for the service may call it. */
  reloadAhead?: boolean;
  /** The time limit for a whole load, in ms. Default: 4,000. */
  timeout?: number;
  /** The size limit for one response, after decompression. Default: 10 MiB. */
  maxBytes?: number;
}

/** An absolute http(s) URL that `fetch` accepts. */
export function parseUrl(value: unknown): URL | undefined {
  const url = URL.canParse(String(value)) ? new URL(String(value)) : undefined;
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password ? url : undefined;
}

/** `Headers` itself would put a bad value, which may be a token, in its error. */
export function parseHeaders(value: unknown): Headers | undefined {
  try {
    return new Headers(value as HeadersInit);
  } catch {
    return undefined;
  }
}

export const URL_REMEDY = 'Give a full http: or https: URL, with any user and password in `headers`';
export const HEADERS_REMEDY = 'Give header names with one line of Latin-1 text each';

const areHeaders = (value: unknown): boolean =>
  parseHeaders(value) !== undefined && !Object.values(value ?? {}).includes(undefined);

const shape = options(
  {
    url: v.custom((value) => typeof value === 'function' || parseUrl(value) !== undefined, `${URL_REMEDY}.`),
    headers: v.optional(v.custom((value) => typeof value === 'function' || areHeaders(value), `${HEADERS_REMEDY}.`)),
    map: v.optional(func),
    types: v.optional(v.array(text, 'Give a list of types.')),
    typesPerRequest: v.optional(count),
    tenantParam: v.optional(
      v.custom((value) => value === false || v.is(text, value), "Give a query parameter's name, or false."),
    ),
    shared: v.optional(flag),
    name: v.optional(text),
    ttl: v.optional(duration),
    reloadAhead: v.optional(flag),
    timeout: v.optional(timeout),
    maxBytes: v.optional(count),
  },
  { remedy: 'Give an object, as in httpSource({ url }).' },
);

export function checkOptions<Body>(given: HttpSourceOptions<Body>): void {
  collectMistakes((report) => {
    checkShape(shape, given, 'httpSource', report);
    const { url, headers, tenantParam, shared } = given ?? {};
    if (tenantParam === false && !shared && typeof url !== 'function' && typeof headers !== 'function') {
      report(
        'httpSource.tenantParam',
        'Nothing would tell the service the tenant. Send it from a `headers` or `url` function, or set `shared: true`.',
      );
    }
  });
}
