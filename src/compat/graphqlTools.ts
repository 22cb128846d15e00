// graphql-tools, and the gateways that are built on its `delegate` package: wrapSchema, stitchSchemas and Hive Gateway.
import type { FieldNode, GraphQLField, GraphQLResolveInfo } from 'graphql';

/** The package leaves this on each object that came from another schema. */
const ERRORS: unique symbol = Symbol.for('subschemaErrors');

interface StitchingInfo {
  /** By type and field, what must be fetched before that field can be. */
  fieldNodesByField?: Record<string, Record<string, FieldNode[]>>;
}

/** Whether a gateway fetched the row from another schema. Its keys are then the client's aliases, not field names. */
export function isDelegatedRow(row: unknown): row is Record<string, unknown> {
  return typeof row === 'object' && row !== null && ERRORS in row;
}

/** Whether the field has a gateway's own resolver, which gives what the row holds under the field's key. */
export function isForwarded({ resolve }: GraphQLField<unknown, unknown>): boolean {
  return resolve?.name.endsWith('defaultMergedResolver') === true;
}

/** Whether it is a gateway's own resolver of a root field, which asks another schema. */
export function isProxying(resolve: { name: string }): boolean {
  return resolve.name.endsWith('ProxyingResolver');
}

export function responseKey({ fieldNodes, fieldName }: GraphQLResolveInfo): string {
  return fieldNodes?.[0]?.alias?.value ?? fieldName;
}

/** Stitching joins the parts of a row by the response keys of these fields. An alias of such a name can join two rows. */
export function mergeKeysOf({ schema, parentType }: GraphQLResolveInfo): string[] {
  const stitching = schema.extensions.stitchingInfo as StitchingInfo | undefined;
  return Object.values(stitching?.fieldNodesByField?.[parentType.name] ?? {}).flatMap((nodes) =>
    nodes.map(({ name }) => name.value),
  );
}

/** graphql-tools binds each resolver that it copies, which hides that it is our wrapper. This makes `bind` a no-op. */
export function surviveBinding(resolve: object): void {
  Object.defineProperty(resolve, 'bind', { value: () => resolve, configurable: true });
}

/** `rewireTypes` makes each type anew from its `toConfig()`. Handing it the config saves making the type twice. */
export function toBeRewired<Type extends object>(type: Type, config: object): Type {
  return Object.create(type, { toConfig: { value: () => config } });
}
