import {
  type GraphQLArgument,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isInputObjectType,
  isLeafType,
  isObjectType,
} from 'graphql';
import { fieldPlans, isMaskedOrEncrypted, type SchemaPlan } from '../../../addonApi.js';
import type { Mistake } from '../../../shared/errors.js';
import { reaching } from '../../../shared/reaching.js';
import { wordsOf } from '../../../shared/wordsOf.js';

/** `sort`, `order by column` or `search`, but not a direction such as `sort order`. */
const CHOOSES_COLUMNS =
  /^(?:order|field|column|q)$|\b(?:sort(?! order| dir)|ordering|(?:sort|order|group) ?by|distinct|search|keywords?|filters?|where|conditions?|criteria|query)\b/;
const AGGREGATE = /\b(?:min|max|sum|total|avg|average|mean|median|lowest|highest)\b/;

const spaced = (name: string): string => wordsOf(name).join(' ').toLowerCase();
const isJson = ({ type }: Pick<GraphQLArgument, 'type'>): boolean => /json/i.test(getNamedType(type).name);

/** The places that may give a private value away, though too little in the schema says so for `protectRelated`. */
export function findOpenPlaces(schema: GraphQLSchema, plan: SchemaPlan): Mistake[] {
  const privateFields = fieldPlans(plan)
    .filter(isMaskedOrEncrypted)
    .map(({ coordinate }) => coordinate);
  return [...findOpenInputs(schema, plan, privateFields), ...findAggregates(schema, plan, privateFields)];
}

/** A caller may name a private column in text or JSON, as in `sort: "phone"` or `data: { phone: "…" }`. */
function findOpenInputs(schema: GraphQLSchema, { declared }: SchemaPlan, privateFields: string[]): Mistake[] {
  const types = Object.values(schema.getTypeMap());
  const privateTypes = [...new Set(privateFields.map((coordinate) => coordinate.split('.')[0] as string))];
  const edges = types.flatMap((type) => wrappedBy(schema, type).map(({ name }): [string, string] => [type.name, name]));
  const listing = reaching(privateTypes, edges);
  const namesPrivateType = (name: string): boolean => privateTypes.some((type) => spaced(name).includes(spaced(type)));
  const open = new Map<string, Mistake>();
  const note = (coordinate: string, more = ''): void => {
    const message =
      'Its text or JSON may name a private field, which protectRelated cannot see. Add @mask(func: FORBID) with ' +
      `that field's unless, or @mask(func: NONE) if your resolver takes care of it.${more}`;
    if (!declared.has(coordinate) && !open.has(coordinate)) open.set(coordinate, { coordinate, message });
  };

  for (const type of types.filter(isObjectType)) {
    for (const field of Object.values(type.getFields()).filter(({ args }) => args.length > 0)) {
      const listed = getNamedType(field.type);
      // A count, such as `personCount`, lists no type.
      if (!(isLeafType(listed) ? namesPrivateType(field.name) : listing.has(listed.name))) continue;
      const isColumn = (name: string): boolean => isObjectType(listed) && name in listed.getFields();
      const choosesColumns = (input: Pick<GraphQLArgument, 'name' | 'type'>): boolean =>
        (isJson(input) || getNamedType(input.type).name === 'String') && CHOOSES_COLUMNS.test(spaced(input.name));
      for (const argument of field.args) {
        const at = `${type.name}.${field.name}(${argument.name}:)`;
        const input = getNamedType(argument.type);
        if (!isInputObjectType(input)) {
          if ((isJson(argument) || choosesColumns(argument)) && !isColumn(argument.name)) note(at);
        } else if (!declared.has(at)) {
          for (const { name } of Object.values(input.getFields()).filter(choosesColumns))
            if (!isColumn(name)) note(`${input.name}.${name}`, ` If other tables share this input, add it to ${at}.`);
        }
      }
    }
  }
  return [...open.values()];
}

/** A type without an id may be a page, an edge or a payload around others. */
function wrappedBy(schema: GraphQLSchema, type: GraphQLNamedType): readonly GraphQLNamedType[] {
  if (isAbstractType(type)) return schema.getPossibleTypes(type);
  if (!isObjectType(type) || type === schema.getQueryType() || 'id' in type.getFields()) return [];
  return Object.values(type.getFields()).map((field) => getNamedType(field.type));
}

/** `Department.maxSalary` may be somebody's salary, though its type is no variant of the one that has `salary`. */
function findAggregates(schema: GraphQLSchema, { fields }: SchemaPlan, privateFields: string[]): Mistake[] {
  const byName = new Map(privateFields.map((coordinate) => [spaced(coordinate.split('.')[1] as string), coordinate]));
  return Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .flatMap((type) =>
      Object.keys(type.getFields()).flatMap((name) => {
        const words = spaced(name);
        const original = AGGREGATE.test(words) && byName.get(words.replace(AGGREGATE, '').trim());
        if (!original || fields.get(type.name)?.get(name)?.mask) return [];
        const message = `It may be a sum or an extreme of ${original}. Mask it, or add @mask(func: NONE) if it is public.`;
        return { coordinate: `${type.name}.${name}`, message };
      }),
    );
}
