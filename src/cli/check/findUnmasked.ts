import { type GraphQLSchema, getNamedType, isIntrospectionType, isObjectType, isScalarType } from 'graphql';
import type { Mistake } from '../../diagnostics/errors.js';
import { markOf } from '../../schema/FieldMark.js';
import type { SchemaPlan } from '../../schema/plan/types.js';
import { suggestMask } from './suggestMask.js';

/** The output fields that look personal, and of which nobody has said whether to mask them. */
export function findUnmasked(schema: GraphQLSchema, plan: SchemaPlan): Mistake[] {
  const mistakes: Mistake[] = [];
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    // A mutation is named for what it does: `sendEmail` returns no address.
    if (isIntrospectionType(type) || type === schema.getMutationType()) continue;
    for (const field of Object.values(type.getFields())) {
      const { mask, dict, encrypted } = plan.fields.get(type.name)?.get(field.name) ?? {};
      const named = getNamedType(field.type);
      const isLabelled = markOf(field)?.isCompanion || (dict && dict.from === undefined);
      if (mask || !isScalarType(named) || named.name === 'Boolean') continue;
      const func =
        (isLabelled ? undefined : (suggestMask(field.name) ?? suggestMask(named.name))) ?? (encrypted && 'ALL');
      if (!func) continue;

      const reason = encrypted ? 'It is encrypted at rest, but sent in full' : 'It looks personal, and has no mask';
      const add = ['String', 'ID'].includes(named.name) ? 'Add' : 'Make it a String and add';
      const message = `${reason}. ${add} @mask(func: ${func}), or @mask(func: NONE) if it is public.`;
      mistakes.push({ coordinate: `${type.name}.${field.name}`, message });
    }
  }
  return mistakes;
}
