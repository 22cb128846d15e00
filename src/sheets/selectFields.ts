import {
  type DocumentNode,
  type FieldNode,
  type GraphQLCompositeType,
  GraphQLIncludeDirective,
  type GraphQLSchema,
  GraphQLSkipDirective,
  getNamedType,
  getNullableType,
  isCompositeType,
  isListType,
  isUnionType,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  valueFromASTUntyped,
} from 'graphql';
import type { SchemaPlan } from '../schema/plan/types.js';
import { firstLine } from './firstLine.js';

/** A field of the response. The selections of one key, from all fragments, are merged into it. */
export interface Selected {
  /** Response keys, from the root. */
  path: string[];
  header: string;
  isList: boolean;
  /** A number in it is a code, and so text. */
  isCode: boolean;
  /** `HIDE` may make it null, or a field above it. */
  mayBeHidden: boolean;
  children: Map<string, Selected>;
}

/** The fields that a valid query selects, in the response's order. */
export function selectFields(
  schema: GraphQLSchema,
  plan: SchemaPlan,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Record<string, unknown>,
): Selected {
  const fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  const variables = Object.fromEntries(
    (operation.variableDefinitions ?? []).map(({ variable: { name }, defaultValue }) => [
      name.value,
      given[name.value] ?? (defaultValue && valueFromASTUntyped(defaultValue)),
    ]),
  );

  function isLeftOut({ directives = [] }: SelectionNode): boolean {
    return directives.some(({ name, arguments: [condition] = [] }) => {
      const holds = condition && valueFromASTUntyped(condition.value, variables);
      return name.value === (holds ? GraphQLSkipDirective : GraphQLIncludeDirective).name;
    });
  }

  function addField(parent: Selected, type: GraphQLCompositeType, node: FieldNode): void {
    const [name, key] = [node.name.value, (node.alias ?? node.name).value];
    const field = isUnionType(type) ? undefined : type.getFields()[name];
    const plans = plan.fields.get(type.name);
    // A label is headed as its code is: its own description only says where it comes from.
    const code = [...(plans?.values() ?? [])].find(({ companions }) => companions.some((one) => one.name === name));
    const dict = plans?.get(name)?.dict;
    const selected = parent.children.get(key) ?? {
      path: [...parent.path, key],
      header: node.alias?.value ?? firstLine((code?.field ?? field)?.description) ?? name,
      isList: isListType(field && getNullableType(field.type)),
      isCode: dict !== undefined && dict.from === undefined,
      mayBeHidden: parent.mayBeHidden || plans?.get(name)?.mask?.func === 'HIDE',
      children: new Map(),
    };
    parent.children.set(key, selected);
    const inner = field && getNamedType(field.type);
    if (isCompositeType(inner)) addAll(selected, inner, node.selectionSet?.selections ?? []);
  }

  function addAll(parent: Selected, type: GraphQLCompositeType, selections: readonly SelectionNode[]): void {
    for (const node of selections.filter((selection) => !isLeftOut(selection))) {
      if (node.kind === Kind.FIELD) {
        addField(parent, type, node);
        continue;
      }
      const fragment =
        node.kind === Kind.INLINE_FRAGMENT ? node : fragments.find((f) => f.name.value === node.name.value);
      const on = fragment?.typeCondition && (schema.getType(fragment.typeCondition.name.value) as GraphQLCompositeType);
      addAll(parent, on ?? type, fragment?.selectionSet.selections ?? []);
    }
  }

  const root: Selected = {
    path: [],
    header: '',
    isList: false,
    isCode: false,
    mayBeHidden: false,
    children: new Map(),
  };
  addAll(root, schema.getQueryType() as GraphQLCompositeType, operation.selectionSet.selections);
  return root;
}

/** The outermost lists of objects or, where there are none, of plain values. */
export function listsIn(root: Selected): Selected[] {
  const outermost = (field: Selected): Selected[] =>
    field.isList ? [field] : [...field.children.values()].flatMap(outermost);
  const lists = outermost(root);
  return lists.some(({ children }) => children.size > 0) ? lists.filter(({ children }) => children.size > 0) : lists;
}

/** Each with `isList` set if a list lies between it and the row. */
export function leavesOf(list: Selected): Selected[] {
  const leaves = (field: Selected, isList: boolean): Selected[] =>
    field.children.size === 0
      ? [{ ...field, isList }]
      : [...field.children.values()].flatMap((child) => leaves(child, isList || child.isList));
  return leaves(list, false);
}
