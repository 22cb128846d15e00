import {
  type DocumentNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  getNamedType,
  isAbstractType,
  isObjectType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import { plainVariables } from '../compat/graphqlJs.js';

/** One selected field. Under an interface or a union, a node is selected once for each type that it can apply to. */
export interface SelectedField {
  parentType: GraphQLObjectType;
  node: FieldNode;
  /** Absent for `__typename` and the other meta fields. */
  field?: GraphQLField<unknown, unknown>;
}

type Parent = { selectionSet?: SelectionSetNode };

/** Walks an operation's selections. It visits each selection set once per type, however fragments repeat or nest. */
export class Selections {
  /** Whether any walk so far has met a condition that a variable decides. */
  dependsOnVariables = false;
  /** Whether any walk so far has met a condition whose variable is null, which fails each object that it is on. */
  hasNullCondition = false;
  readonly #info: Pick<GraphQLResolveInfo, 'schema' | 'fragments'>;
  readonly #variables: Record<string, unknown>;

  /** Without variables, a field that depends on one counts as selected. */
  constructor(info: Pick<GraphQLResolveInfo, 'schema' | 'fragments'> & { variableValues?: object }) {
    this.#info = info;
    this.#variables = plainVariables(info.variableValues);
  }

  /**
   * The fields below the nodes, whose type is `type`, in the document's order, level by level. `deep` includes all
   * levels, and `initialOnly` leaves out what `@defer` and `@stream` send later.
   */
  below(
    type: GraphQLNamedType | null | undefined,
    nodes: readonly Parent[],
    { deep = false, initialOnly = false } = {},
  ): SelectedField[] {
    const found: SelectedField[] = [];
    const seen = new Map<SelectionSetNode, Set<GraphQLObjectType>>();

    const collect = (candidates: readonly GraphQLObjectType[], { selectionSet }: Parent): void => {
      if (!selectionSet) return;
      const before = seen.get(selectionSet) ?? new Set();
      const types = candidates.filter((each) => !before.has(each) && before.add(each));
      seen.set(selectionSet, before);
      for (const node of types.length > 0 ? selectionSet.selections : []) {
        if (this.#condition(node, 'skip') === true || this.#condition(node, 'include') === false) continue;
        if (initialOnly && this.isDeferred(node)) continue;
        if (node.kind === Kind.FIELD) {
          for (const parentType of types)
            found.push({ parentType, node, field: parentType.getFields()[node.name.value] });
          continue;
        }
        const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : this.#info.fragments[node.name.value];
        const condition = fragment?.typeCondition?.name.value;
        const fitting = condition ? this.#objectTypes(this.#info.schema.getType(condition)) : types;
        collect(
          types.filter((each) => fitting.includes(each)),
          fragment ?? {},
        );
      }
    };

    for (const node of nodes) collect(this.#objectTypes(type), node);
    // The loop also visits what it adds.
    for (const { field, node } of deep ? found : []) collect(this.#objectTypes(getNamedType(field?.type)), node);
    return found;
  }

  /** Whether `@defer` or `@stream` is in force on the node. */
  isDeferred(node: SelectionNode): boolean {
    return (node.directives ?? []).some(
      ({ name }) => (name.value === 'defer' || name.value === 'stream') && this.#condition(node, name.value) !== false,
    );
  }

  /** The value that a field or a directive is given for an argument. */
  argument({ arguments: args }: Pick<FieldNode, 'arguments'>, argumentName: string | undefined): unknown {
    const found = args?.find(({ name }) => name.value === argumentName);
    return found && valueFromASTUntyped(found.value, this.#variables);
  }

  #condition(node: SelectionNode, directive: string): unknown {
    const found = node.directives?.find(({ name }) => name.value === directive);
    this.dependsOnVariables ||= found?.arguments?.some(({ value }) => value.kind === Kind.VARIABLE) === true;
    const value = found && this.argument(found, 'if');
    this.hasNullCondition ||= value === null;
    return value;
  }

  #objectTypes(type: GraphQLNamedType | null | undefined): readonly GraphQLObjectType[] {
    if (isObjectType(type)) return [type];
    return isAbstractType(type) ? this.#info.schema.getPossibleTypes(type) : [];
  }
}

/** A document's fragments by name, as `info.fragments` has them. */
export function fragmentsOf({ definitions }: DocumentNode): GraphQLResolveInfo['fragments'] {
  const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  return Object.fromEntries(fragments.map((node) => [node.name.value, node]));
}
