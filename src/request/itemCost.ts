import { type FieldNode, type GraphQLNamedType, type GraphQLResolveInfo, getNamedType } from 'graphql';
import type { Execution } from './Execution.js';

/** An item costs 1 for each 16 fields selected on it, since a client can repeat a field under any number of aliases. */
const FIELDS_PER_ITEM = 16;
/** The response repeats an alias for each item, so a long one counts as several fields. */
const CHARACTERS_PER_FIELD = 32;
/** How many fields `parent`, `children` and `path` each count as. On a lookup they need promises, which cost more. */
const RELATIVE_WIDTH = 2;
const LOOKUP_RELATIVE_WIDTH = 3 * FIELDS_PER_ITEM;
/**
 * For what may add an error for each item: a null variable in `attr` or in a condition, and `children` or `path` under
 * `parent`, where a refusal fails only that parent.
 */
const ERROR_WIDTH = 10 * FIELDS_PER_ITEM;
/** Each error repeats its path, so a long alias multiplies the cost of all below it. */
const CHARACTERS_PER_PATH = 256;

/** What each item that this field gives costs, with its parents. An ordinary selection of a dictionary costs 1. */
export function itemCost(
  execution: Execution,
  { fieldNodes, returnType, path }: GraphQLResolveInfo,
  isLookup = false,
): number {
  const known = execution.memo(itemCost, () => ({
    dictionary: new Map<FieldNode, number>(),
    lookup: new Map<FieldNode, number>(),
  }));
  const widths = isLookup ? known.lookup : known.dictionary;
  const { selections } = execution;
  const relativeWidth = isLookup ? LOOKUP_RELATIVE_WIDTH : RELATIVE_WIDTH;

  function widthBelow(above: FieldNode, type: GraphQLNamedType): number {
    let width = widths.get(above);
    if (width !== undefined) return width;
    width = 0;
    for (const { node } of selections.below(type, [above])) {
      const name = node.name.value;
      width += Math.floor((node.alias?.value.length ?? 0) / CHARACTERS_PER_FIELD);
      if (name === 'parent') width += relativeWidth + widthBelow(node, type) * repeats(node.alias?.value.length);
      else if (name === 'attr' && selections.argument(node, 'name') === null) width += ERROR_WIDTH;
      else if (name !== 'children' && name !== 'path') width += 1;
      else width += above.name.value === 'parent' ? ERROR_WIDTH : relativeWidth;
    }
    if (selections.hasNullCondition) width += ERROR_WIDTH;
    widths.set(above, width);
    return width;
  }

  // A resolver that another tool calls may get no nodes.
  const width = (fieldNodes ?? []).reduce((sum, node) => sum + widthBelow(node, getNamedType(returnType)), 0);
  const cost = (Math.ceil(width / FIELDS_PER_ITEM) || 1) * repeats(lengthOf(path));
  return Math.min(cost, Number.MAX_SAFE_INTEGER);
}

const repeats = (characters = 0): number => Math.ceil(characters / CHARACTERS_PER_PATH) || 1;

function lengthOf(path: GraphQLResolveInfo['path'] | undefined): number {
  let length = 0;
  for (let step = path; step; step = step.prev) length += String(step.key).length;
  return length;
}
