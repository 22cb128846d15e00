import {
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isEnumType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  isScalarType,
  isSpecifiedScalarType,
} from 'graphql';
import type { Report } from '../shared/errors.js';
import { DirectiveReader, type SchemaOptions } from './DirectiveReader.js';
import { markedFields } from './FieldMark.js';
import { planEnums } from './planEnums.js';
import { type FieldOwner, type Planning, planFields } from './planFields.js';
import { planInputTypes } from './planInputs.js';
import { findRelated } from './related/findRelated.js';
import type { Directives, FieldPlan, InputPlan, MaskUse, SchemaPlan } from './types.js';
import { warnOfSharedKeys } from './warnOfSharedKeys.js';

type InputSide = Pick<SchemaPlan, 'inputs' | 'enums' | 'enumDictionaries'>;

/** Reads and checks a schema's directives. It gives the same plan before and after `apply`. */
export function planSchema(schema: GraphQLSchema, schemaOptions: SchemaOptions, report: Report): SchemaPlan {
  const { protectRelated, builtInSchema } = schemaOptions;
  const reader = new DirectiveReader(schema, schemaOptions, report);
  const types = Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type));
  const typeMasks = new Map<string, MaskUse>();
  for (const type of types) {
    const directives = reader.read(type, type.name);
    checkPlace(type, directives, report);
    if (directives.mask) typeMasks.set(type.name, directives.mask);
  }

  const owners = types.filter((type) => isObjectType(type) || isInterfaceType(type));
  const fields: SchemaPlan['fields'] = new Map();

  /** Plans all inputs and enums, and the fields of the chosen types. */
  function planMembers(isChosen: (type: FieldOwner, planning: Planning) => boolean): InputSide {
    const { enums, enumDictionaries, forbiddenValues } = planEnums(schema, reader, report);
    const reading = { schema, reader, report, typeMasks, forbiddenValues };
    const inputs = planInputTypes(reading);
    const planning = { ...reading, schemaOptions, enums, inputs };
    for (const type of owners) {
      const plans = isChosen(type, planning) ? planFields(type, planning) : undefined;
      if (plans?.size) fields.set(type.name, plans);
    }
    return { inputs, enums, enumDictionaries };
  }

  let inputSide = planMembers(() => true);
  const declared = reader.found;
  const related = protectRelated === false ? [] : findRelated(schema, builtInSchema, { fields, declared });
  if (protectRelated && related.length > 0) {
    for (const { coordinate, rule } of related) reader.addRule(coordinate, rule);
    const ruled = new Set(related.map(({ coordinate }) => coordinate.split('.')[0]));
    inputSide = planMembers((type, planning) => ruled.has(type.name) || takesGuardedInput(type, planning));
  }
  warnOfSharedKeys(fields, schemaOptions.rules, reader);
  // The first `apply` has checked the rules, and a later transform may have removed or renamed what they match.
  if (markedFields(schema).next().done) reader.reportUnmatchedRules();

  const masks = new Map([...typeMasks].filter(([, { func }]) => func !== 'NONE'));
  const unprotected = protectRelated ? [] : related;
  return { fields, declared, ...inputSide, typeMasks: masks, warnings: reader.warnings, unprotected };
}

function takesGuardedInput(type: FieldOwner, { inputs, forbiddenValues }: Planning): boolean {
  const taken = Object.values(type.getFields()).flatMap(({ args }) => args.map((arg) => getNamedType(arg.type).name));
  return taken.some((name) => inputs.has(name) || forbiddenValues.has(name));
}

/**
 * Reports directives on a type that cannot take them. SDL validation does so too, but sees no rules or code-first
 * schemas.
 */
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

/** The plans of all output fields, arguments and input fields. */
export function allPlans(plan: SchemaPlan): (FieldPlan | InputPlan)[] {
  const outputs = fieldPlans(plan);
  return [...outputs, ...outputs.flatMap(({ inputs }) => inputs), ...[...plan.inputs.values()].flat()];
}

/** By type, the coordinates that use it. The types that `typeFrom` chooses are not known before the rows are. */
export function usedTypes(schemaPlan: SchemaPlan): Map<string, string[]> {
  const used = new Map<string, string[]>();
  for (const { dict, coordinate } of allPlans(schemaPlan)) {
    if (!dict || dict.typeFrom !== undefined) continue;
    if (!used.has(dict.type)) used.set(dict.type, []);
    used.get(dict.type)?.push(coordinate);
  }
  return used;
}
