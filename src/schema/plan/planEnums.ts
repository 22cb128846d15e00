import { type GraphQLSchema, isEnumType } from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import { IndexedDictionary } from '../../dictionary/IndexedDictionary.js';
import type { CheckedItem } from '../../dictionary/readItem.js';
import { asText } from '../../utils/asText.js';
import type { Setup } from '../Setup.js';
import { readDirectives } from './readDirectives.js';
import type { DictUse } from './types.js';

export interface EnumPlan {
  /** By enum type. */
  uses: Map<string, DictUse>;
  standIns: IndexedDictionary[];
}

export function planEnums(schema: GraphQLSchema, setup: Setup, report: Report): EnumPlan {
  const uses = new Map<string, DictUse>();
  const items = new Map<string, CheckedItem[]>();
  for (const type of Object.values(schema.getTypeMap()).filter(isEnumType)) {
    const { dict } = readDirectives(type, type.name, setup, report);
    if (!dict) continue;
    for (const argument of ['from', 'as', 'separator'] as const) {
      if (dict[argument] !== undefined)
        report(type.name, `"${argument}" belongs in the @dict of a field. Move it there.`);
    }
    uses.set(type.name, dict);
    const described = items.get(dict.type) ?? [];
    items.set(dict.type, described);
    for (const { name, value, description } of type.getValues()) {
      const code = asText(value);
      if (code !== undefined) described.push({ code, label: description || name, enabled: true, isDefault: false });
      else if (value != null)
        report(`${type.name}.${name}`, 'Its internal value is no code. Use a string or a number.');
    }
  }
  return { uses, standIns: [...items].map(([type, list]) => new IndexedDictionary(type, undefined, list)) };
}
