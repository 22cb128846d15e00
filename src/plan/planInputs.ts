import {
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLSchema,
  getNamedType,
  isInputObjectType,
  isLeafType,
  isNonNullType,
} from 'graphql';
import { defaultOf } from '../compat/graphqlJs.js';
import { withDecorators } from '../compat/nest.js';
import { didYouMean } from '../shared/didYouMean.js';
import type { Report } from '../shared/errors.js';
import { reaching } from '../shared/reaching.js';
import type { DirectiveReader } from './DirectiveReader.js';
import { checkPlaceOfArguments } from './dictArguments.js';
import {
  checkText,
  isForbidden,
  isHidden,
  isMaskedOrEncrypted,
  listDepth,
  masksText,
  operandsOf,
} from './typeShape.js';
import type { Directives, InputPlan, MaskUse, SchemaPlan } from './types.js';

type Input = GraphQLArgument | GraphQLInputField;

export interface InputPlanning {
  schema: GraphQLSchema;
  reader: DirectiveReader;
  report: Report;
  /** By object type or scalar. */
  typeMasks: ReadonlyMap<string, MaskUse>;
  /** By enum. */
  forbiddenValues: ReadonlyMap<string, InputPlan['forbiddenValues']>;
}

/** By input type, the fields that have a directive or lead to one. */
export function planInputTypes(planning: InputPlanning): Map<string, InputPlan[]> {
  const { schema, reader, report } = planning;
  const types = Object.values(schema.getTypeMap()).filter(isInputObjectType);
  const all = types.flatMap((type) => {
    const plans = Object.values(type.getFields()).map((field) => {
      const coordinate = `${type.name}.${field.name}`;
      const directives = reader.read(withDecorators(field, type), coordinate);
      if (type.isOneOf && directives.mask?.echo === 'IGNORE') {
        report(coordinate, 'echo: IGNORE cannot drop the only field of a @oneOf input. Use echo: REJECT.');
      }
      return planInput(field, directives, coordinate, planning, type.isOneOf);
    });
    return linkInputs(plans, report).map((plan) => ({ owner: type.name, plan }));
  });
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

export function planInput(
  input: Input,
  directives: Directives,
  coordinate: string,
  { report, typeMasks, forbiddenValues }: InputPlanning,
  isOneOf = false,
): InputPlan {
  const { name, type } = input;
  const { dict, encrypted } = directives;
  const named = getNamedType(type);
  const defaultValue = defaultOf(input);
  const operands = masksText(directives) || encrypted ? operandsOf(type) : [];
  checkText(directives, operands[0]?.type ?? type, coordinate, report);
  if (dict) checkPlaceOfArguments(dict, 'input', coordinate, report);
  if (dict && !isLeafType(named)) {
    report(coordinate, `@dict checks codes, not the type ${named}. Move it to the input field that holds the code.`);
  }

  // An input of a masked scalar refuses that scalar's masked values.
  const ofScalar = typeMasks.get(named.name);
  let mask = directives.mask ?? (masksText({ mask: ofScalar }) ? ofScalar : undefined);
  if (mask?.echo === 'IGNORE') {
    const obstacle =
      (listDepth(type) > 0 && !isHidden({ mask }) && 'an entry of a list without shifting the rest. Use') ||
      (isNonNullType(type) && defaultValue === undefined && 'a required value. Make it optional, or use');
    if (obstacle && directives.mask) report(coordinate, `echo: IGNORE cannot drop ${obstacle} echo: REJECT.`);
    if (obstacle || isOneOf) mask = { ...mask, echo: 'REJECT' };
  }
  return {
    dict: dict && { ...dict, codeType: named },
    mask,
    encrypted,
    operands: operands.map((operand) => ({
      mask: mask && { ...mask, echo: 'REJECT' },
      encrypted,
      name: operand.name,
      coordinate,
      type: operand.type,
      defaultValue: undefined,
      operands: [],
    })),
    forbiddenValues: forbiddenValues.get(named.name),
    name,
    coordinate,
    type,
    defaultValue,
  };
}

/** Ties each `typeFrom` and `under` to the input that it names, among one field's arguments or one type's fields. */
export function linkInputs(plans: InputPlan[], report: Report): InputPlan[] {
  function link(plan: InputPlan, argument: 'typeFrom' | 'under'): InputPlan | undefined {
    const name = plan.dict?.[argument];
    if (name === undefined) return undefined;
    const others = plans.filter((other) => other !== plan);
    const sibling = others.find((other) => other.name === name);
    const complain = (message: string): void => report(plan.coordinate, `"${argument}" names "${name}", ${message}`);
    if (!sibling)
      complain(
        `which is no input beside it.${didYouMean(
          name,
          others.map((other) => other.name),
        )}`,
      );
    else if (!isLeafType(getNamedType(sibling.type)) || (argument === 'typeFrom' && listDepth(sibling.type) > 0))
      complain(`of the type ${sibling.type}. Name an input that holds one code.`);
    return sibling;
  }
  for (const plan of plans.filter(({ dict }) => dict)) {
    plan.typeInput = link(plan, 'typeFrom');
    plan.underInput = link(plan, 'under');
  }
  return plans;
}

/**
 * These inputs and their nested input fields, at any depth, as far as they have a directive or a forbidden enum value.
 */
export function rulesWithin(inputs: InputPlan[], plan: SchemaPlan): InputPlan[] {
  const all = [...inputs];
  const seen = new Set<InputPlan[]>();
  for (const { type } of all) {
    const nested = plan.inputs.get(getNamedType(type).name);
    if (nested && !seen.has(nested) && seen.add(nested)) all.push(...nested);
  }
  return all.filter(hasRule);
}

/** Whether the input has `FORBID`, or takes an enum with a forbidden value. */
export function forbids(input: InputPlan): boolean {
  return isForbidden(input) || input.forbiddenValues !== undefined;
}

function hasRule(plan: InputPlan): boolean {
  return Boolean(plan.dict || plan.forbiddenValues) || isMaskedOrEncrypted(plan);
}
