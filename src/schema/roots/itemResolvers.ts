import { type GraphQLResolveInfo, locatedError, responsePathAsArray } from 'graphql';
import { CodebookError } from '../../diagnostics/errors.js';
import { attrOf } from '../../dictionary/itemValues.js';
import { listChildren } from '../../dictionary/listItems.js';
import type { CheckedItem } from '../../dictionary/readItem.js';
import type { Snapshot } from '../../dictionary/Snapshot.js';
import { parentOf, pathOf } from '../../dictionary/tree.js';
import { andThen, type MaybePromise, recover } from '../../utils/maybePromise.js';
import { budgetOf, itemCost } from '../execution/budgetOf.js';
import { clientError } from '../execution/clientError.js';
import type { Execution } from '../execution/Execution.js';
import type { Executions } from '../execution/Executions.js';
import type { DictItemResolvers } from '../generated/types.js';
import { type ItemView, viewItem } from '../ItemView.js';

type Relatives = (
  snapshot: Snapshot,
  type: string,
  item: CheckedItem,
  execution: Execution,
) => MaybePromise<CheckedItem[]>;

export function itemResolvers(executions: Executions): DictItemResolvers {
  function relatives(
    { origin }: ItemView,
    context: unknown,
    info: GraphQLResolveInfo,
    find: Relatives,
  ): Settles<ItemView[]> {
    if (!origin) return [];
    const { type, item, locales } = origin;
    const execution = executions.of(context, info);
    const budget = budgetOf(execution);
    // A listed item has paid for its parents. The way up from a label's item is free, if its selection is ordinary.
    const isPaid = find === parent && origin.isListed;
    const isFree = find !== children && !origin.isListed;
    const isLookup = execution.openSnapshot?.isLookup(type);
    const cost = isPaid ? 0 : isFree ? itemCost(execution, info) - 1 : itemCost(execution, info, isLookup);
    return recover(
      () => {
        if (cost > 0) budget.refuseIfSpent('items');
        const items = andThen(execution.snapshot(), (snapshot) => find(snapshot, type, item, execution));
        return andThen(items, (found) => {
          if (cost > 0) budget.spend('items', found.length * cost);
          return found.map((relative) => viewItem(type, relative, locales, true));
        });
      },
      (error) => {
        if (!budget.isRefusal(error)) throw clientError(error);
        // Every item of a level may be refused. Executors pass on an error that has a path, and make no more of them.
        throw execution.note(error, () =>
          locatedError(clientError(error), info.fieldNodes, responsePathAsArray(info.path)),
        );
      },
    ) as Settles<ItemView[]>;
  }

  const parent: Relatives = (snapshot, type, item) =>
    andThen(parentOf(snapshot, type, item), (found) => (found ? [found] : []));

  // Going down a tree lists it, which would be a way round `access`.
  const children: Relatives = (snapshot, type, { code }, execution) =>
    andThen(execution.mayList(type), (mayList) => {
      if (!mayList) throw new CodebookError('FORBIDDEN', `Listing children needs access to "${type}".`);
      return listChildren(snapshot, type, code, budgetOf(execution));
    });

  return {
    attr: (view, { name }) => {
      const value = attrOf(view, name);
      return value == null || typeof value === 'string' ? value : JSON.stringify(value);
    },
    parent: (view, _, context, info) =>
      andThen(relatives(view, context, info, parent), ([found]) => found) as Settles<ItemView | undefined>,
    children: (view, _, context, info) => relatives(view, context, info, children),
    path: (view, _, context, info) => (view.origin ? relatives(view, context, info, pathOf) : [view]),
  };
}

type Settles<T> = T | Promise<T>;
