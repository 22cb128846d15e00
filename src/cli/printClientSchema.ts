import { type GraphQLSchema, graphql, printSchema } from 'graphql';
import { CommandError, MISUSE } from './CommandError.js';

/** What introspection shows or, for a subgraph, what a federation gateway is told. */
export async function printClientSchema(schema: GraphQLSchema, subgraph = false): Promise<string> {
  if (!subgraph) return `${printSchema(schema)}\n`;
  if (!schema.getQueryType()?.getFields()._service) {
    throw new CommandError('The schema has no _service field, so it is no subgraph. Leave out --subgraph.', MISUSE);
  }
  const { data, errors } = await graphql({ schema, source: '{ _service { sdl } }', contextValue: {} });
  const sdl = (data?._service as { sdl?: string | null } | null | undefined)?.sdl;
  if (!sdl) throw new CommandError(`The subgraph gave no SDL. ${errors?.[0]?.message ?? ''}`.trim());
  return `${sdl.trimEnd()}\n`;
}
