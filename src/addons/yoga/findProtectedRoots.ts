import { type DocumentNode, type GraphQLField, type GraphQLSchema, getNamedType, getOperationAST } from 'graphql';
import {
  type FieldPlan,
  fragmentsOf,
  isMaskedOrEncrypted,
  type SchemaPlan,
  type SelectedField,
  Selections,
} from '../../addonApi.js';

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
  if (!operation) return [];
  const selections = new Selections({ schema, fragments: fragmentsOf(document) });
  const planOf = ({ parentType, node }: SelectedField) => plan.fields.get(parentType.name)?.get(node.name.value);

  return selections.below(schema.getRootType(operation.operation), [operation]).flatMap((root) => {
    const { field, node } = root;
    const all = [root, ...selections.below(getNamedType(field?.type), [node], { deep: true })];
    const coordinate = all.map(planOf).find(isProtected)?.coordinate;
    return field && coordinate ? { key: (node.alias ?? node.name).value, field, coordinate } : [];
  });
}

function isProtected(plan: FieldPlan | undefined): boolean {
  if (!plan) return false;
  return isMaskedOrEncrypted(plan) || plan.inputs.length > 0 || (plan.dict?.from ?? plan.dict?.typeFrom) !== undefined;
}
