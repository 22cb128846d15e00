import type { GraphQLResolveInfo } from 'graphql';
import type { Execution } from '../request/Execution.js';
import type { Executions } from '../request/Executions.js';
import { WiderSelection } from '../request/WiderSelection.js';
import { isSimple } from './readProperty.js';
import type { Translate } from './translate.js';
import type { Resolver } from './types.js';
import type { Wiring } from './Wiring.js';

/** How a field's result follows from one property of the row. */
export interface Shortcut {
  property: string;
  /** The fields that it reads on the way. The shortcut holds only while they have the resolvers that `apply` built. */
  siblings: [name: string, wiring: Wiring][];
  /** The result for a value of the property. */
  translate: Translate;
  /** The row comes from a gateway, whose resolver must convert any value that is not a string or a number. */
  isRelayed: boolean;
}

/** The fast path for a label: reads one property of the row, and looks it up in the dictionary's Map. */
export function warmLabel(resolve: Resolver, shortcut: Shortcut, executions: Executions): Resolver {
  const { property, siblings, translate, isRelayed } = shortcut;
  const slot = translate.labelSlot;
  /** The id of the execution for which `holds` was computed. The execution itself would keep its context alive. */
  let checked = -1;
  let holds = false;
  /** Whether any row has had the property. Until one has, the slow path runs, since it reports a misspelt `from`. */
  let hasSeenProperty = false;

  /**
   * Computes `holds` for this execution. Returns false if this first row must take the slow path anyway, for example so
   * that Apollo Server's plugins see the code field resolve.
   */
  function check(parent: unknown, { id }: Execution, info: GraphQLResolveInfo): boolean {
    const hadSeenProperty = hasSeenProperty;
    hasSeenProperty ||= property in Object(parent);
    if (!hasSeenProperty || !info.operation) return false;
    const fields = info.parentType.getFields();
    checked = id;
    holds =
      siblings.every(([name, wiring]) => !fields[name] || wiring.isFirst(fields[name].resolve)) &&
      !WiderSelection.of(info).keys.isRepurposed(property);
    return hadSeenProperty && siblings.every(([name, { first }]) => fields[name]?.resolve === first);
  }

  return (parent, args, context, info) => {
    const execution = executions.of(context, info);
    const isFast = (execution.id === checked || check(parent, execution, info)) && holds && parent != null;
    const code = isFast ? (parent as Record<string, unknown>)[property] : undefined;
    if (typeof code === 'number' || typeof code === 'string') {
      const item = slot === undefined ? undefined : execution.openSnapshot?.itemsAtHand(slot)?.find(code);
      return item !== undefined && item.labels === undefined ? item.label : translate(code, execution, args.locale);
    }
    const isSlow = !isFast || isRelayed || !isSimple(code);
    return isSlow ? resolve(parent, args, context, info) : translate(code, execution, args.locale);
  };
}
