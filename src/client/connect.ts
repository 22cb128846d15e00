import { dictError } from './dictError.js';
import type { DictClientOptions, DictError, DictItem } from './types.js';

interface Row {
  code: string;
  label: string;
  enabled: boolean;
  isDefault: boolean;
  color: string | null;
  parent: { code: string } | null;
}

interface Answer {
  data?: { dict?: Row[] | null; dicts?: ({ items: Row[] } | null)[] } | null;
  errors?: { message: string; path?: unknown[]; extensions?: { code?: string } }[];
}

const ROW = '{code label enabled isDefault color parent{code}}';
const DICTS = `query CodebookDicts($types:[String!]!,$locale:String){dicts(types:$types,locale:$locale){items(includeDisabled:true)${ROW}}}`;
const DICT = `query CodebookDict($type:String!,$search:String,$codes:[String!],$parent:String,$rootsOnly:Boolean=false,$includeDisabled:Boolean=false,$locale:String,$limit:Int,$offset:Int){dict(type:$type,search:$search,codes:$codes,parent:$parent,rootsOnly:$rootsOnly,includeDisabled:$includeDisabled,locale:$locale,limit:$limit,offset:$offset)${ROW}}`;

/** The two root fields that the client reads. */
export function connect({ url, fetch: send, headers, timeout = 15_000 }: DictClientOptions) {
  async function post(query: string, variables: object): Promise<Answer> {
    if (!url) throw dictError('This dictionary is not in `dictionaries`, and there is no `url`.', 'DICT_NOT_FOUND');
    try {
      const all = new Headers(typeof headers === 'function' ? await headers() : headers);
      all.set('content-type', 'application/json');
      const response = await (send ?? fetch)(String(url), {
        method: 'POST',
        headers: all,
        body: JSON.stringify({ query, variables }),
        signal: AbortSignal.timeout(timeout),
      });
      const answer: Answer | undefined = await response.json().catch((error) => {
        if (error?.name !== 'SyntaxError') throw error;
      });
      if (answer?.data || answer?.errors?.[0]?.message) return answer;
      throw new Error(`status ${response.status}, and no GraphQL result`);
    } catch (cause) {
      throw dictError(`The request to ${url} failed: ${(cause as Error)?.message ?? cause}`, undefined, cause);
    }
  }

  return {
    /** One result per type, since a bad type fails alone. */
    async dicts(types: string[], locale?: string): Promise<(DictItem[] | DictError)[]> {
      const { data, errors } = await post(DICTS, { types, locale });
      return types.map((_, slot) => {
        const rows = data?.dicts?.[slot]?.items;
        return rows ? rows.map(toItem) : toError(errors?.find(({ path }) => path?.[1] === slot) ?? errors?.[0]);
      });
    },

    async dict(variables: object): Promise<DictItem[]> {
      const { data, errors } = await post(DICT, variables);
      if (!data?.dict) throw toError(errors?.[0]);
      return data.dict.map(toItem);
    },
  };
}

function toItem(row: Row): DictItem {
  return { ...row, value: row.code, color: row.color ?? undefined, parent: row.parent?.code };
}

function toError(error?: NonNullable<Answer['errors']>[number]): DictError {
  return dictError(error?.message ?? 'The server sent no dictionary.', error?.extensions?.code);
}
