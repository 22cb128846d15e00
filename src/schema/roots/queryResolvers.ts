import type { GraphQLResolveInfo } from 'graphql';
import { IndexedDictionary } from '../../dictionary/IndexedDictionary.js';
import { type DictionaryView, type ItemView, viewItem } from '../../dictionary/ItemView.js';
import { LIMITS } from '../../dictionary/limits.js';
import { checkLength, listItems } from '../../dictionary/listItems.js';
import { type Snapshot, typeNotFound } from '../../dictionary/Snapshot.js';
import type { DictionaryResolvers, QueryDictArgs, QueryResolvers } from '../../generated/types.js';
import { clientError, throwClientError, withClientErrors } from '../../request/clientError.js';
import type { Execution } from '../../request/Execution.js';
import type { Executions } from '../../request/Executions.js';
import { itemCost } from '../../request/itemCost.js';
import { CodebookError } from '../../shared/errors.js';
import { andThen } from '../../shared/maybePromise.js';

export function queryResolvers(executions: Executions): QueryResolvers {
  return {
    dict: (_, args, context, info) => dict(executions.of(context, info), args, info).catch(throwClientError),

    dicts: (_, { types, locale }, context, info) => {
      if (types.length > LIMITS.types) throwClientError(overLimit('types', LIMITS.types, 'entries'));
      const execution = executions.of(context, info);
      withClientErrors(() => execution.budget.spend('types', types.length * itemCost(execution, info)));
      // Executors treat an error in a list as that slot's own failure.
      return Promise.all(types.map((type) => whole(execution, type, locale, info).catch(clientError))) as Promise<
        DictionaryView[]
      >;
    },

    dictTypes: (_, __, context, info) => dictTypes(executions.of(context, info), info).catch(throwClientError),
  };
}

export const dictionaryResolvers: DictionaryResolvers = {
  items({ type, items, locales, charge }, { includeDisabled }, _, info) {
    charge(0, info);
    const listed = items.filter((item) => includeDisabled || item.enabled);
    charge(listed.length, info);
    return listed.map((item) => viewItem(type, item, locales, true));
  },
};

async function dict(execution: Execution, args: QueryDictArgs, info: GraphQLResolveInfo): Promise<ItemView[]> {
  const { type, search, codes, limit, offset } = args;
  if (search && search.length > LIMITS.text) throw overLimit('search', LIMITS.text, 'characters');
  if (codes && codes.length > LIMITS.codes) throw overLimit('codes', LIMITS.codes, 'entries');
  if ((limit ?? 0) > LIMITS.items) throw overLimit('limit', LIMITS.items, 'items');
  if ((limit ?? 0) < 0 || (offset ?? 0) < 0)
    throw new CodebookError('BAD_USER_INPUT', 'limit and offset cannot be negative.');
  const { budget } = execution;
  if (codes) budget.spend('codes', codes.length);
  const snapshot = await snapshotToList(execution, type, info);
  if (!snapshot.isLookup(type)) await snapshot.dictionary(type);
  budget.refuseIfSpent('items');
  const locales = snapshot.locales(args.locale);
  // Charge in the same tick as the listing, so that the next alias already finds the budget spent.
  return andThen(listItems(snapshot, type, args, budget), (items) => {
    budget.spend('items', items.length * itemCost(execution, info, snapshot.isLookup(type)));
    return items.map((item) => viewItem(type, item, locales, true));
  });
}

async function whole(
  execution: Execution,
  type: string,
  locale: string | null | undefined,
  info: GraphQLResolveInfo,
): Promise<DictionaryView> {
  const snapshot = await snapshotToList(execution, type, info);
  const { budget } = execution;
  const dictionary = snapshot.isLookup(type)
    ? new IndexedDictionary(type, undefined, await listItems(snapshot, type, { includeDisabled: true, locale }, budget))
    : (await snapshot.dictionary(type)).dictionary;
  const items = checkLength(type, dictionary.items);
  const charge: DictionaryView['charge'] = (count, itemsInfo) => {
    withClientErrors(() => budget.spend('items', count * itemCost(execution, itemsInfo, snapshot.isLookup(type))));
  };
  return { type, name: dictionary.name, version: dictionary.version, items, locales: snapshot.locales(locale), charge };
}

async function dictTypes(execution: Execution, info: GraphQLResolveInfo): ReturnType<Snapshot['types']> {
  const listings = await (await execution.snapshot()).types();
  const visible = await execution.memo(dictTypes, async () => {
    const answers = await Promise.all(listings.map(({ type }) => execution.mayList(type, info)));
    return listings.filter((_, index) => answers[index]);
  });
  execution.budget.spend('items', visible.length * itemCost(execution, info));
  return visible;
}

/** A hidden type looks like an unknown one. */
async function snapshotToList(execution: Execution, type: string, info: GraphQLResolveInfo): Promise<Snapshot> {
  if (!(await execution.mayList(type, info))) throw typeNotFound(type);
  return execution.snapshot();
}

function overLimit(argument: string, most: number, unit: string): CodebookError {
  return new CodebookError(
    'BAD_USER_INPUT',
    `"${argument}" is over its limit of ${most.toLocaleString('en')} ${unit}.`,
  );
}
