import { type GraphQLSchema, isEnumType, isIntrospectionType } from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import { IndexedDictionary } from '../../dictionary/IndexedDictionary.js';
import type { CheckedItem } from '../../dictionary/readItem.js';
import { asText } from '../../utils/asText.js';
import type { DirectiveReader } from './DirectiveReader.js';
import type { DictUse, SchemaPlan } from './types.js';

export function planEnums(
  schema: GraphQLSchema,
  reader: DirectiveReader,
  report: Report,
): Pick<SchemaPlan, 'enums' | 'standIns'> {
  const enums = new Map<string, DictUse>();
  const items = new Map<string, CheckedItem[]>();
  for (const type of Object.values(schema.getTypeMap()).filter(isEnumType)) {
    if (isIntrospectionType(type)) continue;
    const { dict } = reader.read(type, type.name);
    if (!dict) continue;
    for (const argument of ['from', 'as', 'separator'] as const) {
      if (dict[argument] !== undefined)
        report(type.name, `"${argument}" belongs in the @dict of a field. Move it there.`);
    }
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
  return { enums, standIns: [...items].map(([type, list]) => new IndexedDictionary(type, undefined, list)) };
}
