import type { FieldNode, GraphQLField, GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import { WiderSelection } from '../selection/WiderSelection.js';

// What @graphql-tools/delegate leaves on each object that came from another schema. Every gateway built on it has them.
const ERRORS: unique symbol = Symbol.for('subschemaErrors');
const SUBSCHEMA: unique symbol = Symbol.for('initialSubschema');
const SUBSCHEMA_BY_KEY: unique symbol = Symbol.for('subschemaMap');

type Subschema = GraphQLSchema | { schema: GraphQLSchema };

interface StitchingInfo {
  /** By type and field, what must be fetched before that field can be. */
  fieldNodesByField?: Record<string, Record<string, FieldNode[]>>;
}

/** A row that is keyed by the client's aliases, not by field names. */
export interface DelegatedRow extends Record<string, unknown> {
  [SUBSCHEMA]?: Subschema;
  [SUBSCHEMA_BY_KEY]?: Record<string, Subschema | undefined>;
}

export function isDelegatedRow(row: unknown): row is DelegatedRow {
  return typeof row === 'object' && row !== null && ERRORS in row;
}

/** Whether the field has a gateway's own resolver, which gives what the row holds under the field's key. */
export function isForwarded({ resolve }: GraphQLField<unknown, unknown>): boolean {
  return resolve?.name.endsWith('defaultMergedResolver') === true;
}

export function responseKey({ fieldNodes, fieldName }: GraphQLResolveInfo): string {
  return fieldNodes?.[0]?.alias?.value ?? fieldName;
}

/** Stitching joins the parts of a row by response key, so an alias with a merge key's name can join two rows in one. */
export function mayBeMismerged(row: unknown, info: GraphQLResolveInfo): boolean {
  if (!isDelegatedRow(row)) return false;
  const stitching = info.schema.extensions.stitchingInfo as StitchingInfo | undefined;
  const mergeKeys = Object.values(stitching?.fieldNodesByField?.[info.parentType.name] ?? {}).flat();
  return mergeKeys.some(({ name }) => WiderSelection.of(info).keys.isAlias(name.value));
}

/** The schema that gave the row this key's value. */
export function originOf(row: DelegatedRow, key: string): GraphQLSchema | undefined {
  const subschema = row[SUBSCHEMA_BY_KEY]?.[key] ?? row[SUBSCHEMA];
  return subschema && ('schema' in subschema ? subschema.schema : subschema);
}
