import { type GraphQLField, type GraphQLSchema, getNamedType, isAbstractType, isLeafType, isObjectType } from 'graphql';
import { reaching } from '../plan/reaching.js';
import { listDepth } from '../plan/typeShape.js';
import type { SchemaPlan } from '../plan/types.js';

type Field = GraphQLField<unknown, unknown>;

/** Which fields without a directive `apply` must still wrap. */
export interface Hooks {
  looksAhead(field: Field): boolean;
  /** For a subscription's root field: whether its events can meet the library at all. */
  startsExecution(field: Field): boolean;
}

export function findHooks(schema: GraphQLSchema, plan: SchemaPlan): Hooks {
  const edges: [from: string, to: string, field?: Field][] = [];
  for (const type of Object.values(schema.getTypeMap())) {
    if (isAbstractType(type)) for (const { name } of schema.getPossibleTypes(type)) edges.push([type.name, name]);
    for (const field of isObjectType(type) ? Object.values(type.getFields()) : []) {
      const named = getNamedType(field.type);
      if (!isLeafType(named)) edges.push([type.name, named.name, field]);
    }
  }
  const planned = [...plan.fields.keys()];
  const withLabels = planned.filter((name) => [...(plan.fields.get(name)?.values() ?? [])].some(({ dict }) => dict));
  const labelled = reaching(withLabels, edges);

  // A field with no resolver stays unwrapped, or it would lose the server's own default resolver. So a page's rows
  // are looked at from the field that gives the page.
  const held = edges.filter(([, , field]) => !field?.resolve);
  const pages = held
    .filter(([, to, field]) => field && listDepth(field.type) > 0 && labelled.has(to))
    .map(([from]) => from);
  const holdsRows = reaching(pages, held);

  const roots = ['DictItem', schema.getQueryType()?.name ?? 'Query'];
  const touched = schema.getSubscriptionType() ? reaching([...planned, ...roots], edges) : new Set();

  return {
    looksAhead: ({ type, resolve }) =>
      resolve !== undefined && (listDepth(type) > 0 ? labelled : holdsRows).has(getNamedType(type).name),
    startsExecution: ({ type }) => touched.has(getNamedType(type).name),
  };
}
