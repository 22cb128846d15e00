import { type GraphQLResolveInfo, getArgumentValues, getNamedType } from 'graphql';
import { isForbidden } from '../plan/typeShape.js';
import type { Forbidden, InputPlan, SchemaPlan } from '../plan/types.js';
import { clientError } from '../request/clientError.js';
import type { Execution } from '../request/Execution.js';
import type { Executions } from '../request/Executions.js';
import { perOperation } from '../request/perOperation.js';
import { type SelectedField, Selections } from '../request/Selections.js';
import { CodebookError } from '../shared/errors.js';
import { isSame } from '../shared/isSame.js';
import { andThen, type MaybePromise, mapAll, recover } from '../shared/maybePromise.js';
import type { Args, Resolver } from './types.js';
import { guardsOf } from './Wiring.js';

export function forbiddenError({ coordinate, unless }: Forbidden): unknown {
  const reason = unless === undefined ? 'may not be used' : `needs the permission "${unless}"`;
  return clientError(new CodebookError('FORBIDDEN', `${coordinate} ${reason}.`));
}

/** The inputs and enum values with `FORBID` that these arguments use. Null and the default value do not count. */
export function findForbidden(args: Args, inputs: InputPlan[], plan: SchemaPlan, found: Forbidden[] = []): Forbidden[] {
  for (const input of inputs) {
    const value = Object.hasOwn(args, input.name) ? args[input.name] : undefined;
    if (value == null || isSame(value, input.defaultValue)) continue;
    if (isForbidden(input)) found.push({ coordinate: input.coordinate, unless: input.mask?.unless });
    const fields = plan.inputs.get(getNamedType(input.type).name);
    // An enum's internal value may itself be a list.
    const visit = (entry: unknown): void => {
      found.push(...(input.forbiddenValues?.get(entry) ?? []));
      if (Array.isArray(entry)) entry.forEach(visit);
      else if (fields && entry != null) findForbidden(entry as Args, fields, plan, found);
    };
    visit(value);
  }
  return found;
}

export function refuseUnlessPermitted(
  uses: Forbidden[],
  execution: Execution,
  info: GraphQLResolveInfo,
): MaybePromise<unknown> {
  return mapAll(uses, (use) =>
    andThen(execution.can(use.unless, info), (isGranted) => {
      if (!isGranted) throw forbiddenError(use);
    }),
  );
}

const mayBeForbidden = ({ field, node }: SelectedField): boolean =>
  Boolean(node.arguments?.length) && guardsOf(field).some((guard) => guard.findForbidden);

const hasCandidates = perOperation(({ schema, fragments, operation }) =>
  new Selections({ schema, fragments })
    .below(schema.getRootType(operation.operation), [operation], { deep: true })
    .some(mayBeForbidden),
);

/**
 * Makes a root field refuse a forbidden argument anywhere below it. A gateway or a generated resolver runs the whole
 * query from its root, so a nested field's own check would come after the filter had chosen the rows.
 */
export function forbidBelow(resolve: Resolver, executions: Executions): Resolver {
  return (parent, args, context, info) => {
    if (!info.operation || !hasCandidates(info)) return resolve(parent, args, context, info);
    const execution = executions.of(context, info);
    const below = execution.selections.below(getNamedType(info.returnType), info.fieldNodes, { deep: true });
    const uses = below.filter(mayBeForbidden).flatMap(({ field, node }) => {
      // The executor refuses arguments that cannot be read.
      const given = recover(
        () => field && getArgumentValues(field, node, info.variableValues),
        () => undefined,
      );
      return guardsOf(field).flatMap((guard) => guard.findForbidden?.((given ?? {}) as Args) ?? []);
    });
    return andThen(refuseUnlessPermitted(uses, execution, info), () => resolve(parent, args, context, info));
  };
}
