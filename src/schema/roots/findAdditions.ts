import {
  type GraphQLNamedType,
  GraphQLObjectType,
  type GraphQLSchema,
  isInputObjectType,
  isIntrospectionType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { markOf, withMark } from '../../plan/FieldMark.js';
import type { FieldConfig } from '../../resolve/types.js';
import type { Report } from '../../shared/errors.js';

/** The types and fields that `apply` adds to one schema from the built-in schema. */
export interface Additions {
  types: GraphQLNamedType[];
  /** By the name of the user's type: fields to add, or to give their resolvers. */
  fields: Map<string, Record<string, FieldConfig>>;
  query?: string;
  mutation?: string;
}

const TYPES_ARGUMENTS = new Map([
  ['dict', 'type'],
  ['dicts', 'types'],
]);

/** Groups of names that a user's schema may already use. If it uses any name of a group, `apply` adds none of them. */
const OPTIONAL_GROUPS = [
  { query: ['editableDicts', 'editableDict'], types: ['EditableDict', 'InheritedDictItem'] },
  { query: ['exportDict'], types: ['DictFile'] },
  {
    query: ['previewDictImport'],
    mutation: ['importDict'],
    types: ['DictImport', 'DictImportChange', 'DictImportError'],
  },
  { mutation: ['refreshDict'] },
  { mutation: ['writeDictItems'], types: ['DictItemEdit'] },
];

/** An optional field of `DictItem`. An older copy of the type may lack it, and a user may have added their own. */
const OPTIONAL_FIELD = 'enumValue';

function namesLeftOut(schema: GraphQLSchema): Set<string> {
  const has = (root: GraphQLObjectType | null | undefined) => (field: string) => root?.getFields()[field];
  return new Set(
    OPTIONAL_GROUPS.flatMap(({ query = [], mutation = [], types = [] }) => {
      const isTaken =
        query.some(has(schema.getQueryType())) ||
        mutation.some(has(schema.getMutationType())) ||
        types.some((type) => schema.getType(type));
      return isTaken ? [...query, ...mutation, ...types] : [];
    }),
  );
}

function builtInTypes(library: GraphQLSchema): GraphQLNamedType[] {
  const roots: unknown[] = [library.getQueryType(), library.getMutationType()];
  return Object.values(library.getTypeMap()).filter(
    (type) => (isObjectType(type) || isInputObjectType(type)) && !isIntrospectionType(type) && !roots.includes(type),
  );
}

export function findAdditions(schema: GraphQLSchema, library: GraphQLSchema, owner: string, report: Report): Additions {
  const additions: Additions = { types: [], fields: new Map() };
  const dict = schema.getQueryType()?.getFields().dict;
  if (dict && markOf(dict)) return additions;

  const leftOut = namesLeftOut(schema);
  for (const type of builtInTypes(library)) {
    if (leftOut.has(type.name)) continue;
    const existing = schema.getType(type.name);
    if (!existing)
      additions.types.push(isObjectType(type) ? new GraphQLObjectType(withMark(type.toConfig(), { owner })) : type);
    else if (type.name === 'DictItem' && isObjectType(type) && isBuiltInItem(existing, type)) {
      checkExtensions(existing, type, report);
      additions.fields.set(type.name, itemFields(existing, type));
    } else report(type.name, 'apply adds a type of this name. Rename yours.');
  }

  for (const operation of ['query', 'mutation'] as const) {
    const [own, added] = [schema, library].map((of) =>
      operation === 'query' ? of.getQueryType() : of.getMutationType(),
    );
    if (!added) continue;
    const name = own?.name ?? added.name;
    if (!own && schema.getType(name)) report(name, `apply adds a ${operation} root of this name. Rename yours.`);
    if (!own) additions.types.push(new GraphQLObjectType({ name, fields: {} }));
    const wanted = Object.entries(added.toConfig().fields).filter(([field]) => !leftOut.has(field));
    const fields = wanted.map(([field, config]): [string, FieldConfig] => {
      if (own?.getFields()[field]) report(`${name}.${field}`, 'apply adds a field of this name. Rename yours.');
      return [field, withMark(config, { owner, typesArgument: TYPES_ARGUMENTS.get(field) })];
    });
    additions.fields.set(name, Object.fromEntries(fields));
    additions[operation] = name;
  }
  return additions;
}

/** The user's `DictItem` is the library's if it came from `typeDefs`, extended or not, or is a code-first stub of it. */
function isBuiltInItem(existing: GraphQLNamedType, item: GraphQLObjectType): existing is GraphQLObjectType {
  if (!isObjectType(existing)) return false;
  const [theirs, ours] = [existing, item].map((type) =>
    Object.values(type.getFields()).filter(({ name }) => name !== OPTIONAL_FIELD),
  ) as [Fields, Fields];
  const shared = theirs.filter(({ name, type }) => String(item.getFields()[name]?.type) === String(type));
  return shared.length === theirs.length || shared.length === ours.length;
}

/** `makeExecutableSchema` silently merges a user's own `type DictItem` into the library's. */
function checkExtensions(existing: GraphQLObjectType, item: GraphQLObjectType, report: Report): void {
  for (const { name, type, resolve } of Object.values(existing.getFields())) {
    if ((item.getFields()[name] && name !== OPTIONAL_FIELD) || resolve || !isNonNullType(type)) continue;
    report(
      `${item.name}.${name}`,
      `${item.name} is the type of dictionary items, which have no "${name}". Rename your type, or give the field a resolver.`,
    );
  }
}

type Fields = ReturnType<GraphQLObjectType['getFields']>[string][];

function itemFields(existing: GraphQLObjectType, item: GraphQLObjectType): Record<string, FieldConfig> {
  const own = existing.toConfig().fields;
  const later = own[OPTIONAL_FIELD];
  const isTaken = later && (later.resolve || String(later.type) !== 'String');
  return Object.fromEntries(
    Object.entries(item.toConfig().fields)
      .filter(([name]) => !(isTaken && name === OPTIONAL_FIELD))
      .map(([name, config]) => [name, { ...config, ...own[name], resolve: config.resolve }]),
  );
}
