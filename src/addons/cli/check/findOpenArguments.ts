import {
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isInputObjectType,
  isObjectType,
} from 'graphql';
import { isMasked, type SchemaPlan } from '../../../addonApi.js';
import type { Mistake } from '../../../shared/errors.js';
import { reaching } from '../../../shared/reaching.js';
import { wordsOf } from '../../../shared/wordsOf.js';

/** Of a name's words: `sort`, `order by column` or `search`, but not a direction such as `sort order`. */
const CHOOSES_COLUMNS =
  /^(?:order|field|column|q)$|\b(?:sort(?! order| dir)|ordering|(?:order|group) by|distinct|search|keywords?|filters?|where|query)\b/;
const FREE_TEXT = /^String$|json/i;

/**
 * The inputs through which a caller may choose a private column in text, as in `sort: "phone"`. No name in the schema
 * says so, and `protectRelated` therefore leaves them open.
 */
export function findOpenArguments(schema: GraphQLSchema, { fields, declared }: SchemaPlan): Mistake[] {
  const types = Object.values(schema.getTypeMap());
  const privateTypes = [...fields].filter(([, plans]) => [...plans.values()].some(isMasked)).map(([name]) => name);
  const edges = types.flatMap((type) => wrappedBy(schema, type).map(({ name }): [string, string] => [type.name, name]));
  const listing = reaching(privateTypes, edges);
  const open = new Set<string>();
  for (const type of types.filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const listed = getNamedType(field.type);
      if (!listing.has(listed.name)) continue;
      const columns = isObjectType(listed) ? listed.getFields() : {};
      for (const argument of field.args) {
        const at = `${type.name}.${field.name}(${argument.name}:)`;
        const input = getNamedType(argument.type);
        if (declared.has(at)) continue;
        for (const { name, type } of isInputObjectType(input) ? Object.values(input.getFields()) : [argument]) {
          const coordinate = isInputObjectType(input) ? `${input.name}.${name}` : at;
          const isFree = FREE_TEXT.test(getNamedType(type).name) && !(name in columns) && !declared.has(coordinate);
          if (isFree && CHOOSES_COLUMNS.test(wordsOf(name).join(' ').toLowerCase())) open.add(coordinate);
        }
      }
    }
  }
  const message =
    'Its text may name or search a masked field, which protectRelated cannot see. ' +
    "Add @mask(func: FORBID) with that mask's unless, or @mask(func: NONE) if your resolver keeps such fields out.";
  return [...open].map((coordinate) => ({ coordinate, message }));
}

/** A type without an id may be a page, an edge or a payload around others. */
function wrappedBy(schema: GraphQLSchema, type: GraphQLNamedType): readonly GraphQLNamedType[] {
  if (isAbstractType(type)) return schema.getPossibleTypes(type);
  if (!isObjectType(type) || type === schema.getQueryType() || 'id' in type.getFields()) return [];
  return Object.values(type.getFields()).map((field) => getNamedType(field.type));
}
