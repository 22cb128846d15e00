import {
  type GraphQLNamedType,
  type GraphQLSchema,
  isEnumType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  isScalarType,
  isSpecifiedScalarType,
} from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import { markedFields } from '../FieldMark.js';
import { DirectiveReader, type Vocabulary } from './DirectiveReader.js';
import { planEnums } from './planEnums.js';
import { planFields } from './planFields.js';
import { planInputTypes } from './planInputs.js';
import type { Directives, FieldPlan, MaskUse, SchemaPlan } from './types.js';

/** Reads and checks a schema's directives. It gives the same plan before and after `apply`. */
export function planSchema(schema: GraphQLSchema, vocabulary: Vocabulary, report: Report): SchemaPlan {
  const reader = new DirectiveReader(schema, vocabulary, report);
  const types = Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type));
  const typeMasks = new Map<string, MaskUse>();
  for (const type of types) {
    const directives = reader.read(type, type.name);
    checkPlace(type, directives, report);
    if (directives.mask) typeMasks.set(type.name, directives.mask);
  }

  const { enums, standIns } = planEnums(schema, reader, report);
  const inputs = planInputTypes(schema, reader, report);
  const planning = { schema, vocabulary, reader, report, enums, inputs, typeMasks };
  const fields: SchemaPlan['fields'] = new Map();
  for (const type of types) {
    const plans = isObjectType(type) || isInterfaceType(type) ? planFields(type, planning) : undefined;
    if (plans?.size) fields.set(type.name, plans);
  }
  // The first `apply` has checked the rules, and a later transform may have removed or renamed what they match.
  if (markedFields(schema).next().done) reader.reportUnmatchedRules();

  const masks = new Map([...typeMasks].filter(([, { func }]) => func !== 'NONE'));
  return { fields, inputs, enums, standIns, typeMasks: masks, nearMisses: reader.nearMisses };
}

/** SDL validation refuses these, but nothing checks rules or a code-first schema, and an ignored mask would fail open. */
function checkPlace(type: GraphQLNamedType, { dict, mask, encrypted }: Directives, report: Report): void {
  const takesMask = isObjectType(type) || (isScalarType(type) && !isSpecifiedScalarType(type));
  if (dict && !isEnumType(type)) report(type.name, '@dict fits no type but an enum. Move it to a field.');
  if (mask && !takesMask)
    report(type.name, '@mask fits no type but an object type or a custom scalar. Move it to the fields.');
  if (encrypted) report(type.name, '@encrypted fits no type. Move it to the fields.');
}

/** The plans of all types' output fields. */
export function fieldPlans({ fields }: SchemaPlan): FieldPlan[] {
  return [...fields.values()].flatMap((plans) => [...plans.values()]);
}

/** By type, the coordinates that use it. */
export function usedTypes(schemaPlan: SchemaPlan): Map<string, string[]> {
  const outputs = fieldPlans(schemaPlan);
  const used = new Map<string, string[]>();
  for (const { dict, coordinate } of [
    ...outputs,
    ...outputs.flatMap((plan) => plan.inputs),
    ...[...schemaPlan.inputs.values()].flat(),
  ]) {
    if (!dict) continue;
    if (!used.has(dict.type)) used.set(dict.type, []);
    used.get(dict.type)?.push(coordinate);
  }
  return used;
}
