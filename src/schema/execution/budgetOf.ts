import { type FieldNode, type GraphQLResolveInfo, Kind, type SelectionSetNode } from 'graphql';
import { Budget } from '../../dictionary/Budget.js';
import type { Execution } from './Execution.js';

/** An item counts once for each so many fields that are selected on it, since aliases repeat a field without end. */
const FIELDS_PER_ITEM = 16;
/** What `parent`, `children` and `path` count as. On a lookup each may wait, and a promise takes far more memory. */
const RELATIVE_WIDTH = 2;
const LOOKUP_RELATIVE_WIDTH = 3 * FIELDS_PER_ITEM;
/** A list that is refused below a parent fails only that parent, so each item may add an error to the response. */
const PARENTS_LIST_WIDTH = 10 * FIELDS_PER_ITEM;

export function budgetOf(execution: Execution): Budget {
  return execution.note(Budget, () => new Budget(execution.limits));
}

/** What each item that this field gives costs, with its parents. An ordinary selection of a dictionary costs 1. */
export function itemCost(
  execution: Execution,
  { fieldNodes, fragments }: GraphQLResolveInfo,
  isLookup = false,
): number {
  const known = execution.note(itemCost, () => ({
    dictionary: new Map<FieldNode, number>(),
    lookup: new Map<FieldNode, number>(),
  }));
  const widths = isLookup ? known.lookup : known.dictionary;
  const relativeWidth = isLookup ? LOOKUP_RELATIVE_WIDTH : RELATIVE_WIDTH;

  function widthOf(node: FieldNode, above: FieldNode): number {
    const name = node.name.value;
    if (name === 'parent') return relativeWidth + widthBelow(node);
    if (name !== 'children' && name !== 'path') return 1;
    return above.name.value === 'parent' ? PARENTS_LIST_WIDTH : relativeWidth;
  }

  function widthBelow(node: FieldNode): number {
    let width = widths.get(node);
    if (width !== undefined) return width;
    width = 0;
    const sets = new Set<SelectionSetNode | undefined>([node.selectionSet]);
    for (const set of sets) {
      for (const selection of set?.selections ?? []) {
        if (selection.kind === Kind.INLINE_FRAGMENT) sets.add(selection.selectionSet);
        else if (selection.kind === Kind.FRAGMENT_SPREAD) sets.add(fragments[selection.name.value]?.selectionSet);
        else width += widthOf(selection, node);
      }
    }
    widths.set(node, width);
    return width;
  }

  // A resolver that another tool calls may get no nodes.
  const width = (fieldNodes ?? []).reduce((sum, node) => sum + widthBelow(node), 0);
  return Math.min(Math.ceil(width / FIELDS_PER_ITEM) || 1, Number.MAX_SAFE_INTEGER);
}
