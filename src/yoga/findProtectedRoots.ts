import {
  type DocumentNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getOperationAST,
  isAbstractType,
  isInterfaceType,
  isObjectType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { isMasked } from '../schema/plan/typeShape.js';
import type { FieldPlan, SchemaPlan } from '../schema/plan/types.js';

export interface ProtectedRoot {
  /** The root field's key in the response. */
  key: string;
  field: GraphQLField<unknown, unknown>;
  /** The first protected field that it selects, or itself. */
  coordinate: string;
}

interface Operation {
  schema: GraphQLSchema;
  document: DocumentNode;
  operationName?: string | null;
}

/** The root fields of an operation that lead to a mask, to encryption or to an input check. */
export function findProtectedRoots({ schema, document, operationName }: Operation, plan: SchemaPlan): ProtectedRoot[] {
  const operation = getOperationAST(document, operationName);
  const root = operation && schema.getRootType(operation.operation);
  if (!root) return [];
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const node of document.definitions)
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments.set(node.name.value, node);
  const fragmentOf = (node: Exclude<SelectionNode, { kind: Kind.FIELD }>) =>
    node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;

  // Each selection set is searched once, so fragments that repeat or form a circle cost nothing more.
  const searched = new Map<SelectionSetNode, string | undefined>();
  function firstIn(set: SelectionSetNode | undefined, type: GraphQLNamedType | undefined): string | undefined {
    if (!set || !type) return undefined;
    if (searched.has(set)) return searched.get(set);
    searched.set(set, undefined);
    let found: string | undefined;
    for (const node of set.selections) found ??= firstAt(node, type);
    searched.set(set, found);
    return found;
  }

  function firstAt(node: SelectionNode, type: GraphQLNamedType): string | undefined {
    if (node.kind !== Kind.FIELD) {
      const { selectionSet, typeCondition } = fragmentOf(node) ?? {};
      return firstIn(selectionSet, typeCondition ? (schema.getType(typeCondition.name.value) ?? undefined) : type);
    }
    const owners = isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
    const own = owners.map(({ name }) => plan.fields.get(name)?.get(node.name.value)).find(isProtected);
    const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[node.name.value] : undefined;
    return own?.coordinate ?? firstIn(node.selectionSet, getNamedType(field?.type));
  }

  const roots: ProtectedRoot[] = [];
  const sets = new Set([operation.selectionSet]);
  for (const { selections } of sets) {
    for (const node of selections) {
      if (node.kind !== Kind.FIELD) {
        sets.add(fragmentOf(node)?.selectionSet ?? operation.selectionSet);
        continue;
      }
      const field = root.getFields()[node.name.value];
      const coordinate = firstAt(node, root);
      if (field && coordinate) roots.push({ key: (node.alias ?? node.name).value, field, coordinate });
    }
  }
  return roots;
}

function isProtected(plan: FieldPlan | undefined): boolean {
  if (!plan) return false;
  return isMasked(plan) || plan.encrypted !== undefined || plan.inputs.length > 0 || plan.dict?.from !== undefined;
}
