import { makeExecutableSchema } from '@graphql-tools/schema';
import { defaultFieldResolver, type GraphQLSchema, isObjectType } from 'graphql';
import type { EditableSource } from '../../dictionary/types.js';
import type { Emit } from '../../events.js';
import { editingSdl, querySdl } from '../../generated/sdl.js';
import type { Executions } from '../../request/Executions.js';
import type { Resolver } from '../../resolve/types.js';
import { andThen } from '../../shared/maybePromise.js';
import type { EnumValues } from './EnumValues.js';
import { itemResolvers } from './itemResolvers.js';
import { dictionaryResolvers, queryResolvers } from './queryResolvers.js';

/** The library's directives, types and root fields, as a schema that `apply` takes them from. */
export function buildBuiltInSchema(
  typeDefs: string,
  editable: EditableSource | undefined,
  executions: Executions,
  emit: Emit,
  enumValues: EnumValues,
): GraphQLSchema {
  const schema = makeExecutableSchema({
    typeDefs: editable ? [typeDefs, querySdl, editingSdl] : [typeDefs, querySdl],
    resolvers: {
      Query: queryResolvers(executions),
      Dictionary: dictionaryResolvers,
      DictItem: itemResolvers(executions, enumValues),
    },
  });
  const editing = editable && loadedOnFirstUse(editable, executions, emit);
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      // Each field gets a resolver, since a server's own default resolver is written for its rows, not for these types.
      field.resolve ??=
        editing && !READING_TYPES.includes(type.name) ? editing(type.name, field.name) : defaultFieldResolver;
    }
  }
  return schema;
}

const READING_TYPES = ['DictItem', 'Dictionary', 'DictType'];

type ResolverMap = Record<string, Record<string, Resolver | undefined> | undefined>;

/** The editing fields are an add-on's. A server that never gets an edit never loads it. */
function loadedOnFirstUse(
  store: EditableSource,
  executions: Executions,
  emit: Emit,
): (type: string, field: string) => Resolver {
  let loaded: ResolverMap | undefined;
  async function load(): Promise<ResolverMap> {
    // biome-ignore lint/style/noRestrictedImports: the core's one way to an add-on, and a lazy one.
    const { editingResolvers } = await import('../../addons/editor/server/editingResolvers.js');
    loaded ??= editingResolvers(store, executions, emit) as ResolverMap;
    return loaded;
  }
  return (type, field) =>
    (...call) =>
      andThen(loaded ?? load(), (resolvers) => (resolvers[type]?.[field] ?? defaultFieldResolver)(...call));
}
