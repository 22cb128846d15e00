import { type GraphQLType, getNamedType, isEnumType } from 'graphql';
import { allPlans, type FieldPlan, type InputPlan, type SchemaPlan } from '../../../addonApi.js';
import type { CodeKind } from '../../../shared/code.js';
import { mayUse } from '../mayUse.js';

/** Tells what the schema's fields hold a type's codes as. Fields that disagree make it text. */
export function codeKinds(schemaPlan: SchemaPlan): (type: string) => CodeKind {
  const uses = allPlans(schemaPlan).flatMap((plan) => {
    const { dict } = plan;
    const holder = holderOf(plan);
    if (!dict || !holder) return [];
    const kind = kindOf(holder);
    // `1,3` or a sum of bits in a String says nothing of how one code is held.
    return (dict.flags ? kind === 'text' : dict.separator !== undefined) ? [] : { dict, kind };
  });
  return (type) => {
    const [kind = 'text', other] = new Set(uses.filter(({ dict }) => mayUse(dict, type)).map((use) => use.kind));
    return other ? 'text' : kind;
  };
}

function holderOf(plan: FieldPlan | InputPlan): GraphQLType | undefined {
  if (!('field' in plan)) return plan.type;
  return (plan.dict?.from === undefined ? plan : plan.codeField)?.field.type;
}

function kindOf(type: GraphQLType): CodeKind {
  const named = getNamedType(type);
  if (isEnumType(named)) return named.getValues().every(({ value }) => typeof value === 'number') ? 'number' : 'text';
  if (named.name === 'Int' || named.name === 'Float') return 'number';
  return named.name === 'Boolean' ? 'boolean' : 'text';
}
