import {
  type ConstValueNode,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLSchema,
  getNamedType,
  isInputObjectType,
  isLeafType,
  isNonNullType,
  valueFromAST,
} from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import { reaching } from '../../utils/reaching.js';
import type { DirectiveReader } from './DirectiveReader.js';
import { withDecorators } from './occurrences.js';
import { checkText, isMasked, listDepth } from './typeShape.js';
import type { Directives, InputPlan } from './types.js';

type Input = GraphQLArgument | GraphQLInputField;

/** By input type, the fields that have a directive or lead to one. */
export function planInputTypes(
  schema: GraphQLSchema,
  reader: DirectiveReader,
  report: Report,
): Map<string, InputPlan[]> {
  const types = Object.values(schema.getTypeMap()).filter(isInputObjectType);
  const all = types.flatMap((type) =>
    Object.values(type.getFields()).map((field) => {
      const coordinate = `${type.name}.${field.name}`;
      const plan = planInput(field, reader.read(withDecorators(field, type), coordinate), coordinate, report);
      if (type.isOneOf && plan.mask?.echo === 'IGNORE') {
        report(coordinate, 'echo: IGNORE cannot drop the only field of a @oneOf input. Use echo: REJECT.');
      }
      return { owner: type.name, plan };
    }),
  );
  const guarded = reaching(
    all.filter(({ plan }) => hasRule(plan)).map(({ owner }) => owner),
    all.map(({ owner, plan }) => [owner, getNamedType(plan.type).name]),
  );
  const plans = new Map([...guarded].map((name): [string, InputPlan[]] => [name, []]));
  for (const { owner, plan } of all) if (needsGuard(plan, plans)) plans.get(owner)?.push(plan);
  return plans;
}

export function needsGuard(plan: InputPlan, inputTypes: ReadonlyMap<string, unknown>): boolean {
  return hasRule(plan) || inputTypes.has(getNamedType(plan.type).name);
}

export function planInput(input: Input, directives: Directives, coordinate: string, report: Report): InputPlan {
  const { name, type } = input;
  const { dict, mask } = directives;
  const defaultValue = mask?.echo === 'IGNORE' ? defaultOf(input) : undefined;
  checkText(directives, type, coordinate, report);
  if (dict && !isLeafType(getNamedType(type))) {
    report(
      coordinate,
      `@dict checks codes, not the type ${getNamedType(type)}. Move it to the input field that holds the code.`,
    );
  }
  for (const argument of ['from', 'as', 'default'] as const) {
    // An alias may carry these for its use on output.
    if (dict?.[argument] === undefined || dict.preset?.includes(argument)) continue;
    report(coordinate, `On input, @dict only checks the code, so "${argument}" has no effect. Remove it.`);
  }
  if (mask?.echo === 'IGNORE' && listDepth(type) > 0) {
    report(coordinate, 'echo: IGNORE cannot drop an entry of a list without shifting the rest. Use echo: REJECT.');
  } else if (mask?.echo === 'IGNORE' && isNonNullType(type) && defaultValue === undefined) {
    report(coordinate, 'echo: IGNORE cannot drop a required value. Make it optional, or use echo: REJECT.');
  }
  return {
    ...directives,
    dict: dict && { ...dict, codeType: getNamedType(type) },
    name,
    coordinate,
    type,
    defaultValue,
  };
}

function hasRule(plan: InputPlan): boolean {
  return plan.dict !== undefined || plan.encrypted !== undefined || isMasked(plan);
}

/** graphql 17 keeps a default in `default`, as a literal or an external value. Only String and ID get here. */
function defaultOf(input: Input): unknown {
  const given = (input as { default?: { literal?: ConstValueNode; value?: unknown } }).default;
  if (!given) return input.defaultValue;
  return given.literal ? valueFromAST(given.literal, input.type) : given.value;
}
