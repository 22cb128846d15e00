import { type GraphQLResolveInfo, locatedError, responsePathAsArray } from 'graphql';
import { type ItemView, viewItem } from '../../dictionary/ItemView.js';
import { attrOf } from '../../dictionary/itemValues.js';
import { listChildren } from '../../dictionary/listItems.js';
import type { CheckedItem } from '../../dictionary/readItem.js';
import type { Snapshot } from '../../dictionary/Snapshot.js';
import { parentOf, pathOf } from '../../dictionary/tree.js';
import type { DictItemResolvers } from '../../generated/types.js';
import { clientError } from '../../request/clientError.js';
import type { Execution } from '../../request/Execution.js';
import type { Executions } from '../../request/Executions.js';
import { itemCost } from '../../request/itemCost.js';
import { CodebookError } from '../../shared/errors.js';
import { andThen, type MaybePromise, recover } from '../../shared/maybePromise.js';
import type { EnumValues } from './EnumValues.js';

type Relatives = (
  snapshot: Snapshot,
  type: string,
  item: CheckedItem,
  execution: Execution,
  info: GraphQLResolveInfo,
) => MaybePromise<CheckedItem[]>;

export function itemResolvers(executions: Executions, enumValues: EnumValues): DictItemResolvers {
  function relatives(
    { origin }: ItemView,
    context: unknown,
    info: GraphQLResolveInfo,
    find: Relatives,
  ): Settles<ItemView[]> {
    if (!origin) return [];
    const { type, item, locales } = origin;
    const execution = executions.of(context, info);
    const { budget } = execution;
    // A listed item's cost already includes its parents. From a label's item, going up is free unless the selection is
    // wide.
    const isPaid = find === parent && origin.isListed;
    const isFree = find !== children && !origin.isListed;
    const isLookup = execution.openSnapshot?.isLookup(type);
    const cost = isPaid ? 0 : isFree ? itemCost(execution, info) - 1 : itemCost(execution, info, isLookup);
    return recover(
      () => {
        if (cost > 0) budget.refuseIfSpent('items');
        const items = andThen(execution.snapshot(), (snapshot) => find(snapshot, type, item, execution, info));
        return andThen(items, (found) => {
          if (cost > 0) budget.spend('items', found.length * cost);
          return found.map((relative) => viewItem(type, relative, locales, true));
        });
      },
      (error) => {
        if (!budget.isRefusal(error)) throw clientError(error);
        // Thousands of items may be refused. Share one located error, which executors use as it is, instead of one
        // each.
        throw execution.memo(error, () =>
          locatedError(clientError(error), info.fieldNodes, responsePathAsArray(info.path)),
        );
      },
    ) as Settles<ItemView[]>;
  }

  const parent: Relatives = (snapshot, type, item) =>
    andThen(parentOf(snapshot, type, item), (found) => (found ? [found] : []));

  // Going down a tree lists it, which would be a way round `access`.
  const children: Relatives = (snapshot, type, { code }, execution, info) =>
    andThen(execution.mayList(type, info), (mayList) => {
      if (!mayList) throw new CodebookError('FORBIDDEN', `Listing children needs access to "${type}".`);
      return listChildren(snapshot, type, code, execution.budget);
    });

  return {
    attr: (view, { name }) => {
      const value = attrOf(view, name);
      return value == null || typeof value === 'string' ? value : JSON.stringify(value);
    },
    enumValue: (view, _, __, { schema }) =>
      view.origin ? enumValues.nameOf(schema, view.origin.type, view.code) : view.enumValue,
    parent: (view, _, context, info) =>
      andThen(relatives(view, context, info, parent), ([found]) => found) as Settles<ItemView | undefined>,
    children: (view, _, context, info) => relatives(view, context, info, children),
    path: (view, _, context, info) => (view.origin ? relatives(view, context, info, pathOf) : [view]),
  };
}

type Settles<T> = T | Promise<T>;
