import type { SourceScope } from '../../index.js';
import { type HttpSourceOptions, parseUrl, URL_REMEDY } from './options.js';

/** Common servers and proxies accept this much. */
const MAX_URL_LENGTH = 2000;
const MAX_TYPE_LENGTH = 200;

type UrlOptions = Pick<HttpSourceOptions, 'url' | 'tenantParam' | 'typesPerRequest'>;

export interface PlannedRequest {
  url: URL;
  types: string[];
}

function buildUrl({ url: base, tenantParam = 'tenant' }: UrlOptions, types: string[], scope: SourceScope): URL {
  const url = parseUrl(typeof base === 'function' ? base(types, scope) : base);
  if (!url) throw new Error(`The \`url\` function of httpSource gave no usable URL. ${URL_REMEDY}.`);
  const pairs = typeof base === 'function' ? [] : types.map((type) => `types=${encodeURIComponent(type)}`);
  if (scope.tenant !== undefined && tenantParam !== false) {
    // Servers differ on which of two values they take, so the scope's tenant must be the only one.
    if (url.searchParams.has(tenantParam)) url.searchParams.delete(tenantParam);
    pairs.push(`${encodeURIComponent(tenantParam)}=${encodeURIComponent(String(scope.tenant))}`);
  }
  url.search = [url.search, ...pairs].filter(Boolean).join('&');
  return url;
}

function split(options: UrlOptions, types: string[], scope: SourceScope): PlannedRequest[] {
  const url = buildUrl(options, types, scope);
  if (types.length === 1 || url.href.length <= MAX_URL_LENGTH) return [{ url, types }];
  const half = Math.ceil(types.length / 2);
  return [...split(options, types.slice(0, half), scope), ...split(options, types.slice(half), scope)];
}

/** A `url` function such as `([type]) => …` names one type, and the others would pass for types that do not exist. */
function namesOneType(options: UrlOptions, types: string[], scope: SourceScope): boolean {
  if (typeof options.url !== 'function' || types.length === 1) return false;
  const hrefOf = (some: string[]) => buildUrl(options, some, scope).href;
  const whole = hrefOf([...types]);
  const singles = types.map((type) => hrefOf([type]));
  return singles.includes(whole) && singles.some((href) => href !== whole);
}

/** Text that no service has as a type is left out, so that one client's junk cannot fail a load that others share. */
function isSendable(type: string): boolean {
  // In a path, "." and ".." would lead to another route, however they are encoded.
  return !/^\.{0,2}$/.test(type) && type.length <= MAX_TYPE_LENGTH && !/[\p{Cs}\p{Cc}]/u.test(type);
}

/** Spreads the types over URLs of a safe length, with no more in each than the service takes. */
export function planRequests(options: UrlOptions, types: string[], scope: SourceScope): PlannedRequest[] {
  const sendable = types.filter(isSendable);
  if (sendable.length === 0) return [];
  const size = options.typesPerRequest ?? (namesOneType(options, sendable, scope) ? 1 : sendable.length);
  const requests: PlannedRequest[] = [];
  for (let start = 0; start < sendable.length; start += size) {
    requests.push(...split(options, sendable.slice(start, start + size), scope));
  }
  return requests;
}
