import { type GraphQLType, getNamedType, isEnumType } from 'graphql';
import { fieldPlans } from '../../schema/plan/planSchema.js';
import type { DictUse, SchemaPlan } from '../../schema/plan/types.js';

export type CodeKind = 'text' | 'number' | 'boolean';

/** By type, what the schema's fields hold its codes as. Fields that disagree make it text. */
export function codeKinds(schemaPlan: SchemaPlan): Map<string, CodeKind> {
  const kinds = new Map<string, CodeKind>();
  function note(dict: DictUse | undefined, holder: GraphQLType | undefined): void {
    // `1,3` in a String says nothing of how one code is held.
    if (!dict || !holder || dict.separator !== undefined) return;
    const kind = kindOf(holder);
    kinds.set(dict.type, (kinds.get(dict.type) ?? kind) === kind ? kind : 'text');
  }

  const outputs = fieldPlans(schemaPlan);
  for (const { dict, field, source } of outputs) note(dict, (dict?.from === undefined ? field : source?.field)?.type);
  for (const { dict, type } of [...outputs.map((plan) => plan.inputs), ...schemaPlan.inputs.values()].flat())
    note(dict, type);
  return kinds;
}

function kindOf(type: GraphQLType): CodeKind {
  const named = getNamedType(type);
  if (isEnumType(named)) return named.getValues().every(({ value }) => typeof value === 'number') ? 'number' : 'text';
  if (named.name === 'Int' || named.name === 'Float') return 'number';
  return named.name === 'Boolean' ? 'boolean' : 'text';
}
