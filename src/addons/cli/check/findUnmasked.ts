import {
  type GraphQLField,
  type GraphQLSchema,
  getNamedType,
  isIntrospectionType,
  isLeafType,
  isNonNullType,
  isObjectType,
  isScalarType,
} from 'graphql';
import { type Directives, markOf, type SchemaPlan } from '../../../addonApi.js';
import type { Mistake } from '../../../shared/errors.js';
import { suggestMask } from './suggestMask.js';

type Field = GraphQLField<unknown, unknown>;

/** The output fields that may be private, and of which nobody has said whether to mask them. */
export function findUnmasked(schema: GraphQLSchema, plan: SchemaPlan): Mistake[] {
  const mistakes: Mistake[] = [];
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    // A mutation is named for what it does: `sendEmail` returns no address.
    if (isIntrospectionType(type) || type === schema.getMutationType()) continue;
    for (const field of Object.values(type.getFields())) {
      const directives: Directives = plan.fields.get(type.name)?.get(field.name) ?? {};
      if (directives.mask || markOf(field)?.isCompanion || !isLeafType(getNamedType(field.type))) continue;
      const func = personalMask(field, directives);
      const reason = directives.encrypted
        ? 'It is encrypted at rest, but sent in full'
        : func
          ? 'It looks personal, and has no mask'
          : plan.typeMasks.has(type.name) && `The mask of ${type.name} covers only String fields, so this one is whole`;
      if (!reason) continue;
      const message = `${reason}. ${remedy(field, func)}, or @mask(func: NONE) if it is public.`;
      mistakes.push({ coordinate: `${type.name}.${field.name}`, message });
    }
  }
  return mistakes;
}

function personalMask(field: Field, { dict }: Directives): string | undefined {
  const named = getNamedType(field.type);
  const isCode = dict && dict.from === undefined;
  if (isCode || !isScalarType(named) || named.name === 'Boolean') return undefined;
  return suggestMask(field.name) ?? suggestMask(named.name);
}

function remedy(field: Field, func: string | undefined): string {
  const { name } = getNamedType(field.type);
  if (name === 'String' || name === 'ID') return `Add @mask(func: ${func ?? 'ALL'})`;
  if (func) return `${name === 'Int' || name === 'Float' ? 'Make it a String and add' : 'Add'} @mask(func: ${func})`;
  if (/^json/i.test(name)) return 'Add @mask(func: SCAN)';
  return `${isNonNullType(field.type) ? 'Make it nullable and add' : 'Add'} @mask(func: HIDE)`;
}
