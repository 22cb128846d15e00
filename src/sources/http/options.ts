import { inspect } from 'node:util';
import { collectMistakes } from '../../diagnostics/errors.js';
import type { SourceScope } from '../../dictionary/scope.js';
import type { Dictionary } from '../../dictionary/types.js';
import type { MaybePromise } from '../../utils/maybePromise.js';

export interface HttpSourceOptions<Body = unknown> {
  /** Gets `types=a&types=b` appended. A function builds the URL itself, and must encode the types. */
  url: string | URL | ((types: string[], scope: SourceScope) => string | URL);
  /** A function is called for each load, so it can renew a token or name the tenant. */
  headers?: HeadersInit | ((scope: SourceScope) => MaybePromise<HeadersInit>);
  /** Turns the service's JSON into dictionaries. Throw where the JSON reports an error. */
  map?: (body: Body, types: string[], scope: SourceScope) => MaybePromise<Dictionary[]>;
  /** The types that the service has. No others are asked for, and `dictTypes` lists these. */
  types?: string[];
  /** The query parameter that carries the tenant, or `false` if `url` or `headers` does. Default: `tenant`. */
  tenantParam?: string | false;
  /** All tenants get the same answer, so none is sent. */
  shared?: boolean;
  /** Clients see it. Default: `http-` and a short hash of `url`. */
  name?: string;
  /** Replaces `cache.ttl` for this source, in ms. */
  ttl?: number;
  /** The time limit for a whole load, in ms. Default: 4,000. */
  timeout?: number;
  /** The size limit for one response, after decompression. Default: 10 MiB. */
  maxBytes?: number;
}

const isName = (value: unknown) => typeof value === 'string' && value !== '';
const isCount = (value: unknown) => Number.isInteger(value) && Number(value) > 0 && Number(value) < 2 ** 31;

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

function remedyFor(key: string, value: unknown): string | false {
  switch (key) {
    case 'map':
      return typeof value !== 'function' && 'Give a function.';
    case 'types':
      return !(Array.isArray(value) && value.every(isName)) && 'Give a list of types.';
    case 'tenantParam':
      return !(value === false || isName(value)) && "Give a query parameter's name, or false.";
    case 'shared':
      return typeof value !== 'boolean' && 'Give true or false.';
    case 'name':
      return !isName(value) && 'Give text that is not empty.';
    case 'ttl':
      return !(typeof value === 'number' && value >= 0) && 'Give a number of milliseconds.';
    default:
      return !isCount(value) && 'Give a whole number from 1 to 2147483647.';
  }
}

const plainOptions = ['map', 'types', 'tenantParam', 'shared', 'name', 'ttl', 'timeout', 'maxBytes'];

export function checkOptions<Body>(options: HttpSourceOptions<Body>): void {
  collectMistakes((report) => {
    if (typeof options !== 'object' || options === null) {
      return report('httpSource.options', 'Give an object, as in httpSource({ url }).');
    }
    // These two may hold secrets, so their values stay out of the messages.
    const { url, headers, ...rest } = options;
    if (typeof url !== 'function' && !parseUrl(url)) report('httpSource.url', `${URL_REMEDY}.`);
    if (typeof headers !== 'function' && (!parseHeaders(headers) || Object.values(headers ?? {}).includes(undefined))) {
      report('httpSource.headers', `${HEADERS_REMEDY}.`);
    }
    for (const [key, value] of Object.entries(rest)) {
      if (!plainOptions.includes(key)) {
        report(`httpSource.${key}`, `There is no such option. Use one of url, headers, ${plainOptions.join(', ')}.`);
        continue;
      }
      const remedy = value !== undefined && remedyFor(key, value);
      if (remedy) report(`httpSource.${key}`, `Got ${inspect(value)}. ${remedy}`);
    }
    if (rest.tenantParam === false && !rest.shared && typeof url !== 'function' && typeof headers !== 'function') {
      report(
        'httpSource.tenantParam',
        'Nothing would tell the service the tenant. Send it from a `headers` or `url` function, or set `shared: true`.',
      );
    }
  });
}
