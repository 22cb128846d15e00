import { type GraphQLSchema, isEnumType, isInterfaceType, isIntrospectionType, isObjectType } from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import type { Setup } from '../Setup.js';
import { planEnums } from './planEnums.js';
import { planFields } from './planFields.js';
import { planInputTypes } from './planInputs.js';
import { readDirectives } from './readDirectives.js';
import type { SchemaPlan } from './types.js';

/** Reads and checks a schema's directives. It gives the same plan before and after `apply`. */
export function planSchema(schema: GraphQLSchema, setup: Setup, report: Report): SchemaPlan {
  const { uses, standIns } = planEnums(schema, setup, report);
  const inputs = planInputTypes(schema, setup, report);
  const fields: SchemaPlan['fields'] = new Map();

  for (const type of Object.values(schema.getTypeMap())) {
    if (isIntrospectionType(type)) continue;
    // SDL validation refuses these, but nothing checks a code-first schema, and an ignored mask would fail open.
    const { dict, mask, encrypted } = readDirectives(type, type.name, setup, report);
    if (dict && !isEnumType(type)) report(type.name, '@dict fits no type but an enum. Move it to a field.');
    if (mask && !isObjectType(type)) report(type.name, '@mask fits no type but an object type. Move it to the fields.');
    if (encrypted) report(type.name, '@encrypted fits no type. Move it to the fields.');
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    const plans = planFields(type, mask, { schema, setup, report, enums: uses, inputs });
    if (plans.size > 0) fields.set(type.name, plans);
  }
  return { fields, inputs, standIns };
}

/** By type, the coordinates that use it. */
export function usedTypes({ fields, inputs }: SchemaPlan): Map<string, string[]> {
  const outputs = [...fields.values()].flatMap((plans) => [...plans.values()]);
  const used = new Map<string, string[]>();
  for (const { dict, coordinate } of [
    ...outputs,
    ...outputs.flatMap((plan) => plan.inputs),
    ...[...inputs.values()].flat(),
  ]) {
    if (!dict) continue;
    if (!used.has(dict.type)) used.set(dict.type, []);
    used.get(dict.type)?.push(coordinate);
  }
  return used;
}
