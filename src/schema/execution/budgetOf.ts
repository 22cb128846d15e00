import { type FieldNode, type GraphQLResolveInfo, Kind, type SelectionSetNode } from 'graphql';
import { Budget } from '../../dictionary/Budget.js';
import type { Execution } from './Execution.js';

/** An item counts once for each so many fields that are selected on it, since aliases repeat a field without end. */
const FIELDS_PER_ITEM = 16;
/** The fields that may wait for a lookup count as several. */
const WIDTHS = new Map([
  ['parent', 4],
  ['children', 8],
  ['path', 8],
]);

export function budgetOf(execution: Execution): Budget {
  return execution.note(Budget, () => new Budget(execution.limits));
}

/** What each item that this field gives costs, with its parents: 1, for any ordinary selection. */
export function itemCost(execution: Execution, { fieldNodes, fragments }: GraphQLResolveInfo): number {
  const widths = execution.note(itemCost, () => new Map<FieldNode, number>());

  function widthBelow(node: FieldNode): number {
    let width = widths.get(node);
    if (width !== undefined) return width;
    width = 0;
    const sets = new Set<SelectionSetNode | undefined>([node.selectionSet]);
    for (const set of sets) {
      for (const selection of set?.selections ?? []) {
        if (selection.kind === Kind.INLINE_FRAGMENT) sets.add(selection.selectionSet);
        else if (selection.kind === Kind.FRAGMENT_SPREAD) sets.add(fragments[selection.name.value]?.selectionSet);
        else {
          const name = selection.name.value;
          width += (WIDTHS.get(name) ?? 1) + (name === 'parent' ? widthBelow(selection) : 0);
        }
      }
    }
    widths.set(node, width);
    return width;
  }

  // A resolver that another tool calls may get no nodes.
  const width = (fieldNodes ?? []).reduce((sum, node) => sum + widthBelow(node), 0);
  return Math.min(Math.ceil(width / FIELDS_PER_ITEM) || 1, Number.MAX_SAFE_INTEGER);
}
