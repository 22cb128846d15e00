import { addResolversToSchema, makeExecutableSchema } from '@graphql-tools/schema';
import { defaultFieldResolver, type GraphQLSchema } from 'graphql';
import type { Emit } from '../../diagnostics/events.js';
import type { Executions } from '../execution/Executions.js';
import { editingSdl, querySdl } from '../generated/sdl.js';
import { type EditableSource, editingResolvers } from './editingResolvers.js';
import { itemResolvers } from './itemResolvers.js';
import { dictionaryResolvers, queryResolvers } from './queryResolvers.js';

/** The library's directives, types and root fields, as a schema that `apply` takes them from. */
export function buildLibrary(
  typeDefs: string,
  editable: EditableSource | undefined,
  executions: Executions,
  emit: Emit,
): GraphQLSchema {
  const reading = {
    Query: queryResolvers(executions),
    Dictionary: dictionaryResolvers,
    DictItem: itemResolvers(executions),
  };
  const schema = makeExecutableSchema({
    typeDefs: editable ? [typeDefs, querySdl, editingSdl] : [typeDefs, querySdl],
    resolvers: editable ? [reading, editingResolvers(editable, executions, emit)] : reading,
  });
  // A server's own default resolver is written for its rows, not for these types.
  return addResolversToSchema({ schema, resolvers: {}, defaultFieldResolver });
}
