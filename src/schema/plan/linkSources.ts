import { type GraphQLField, getNamedType, isLeafType, isRequiredArgument } from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import { isMasked, listDepth } from './typeShape.js';
import type { DictUse, FieldPlan, Gate } from './types.js';

/** What a `from` field gives. */
export function yieldOf({ field, dict }: FieldPlan): 'label' | 'item' | 'pick' {
  if (dict?.pick !== undefined) return 'pick';
  return getNamedType(field.type).name === 'DictItem' ? 'item' : 'label';
}

/** The masks that must be open before a `from` field gives anything. */
export function gatesBefore(plan: FieldPlan): Gate[] {
  return plan.source && !plan.hasOwnMask ? gatesOn(plan.source) : [];
}

/** The masks that must be open before anything made from this field's value is shown. */
export function gatesOn(plan: FieldPlan): Gate[] {
  return [...gatesBefore(plan), ...(plan.mask && isMasked(plan) ? [plan.mask] : [])];
}

/** Whether the field's value must stay out of error messages and events. */
export function isPrivate(plan: FieldPlan | undefined): boolean {
  return plan !== undefined && (isMasked(plan) || plan.encrypted !== undefined || isPrivate(plan.source));
}

/** Ties each `from` and `per` of one type to its sibling, and checks that the two fit. */
export function linkSources(plans: Map<string, FieldPlan>, report: Report): void {
  for (const plan of plans.values()) {
    const { dict, coordinate } = plan;
    linkKey(plan, plans, report);
    if (dict?.from === undefined) continue;
    if (plan.encrypted)
      report(coordinate, 'A "from" field stores nothing to decrypt. Move @encrypted to the code field.');
    const added = addedBy(dict.from, plans);
    if (added) report(coordinate, `"${dict.from}" is added by @dict. Let "from" name the code, "${added.field.name}".`);

    const source = plans.get(dict.from);
    const trail = [plan];
    for (let next = source; next && !trail.includes(next); next = next.source) trail.push(next);
    if (source && (trail.at(-1)?.source === plan || source === plan)) {
      const names = [...trail, plan].map(({ field }) => field.name).join(' -> ');
      report(coordinate, `"from" forms a cycle: ${names}. Let one of them hold a stored code.`);
      continue;
    }
    plan.source = source;
    if (source) {
      source.isShared = true;
      plan.dict = { ...dict, codeType: getNamedType(source.field.type) };
    }
    checkFit(plan, dict, source?.field, (message) => report(coordinate, message));
  }
}

function linkKey(plan: FieldPlan, plans: Map<string, FieldPlan>, report: Report): void {
  const per = isMasked(plan) ? plan.mask?.per : undefined;
  if (per === undefined) return;
  const complain = (message: string): void => report(plan.coordinate, `"per" names "${per}", ${message}`);
  const added = addedBy(per, plans);
  if (added) complain(`which @dict adds. Name the code, "${added.field.name}".`);
  const key = plans.get(per);
  if (!key) return;
  key.isShared = true;
  const { type, args } = key.field;
  if (!isLeafType(getNamedType(type)) || listDepth(type) > 0)
    complain(`of the type ${type}. Name a field that holds one key.`);
  if (args.some(isRequiredArgument)) complain('which needs arguments. Give them defaults, or name another field.');
}

function addedBy(name: string, plans: Map<string, FieldPlan>): FieldPlan | undefined {
  return [...plans.values()].find(({ companions }) => companions.some((added) => added.name === name));
}

function checkFit(
  plan: FieldPlan,
  dict: DictUse,
  source: GraphQLField<unknown, unknown> | undefined,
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
  if (source && !isLeafType(getNamedType(source.type))) {
    complain(`"from" names "${source.name}", of the type ${source.type}. Name a field that holds a code.`);
  }
  for (const { name } of source?.args.filter(isRequiredArgument) ?? []) {
    if (args.some((arg) => arg.name === name && isRequiredArgument(arg))) continue;
    complain(`"${source?.name}" needs the argument "${name}". Declare it on this field too, or give it a default.`);
  }

  const splits = dict.separator !== undefined;
  const fewest = (source ? listDepth(source.type) : 0) + (splits && yields === 'item' ? 1 : 0);
  const most = !source || yields === 'pick' ? Number.POSITIVE_INFINITY : listDepth(source.type) + (splits ? 1 : 0);
  if (listDepth(type) < fewest || listDepth(type) > most) {
    complain(
      `Its type does not match the shape of "${dict.from}". Make it ${'['.repeat(fewest)}${named}${']'.repeat(fewest)}.`,
    );
  }
}
