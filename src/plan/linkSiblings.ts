import { type GraphQLField, getNamedType, getNullableType, isLeafType, isRequiredArgument } from 'graphql';
import type { Report } from '../shared/errors.js';
import { isMasked, isMaskedOrEncrypted, listDepth } from './typeShape.js';
import type { DictUse, FieldPlan, Gate } from './types.js';

/** What a `from` field gives. */
export function yieldOf({ field, dict }: FieldPlan): 'label' | 'item' | 'pick' {
  if (dict?.pick !== undefined) return 'pick';
  return getNamedType(field.type).name === 'DictItem' ? 'item' : 'label';
}

/**
 * The gates that a `from` field inherits from the siblings that it reads. It inherits none if it has its own `@mask`.
 */
export function gatesBefore(plan: FieldPlan): Gate[] {
  return plan.hasOwnMask ? [] : siblingsRead(plan).flatMap(gatesOn);
}

/** The gates that a caller must pass to see anything made from this field's value: inherited ones, and its own mask. */
export function gatesOn(plan: FieldPlan): Gate[] {
  return [...gatesBefore(plan), ...(plan.mask && isMasked(plan) ? [plan.mask] : [])];
}

/**
 * The gates on a code's label and item. They include those of the `typeFrom` sibling, which a label would give away.
 */
export function gatesOnLabel(plan: FieldPlan): Gate[] {
  return [...gatesOn(plan), ...(plan.typeField ? gatesOn(plan.typeField) : [])];
}

/** The arguments that `apply` adds to a field or, with `isCompanion`, to its label and item. */
export function addedArguments(plan: FieldPlan, isCompanion = false): ('locale' | 'reveal')[] {
  const isLabel = isCompanion || (plan.dict?.from !== undefined && yieldOf(plan) !== 'pick');
  const isOnDemand = (isCompanion ? gatesOnLabel : gatesOn)(plan).some(({ onDemand }) => onDemand);
  return [...(isLabel ? ['locale' as const] : []), ...(isOnDemand ? ['reveal' as const] : [])];
}

/** Whether the field's value must stay out of error messages and events. */
export function isPrivate(plan: FieldPlan | undefined): boolean {
  return plan !== undefined && (isMaskedOrEncrypted(plan) || siblingsRead(plan).some(isPrivate));
}

/** The fields from which a `from` field's own value is made. */
function siblingsRead({ dict, codeField, typeField }: FieldPlan): FieldPlan[] {
  return dict?.from === undefined ? [] : [codeField, typeField].filter((sibling) => sibling !== undefined);
}

/** Ties each `from`, `typeFrom` and `per` of one type to its sibling, and checks that the two fit. */
export function linkSiblings(plans: Map<string, FieldPlan>, report: Report): void {
  /**
   * Returns the sibling's plan, or undefined if no field has that name. The name then refers to a property of the row.
   */
  function link(plan: FieldPlan, argument: string, name: string | undefined): FieldPlan | undefined {
    if (name === undefined) return undefined;
    const complain = (message: string): void => report(plan.coordinate, `"${argument}" names "${name}", ${message}`);
    const added = [...plans.values()].find(({ companions }) => companions.some((each) => each.name === name));
    if (added)
      report(plan.coordinate, `"${name}" is added by @dict. Let "${argument}" name the code, "${added.field.name}".`);
    const sibling = plans.get(name);
    if (!sibling) return undefined;
    const cycle = argument !== 'per' && plan.dict?.from !== undefined && wayTo(plan, sibling);
    if (cycle) {
      const names = [plan, ...cycle].map(({ field }) => field.name).join(' -> ');
      report(plan.coordinate, `"${argument}" forms a cycle: ${names}. Let one of them hold a stored code.`);
      return undefined;
    }
    sibling.isShared = true;
    if (argument === 'from') return sibling;
    const { type, args } = sibling.field;
    if (!isLeafType(getNamedType(type)) || listDepth(type) > 0)
      complain(`of the type ${type}. Name a field that holds one key.`);
    if (args.some(isRequiredArgument)) complain('which needs arguments. Give them defaults, or name another field.');
    return sibling;
  }

  for (const plan of plans.values()) {
    const { dict, coordinate } = plan;
    link(plan, 'per', isMasked(plan) ? plan.mask?.per : undefined);
    plan.typeField = link(plan, 'typeFrom', dict?.typeFrom);
    if (dict?.from === undefined) continue;
    if (plan.encrypted)
      report(coordinate, 'A "from" field stores nothing to decrypt. Move @encrypted to the code field.');
    plan.codeField = link(plan, 'from', dict.from);
    if (plan.codeField) plan.dict = { ...dict, codeType: getNamedType(plan.codeField.field.type) };
    checkFit(plan, dict, plan.codeField?.field, (message) => report(coordinate, message));
  }

  for (const plan of plans.values()) {
    const own =
      gatesOnLabel(plan).some(({ onDemand }) => onDemand) && plan.field.args.find(({ name }) => name === 'reveal');
    if (own && String(getNullableType(own.type)) !== 'Boolean')
      report(
        plan.coordinate,
        `onDemand needs "reveal" as a Boolean, and here it is ${own.type}. Rename that argument.`,
      );
  }
}

/** The fields through which `start` reads `goal`, if it does. */
function wayTo(goal: FieldPlan, start: FieldPlan): FieldPlan[] | undefined {
  const rest =
    start === goal
      ? []
      : siblingsRead(start)
          .map((next) => wayTo(goal, next))
          .find(Boolean);
  return rest && [start, ...rest];
}

function checkFit(
  plan: FieldPlan,
  dict: DictUse,
  codeField: GraphQLField<unknown, unknown> | undefined,
  complain: (message: string) => void,
): void {
  const { type, args } = plan.field;
  const named = getNamedType(type);
  const yields = yieldOf(plan);
  if (
    yields === 'label' &&
    (!isLeafType(named) || ['Int', 'Float', 'Boolean'].includes(named.name) || 'getValues' in named)
  ) {
    complain(`The type ${named} cannot hold a label. Make it a String or a DictItem, or use "pick" for an attribute.`);
  }
  if (codeField && !isLeafType(getNamedType(codeField.type))) {
    complain(`"from" names "${codeField.name}", of the type ${codeField.type}. Name a field that holds a code.`);
  }
  for (const { name } of codeField?.args.filter(isRequiredArgument) ?? []) {
    if (args.some((arg) => arg.name === name && isRequiredArgument(arg))) continue;
    complain(`"${codeField?.name}" needs the argument "${name}". Declare it on this field too, or give it a default.`);
  }

  const splits = dict.separator !== undefined;
  const fewest = (codeField ? listDepth(codeField.type) : 0) + (splits && yields === 'item' ? 1 : 0);
  const most =
    !codeField || yields === 'pick' ? Number.POSITIVE_INFINITY : listDepth(codeField.type) + (splits ? 1 : 0);
  if (listDepth(type) < fewest || listDepth(type) > most) {
    complain(
      `Its type does not match the shape of "${dict.from}". Make it ${'['.repeat(fewest)}${named}${']'.repeat(fewest)}.`,
    );
  }
}
