import { CodebookError } from '../../diagnostics/errors.js';
import { IndexedDictionary } from '../../dictionary/IndexedDictionary.js';
import { LIMITS } from '../../dictionary/limits.js';
import { checkLength, listItems } from '../../dictionary/listItems.js';
import { type Snapshot, typeNotFound } from '../../dictionary/Snapshot.js';
import { clientError, throwClientError } from '../execution/clientError.js';
import type { Execution } from '../execution/Execution.js';
import type { Executions } from '../execution/Executions.js';
import type { DictionaryResolvers, QueryDictArgs, QueryResolvers } from '../generated/types.js';
import { type DictionaryView, type ItemView, viewItem } from '../ItemView.js';

export function queryResolvers(executions: Executions): QueryResolvers {
  return {
    dict: (_, args, context, info) => dict(executions.of(context, info), args).catch(throwClientError),

    dicts: (_, { types, locale }, context, info) => {
      if (types.length > LIMITS.types) throwClientError(overLimit('types', LIMITS.types, 'entries'));
      const execution = executions.of(context, info);
      // Executors treat an error in a list as that slot's own failure.
      return Promise.all(types.map((type) => whole(execution, type, locale).catch(clientError))) as Promise<
        DictionaryView[]
      >;
    },

    dictTypes: (_, __, context, info) => dictTypes(executions.of(context, info)).catch(throwClientError),
  };
}

export const dictionaryResolvers: DictionaryResolvers = {
  items: ({ type, items, locales }, { includeDisabled }) =>
    items.filter((item) => includeDisabled || item.enabled).map((item) => viewItem(type, item, locales)),
};

async function dict(execution: Execution, args: QueryDictArgs): Promise<ItemView[]> {
  const { type, search, codes, limit, offset } = args;
  if (search && search.length > LIMITS.text) throw overLimit('search', LIMITS.text, 'characters');
  if (codes && codes.length > LIMITS.codes) throw overLimit('codes', LIMITS.codes, 'entries');
  if ((limit ?? 0) > LIMITS.items) throw overLimit('limit', LIMITS.items, 'items');
  if ((limit ?? 0) < 0 || (offset ?? 0) < 0)
    throw new CodebookError('BAD_USER_INPUT', 'limit and offset cannot be negative.');
  const snapshot = await snapshotToList(execution, type);
  const locales = snapshot.locales(args.locale);
  return (await listItems(snapshot, type, args)).map((item) => viewItem(type, item, locales));
}

async function whole(execution: Execution, type: string, locale: string | null | undefined): Promise<DictionaryView> {
  const snapshot = await snapshotToList(execution, type);
  const dictionary = snapshot.isLookup(type)
    ? new IndexedDictionary(type, undefined, await listItems(snapshot, type, { includeDisabled: true, locale }))
    : (await snapshot.dictionary(type)).dictionary;
  const items = checkLength(type, dictionary.items);
  return { type, name: dictionary.name, version: dictionary.version, items, locales: snapshot.locales(locale) };
}

async function dictTypes(execution: Execution): ReturnType<Snapshot['types']> {
  const listings = await (await execution.snapshot()).types();
  const visible = await Promise.all(listings.map(({ type }) => execution.mayList(type)));
  return listings.filter((_, index) => visible[index]);
}

/** A hidden type looks like an unknown one. */
async function snapshotToList(execution: Execution, type: string): Promise<Snapshot> {
  if (!(await execution.mayList(type))) throw typeNotFound(type);
  return execution.snapshot();
}

function overLimit(argument: string, most: number, unit: string): CodebookError {
  return new CodebookError(
    'BAD_USER_INPUT',
    `"${argument}" is over its limit of ${most.toLocaleString('en')} ${unit}.`,
  );
}
