import { type GraphQLEnumType, type GraphQLSchema, isEnumType, isIntrospectionType } from 'graphql';
import { IndexedDictionary } from '../dictionary/IndexedDictionary.js';
import type { CheckedItem } from '../dictionary/readItem.js';
import { asText } from '../shared/asText.js';
import type { Report } from '../shared/errors.js';
import type { DirectiveReader } from './DirectiveReader.js';
import { checkPlaceOfArguments } from './dictArguments.js';
import type { InputPlanning } from './planInputs.js';
import { isForbidden, isMasked } from './typeShape.js';
import type { DictUse, Forbidden, SchemaPlan } from './types.js';

export function planEnums(
  schema: GraphQLSchema,
  reader: DirectiveReader,
  report: Report,
): Pick<SchemaPlan, 'enums' | 'enumDictionaries'> & Pick<InputPlanning, 'forbiddenValues'> {
  const enums = new Map<string, DictUse>();
  const forbiddenValues = new Map<string, Map<unknown, Forbidden[]>>();
  const items = new Map<string, CheckedItem[]>();
  for (const type of Object.values(schema.getTypeMap()).filter(isEnumType)) {
    if (isIntrospectionType(type)) continue;
    const forbidden = readValues(type, reader, report);
    if (forbidden.size > 0) forbiddenValues.set(type.name, forbidden);
    const { dict } = reader.read(type, type.name);
    if (!dict) continue;
    checkPlaceOfArguments(dict, 'enum', type.name, report);
    enums.set(type.name, dict);
    const described = items.get(dict.type) ?? [];
    items.set(dict.type, described);
    for (const { name, value, description } of type.getValues()) {
      const code = asText(value);
      if (code !== undefined) described.push({ code, label: description || name, enabled: true, isDefault: false });
      else if (value != null)
        report(`${type.name}.${name}`, 'Its internal value is no code. Use a string or a number.');
    }
  }
  return {
    enums,
    forbiddenValues,
    enumDictionaries: [...items].map(([type, list]) => new IndexedDictionary(type, undefined, list)),
  };
}

/** The values that have `FORBID`. A resolver gets the internal value, which several names may share. */
function readValues(type: GraphQLEnumType, reader: DirectiveReader, report: Report): Map<unknown, Forbidden[]> {
  const forbidden = new Map<unknown, Forbidden[]>();
  for (const element of type.getValues()) {
    const coordinate = `${type.name}.${element.name}`;
    const directives = reader.read(element, coordinate);
    if (isForbidden(directives)) {
      const others = forbidden.get(element.value) ?? [];
      forbidden.set(element.value, [...others, { coordinate, unless: directives.mask?.unless }]);
    } else if (isMasked(directives))
      report(coordinate, 'An enum value can only be forbidden. Use func: FORBID, or NONE.');
    if (directives.dict || directives.encrypted) report(coordinate, 'Only @mask fits an enum value. Remove the rest.');
  }
  return forbidden;
}
