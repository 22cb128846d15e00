import { toItem } from './toItem.js';
import type { DictClientOptions, DictError, DictItem, GraphQLAnswer } from './types.js';

interface Row extends Record<`a${number}`, string | null> {
  code: string;
  label: string;
  enabled: boolean;
  isDefault: boolean;
  color: string | null;
  enumValue?: string | null;
  parent: { code: string } | null;
}

interface Answer extends GraphQLAnswer {
  data?: (Record<`d${number}`, Row[] | null> & { dicts?: ({ version?: string; items?: Row[] } | null)[] }) | null;
}

/** What came for one type. */
export interface Result {
  items?: DictItem[];
  version?: string;
  error?: DictError;
}

/** What one request brought, by the position of the type in it. */
export type Results = (slot: number) => Result;

const SCALARS: Record<string, string> = { string: 'String', number: 'Int', boolean: 'Boolean' };

/** The GraphQL type of an argument's value. No list that the client sends is empty. */
const typeOf = (value: unknown): string => `${SCALARS[typeof value] ?? `[${typeOf((value as unknown[])[0])}]`}!`;

/** The two root fields that the client reads. Neither rejects: each slot has its own items or error. */
export function connect({ url, request, fetch: send, headers, attrs, timeout = 15_000 }: DictClientOptions) {
  const row = `code label enabled isDefault color parent{code}${attrs?.map((name, i) => `a${i}:attr(name:${JSON.stringify(name)})`) ?? ''}`;
  /** A server of version 0.2 has no such field, and a user's own field of that name may fail. */
  let enumValue = 'enumValue ';

  const fromRow = (row: Row) =>
    toItem({
      ...row,
      parent: row.parent?.code,
      attrs: attrs && Object.fromEntries(attrs.map((name, i) => [name, row[`a${i}`] as string | null])),
    });

  async function ask(query: string, variables: Record<string, unknown>): Promise<Results> {
    let answer: Answer | undefined;
    let status: number | undefined;
    let cause: Partial<DictError> | undefined;

    async function post(signal: AbortSignal) {
      if (!url) throw new Error('there is no `url`');
      const all = new Headers(typeof headers === 'function' ? await headers() : headers);
      all.set('content-type', 'application/json');
      const response = await (send ?? fetch)(String(url), {
        method: 'POST',
        headers: all,
        body: JSON.stringify({ query, variables }),
        signal,
      });
      status = response.status;
      return response.json().catch(() => {
        throw new Error(`status ${status}, and no GraphQL result`);
      });
    }

    try {
      answer = await new Promise<Answer>((resolve, reject) => {
        const signal = AbortSignal.timeout(timeout);
        signal.onabort = () => reject(signal.reason);
        (request?.(query, variables) ?? post(signal)).then(resolve, reject);
      });
    } catch (error) {
      cause = error as Error;
    }

    // Apollo Client tells of a refused query only by its status.
    if (query.includes('{enumValue ') && /enumValue\\?"|code 400/.test(JSON.stringify(answer?.errors) + cause)) {
      const results = await ask(query.replace('{enumValue ', '{'), variables);
      if (results(0).items) enumValue = '';
      return results;
    }

    return (slot) => {
      const { items = answer?.data?.[`d${slot}`], version } = answer?.data?.dicts?.[slot] ?? {};
      if (items || version) return { items: items?.map(fromRow), version };
      const error =
        answer?.errors?.find?.(({ path }) => path?.[1] === slot || path?.[0] === `d${slot}`) ?? answer?.errors?.[0];
      const message = cause
        ? `The request to ${url ?? 'the server'} failed: ${cause.message ?? cause}`
        : 'The server sent no dictionary.';
      return {
        error: Object.assign(new Error(error?.message ?? message, { cause }), {
          code: (error?.extensions?.code as string) ?? (url || request ? 'DICT_UNAVAILABLE' : 'DICT_NOT_FOUND'),
          status: status ?? cause?.status,
        }),
      };
    };
  }

  return {
    dicts: (types: string[], locale?: string, versionsOnly?: boolean) =>
      ask(
        `query CodebookDicts($types:[String!]!,$locale:String){dicts(types:$types,locale:$locale){version ${versionsOnly ? '' : `items(includeDisabled:true){${enumValue}${row}}`}}}`,
        { types, locale },
      ),

    /** Names only the arguments that are given, so a server that lacks the others still answers. */
    dict(calls: object[], locale?: string) {
      const variables: Record<string, unknown> = {};
      let declared = '';
      const fields = calls.map((call, slot) => {
        const given = Object.entries({ ...call, locale }).map(([name, value]) => {
          if (value == null) return '';
          const variable = name + (slot || '');
          variables[variable] = value;
          declared += `$${variable}:${typeOf(value)},`;
          return `${name}:$${variable}`;
        });
        return `d${slot}:dict(${given}){${row}}`;
      });
      return ask(`query CodebookDict(${declared}){${fields}}`, variables);
    },
  };
}
