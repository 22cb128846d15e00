import { type GraphQLField, type GraphQLSchema, getNamedType, isAbstractType, isLeafType, isObjectType } from 'graphql';
import { forbids, rulesWithin } from '../plan/planInputs.js';
import { listDepth } from '../plan/typeShape.js';
import type { FieldPlan, SchemaPlan } from '../plan/types.js';
import { reaching } from '../shared/reaching.js';

type Field = GraphQLField<unknown, unknown>;

/** Which fields `apply` must wrap for the sake of those below them. */
export interface FieldsToWrap {
  /** It gives rows with labels, or a page of them. */
  looksAhead(field: Field): boolean;
  /** It leads to a field that reads a sibling, or back to `Query`. */
  widens(field: Field): boolean;
  /** It leads to a field whose arguments may be forbidden. */
  leadsToForbidden(field: Field): boolean;
  /** For a subscription's root field: whether its events can reach any field that this library resolves. */
  startsExecution(field: Field): boolean;
}

export function findFieldsToWrap(schema: GraphQLSchema, plan: SchemaPlan): FieldsToWrap {
  const edges: [from: string, to: string, field?: Field][] = [];
  for (const type of Object.values(schema.getTypeMap())) {
    if (isAbstractType(type)) for (const { name } of schema.getPossibleTypes(type)) edges.push([type.name, name]);
    for (const field of isObjectType(type) ? Object.values(type.getFields()) : []) {
      const named = getNamedType(field.type);
      if (!isLeafType(named)) edges.push([type.name, named.name, field]);
    }
  }
  const planned = [...plan.fields.keys()];
  const leadingTo = (fits: (field: FieldPlan) => unknown): Set<string> =>
    reaching(
      planned.filter((name) => [...(plan.fields.get(name)?.values() ?? [])].some(fits)),
      edges,
    );
  const forbidding = leadingTo(({ inputs }) => rulesWithin(inputs, plan).some(forbids));
  const labelled = leadingTo(({ dict }) => dict);
  const query = schema.getQueryType()?.name ?? 'Query';
  const reading = new Set([...leadingTo(({ isShared }) => isShared), ...reaching([query], edges)]);

  // A field with no resolver stays unwrapped, or it would lose the server's own default resolver. So a page's rows
  // are looked at from the field that gives the page.
  const held = edges.filter(([, , field]) => !field?.resolve);
  const pages = held
    .filter(([, to, field]) => field && listDepth(field.type) > 0 && labelled.has(to))
    .map(([from]) => from);
  const holdsRows = reaching(pages, held);

  const roots = ['DictItem', query];
  const touched = schema.getSubscriptionType() ? reaching([...planned, ...roots], edges) : new Set();

  return {
    looksAhead: ({ type }) => (listDepth(type) > 0 ? labelled : holdsRows).has(getNamedType(type).name),
    widens: ({ type }) => reading.has(getNamedType(type).name),
    leadsToForbidden: ({ type }) => forbidding.has(getNamedType(type).name),
    startsExecution: ({ type }) => touched.has(getNamedType(type).name),
  };
}
