import {
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  getNamedType,
  isAbstractType,
  isObjectType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  type ValueNode,
  valueFromASTUntyped,
} from 'graphql';
import { LIMITS } from '../../dictionary/limits.js';
import { isRecord } from '../../utils/isRecord.js';
import { markOf } from '../FieldMark.js';

type Visit = (field: GraphQLField<unknown, unknown>, node: FieldNode) => void;

interface Walk {
  /** Leave out what `@defer` and `@stream` send later. */
  initialOnly: boolean;
  seen: Map<SelectionSetNode, Set<GraphQLNamedType>>;
  visit: Visit;
}

/** Reads what one operation selects. Each selection set is visited once per type, however fragments nest. */
export class Selections {
  readonly #info: GraphQLResolveInfo;
  readonly #variables: Record<string, unknown>;

  constructor(info: GraphQLResolveInfo) {
    const variables: Record<string, unknown> = info.variableValues ?? {};
    this.#info = info;
    // graphql 17 wraps the values.
    this.#variables = isRecord(variables.sources) && isRecord(variables.coerced) ? variables.coerced : variables;
  }

  /** Every type that the operation reads; `isListed` decides on those that the client named. */
  allTypes(isListed: (type: string) => boolean): Set<string> {
    const { schema, operation } = this.#info;
    const root = schema.getRootType(operation.operation) as GraphQLNamedType;
    const types = new Set<string>();
    this.#descend(root, [operation], false, (field, node) => {
      const mark = markOf(field);
      for (const type of mark?.types ?? []) types.add(type);
      const argument = node.arguments?.find(({ name }) => name.value === mark?.typesArgument);
      const named = argument ? [this.#value(argument.value)].flat() : [];
      for (const type of named.length > LIMITS.types ? [] : named) {
        if (typeof type === 'string' && isListed(type)) types.add(type);
      }
    });
    return types;
  }

  /** The types that label fields read anywhere below the nodes, in the initial response. */
  labelTypes(type: GraphQLNamedType, nodes: readonly FieldNode[]): Set<string> {
    const types = new Set<string>();
    this.#descend(type, nodes, true, (field) => {
      const route = markOf(field)?.route;
      if (route?.gates.every(({ unless }) => unless !== undefined))
        for (const step of route.steps) types.add(step.type);
    });
    return types;
  }

  /** The fields directly below the nodes, in the initial response. */
  forEachField(type: GraphQLNamedType, nodes: readonly FieldNode[], visit: Visit): void {
    const walk = { initialOnly: true, seen: new Map(), visit };
    for (const { selectionSet } of nodes) this.#walk(type, selectionSet, walk);
  }

  /** Whether `@defer` or `@stream` is in force on the node. */
  isLate(node: SelectionNode): boolean {
    return (node.directives ?? []).some(
      ({ name }) => (name.value === 'defer' || name.value === 'stream') && this.#condition(node, name.value) !== false,
    );
  }

  #descend(
    type: GraphQLNamedType,
    nodes: readonly { selectionSet?: SelectionSetNode }[],
    initialOnly: boolean,
    visit: Visit,
  ): void {
    const walk: Walk = {
      initialOnly,
      seen: new Map(),
      visit: (field, node) => {
        visit(field, node);
        this.#walk(getNamedType(field.type), node.selectionSet, walk);
      },
    };
    for (const { selectionSet } of nodes) this.#walk(type, selectionSet, walk);
  }

  #walk(type: GraphQLNamedType, selectionSet: SelectionSetNode | undefined, walk: Walk): void {
    if (!selectionSet) return;
    const seenTypes = walk.seen.get(selectionSet) ?? new Set();
    if (seenTypes.has(type)) return;
    walk.seen.set(selectionSet, seenTypes.add(type));
    const { schema, fragments } = this.#info;
    if (isAbstractType(type))
      for (const possible of schema.getPossibleTypes(type)) this.#walk(possible, selectionSet, walk);
    if (!isObjectType(type)) return;

    for (const node of selectionSet.selections) {
      if (this.#condition(node, 'skip') === true || this.#condition(node, 'include') === false) continue;
      if (walk.initialOnly && this.isLate(node)) continue;
      if (node.kind === Kind.FIELD) {
        const field = type.getFields()[node.name.value];
        if (field) walk.visit(field, node);
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
      const condition = schema.getType(fragment?.typeCondition?.name.value ?? type.name);
      if (condition?.name === type.name || (isAbstractType(condition) && schema.isSubType(condition, type))) {
        this.#walk(type, fragment?.selectionSet, walk);
      }
    }
  }

  #condition(node: SelectionNode, directive: string): unknown {
    const found = node.directives?.find(({ name }) => name.value === directive);
    const argument = found?.arguments?.find(({ name }) => name.value === 'if');
    return argument && this.#value(argument.value);
  }

  #value(node: ValueNode): unknown {
    return valueFromASTUntyped(node, this.#variables);
  }
}
