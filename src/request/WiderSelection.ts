import {
  type ArgumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isInterfaceType,
  isObjectType,
  Kind,
  type NameNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { markOf } from '../plan/FieldMark.js';
import type { Resolver } from '../resolve/types.js';
import { perOperation } from './perOperation.js';
import { ResponseKeys } from './ResponseKeys.js';

const TYPENAME: FieldNode = { kind: Kind.FIELD, name: nameNode('__typename'), arguments: [], directives: [] };

/** Gives a resolver an `info` whose selection also holds the siblings that the selected fields read. */
export function widen(resolve: Resolver): Resolver {
  return (parent, args, context, info) =>
    resolve(parent, args, context, info.operation ? WiderSelection.of(info).widen(info) : info);
}

/**
 * One operation's selection, with the fields added that its labels, `from` fields and masks read. The executor goes on
 * with the client's own selection, so they never reach the response. It does not depend on variables, and so is worked
 * out once for as long as the server keeps the parsed document.
 */
export class WiderSelection {
  readonly keys: ResponseKeys;
  readonly #schema: GraphQLSchema;
  readonly #given: GraphQLResolveInfo['fragments'];
  /**
   * Each node's or list's wider form, made once, since gateways compare them by identity. A wider form maps to itself.
   */
  readonly #wider = new WeakMap<object, unknown>();
  readonly #siblings = new WeakMap<FieldNode, Map<GraphQLField<unknown, unknown>, FieldNode>>();
  #fragments?: GraphQLResolveInfo['fragments'];

  static readonly of: (info: GraphQLResolveInfo) => WiderSelection = perOperation((info) => new WiderSelection(info));

  private constructor(info: GraphQLResolveInfo) {
    this.keys = new ResponseKeys(info);
    this.#schema = info.schema;
    this.#given = info.fragments;
  }

  widen(info: GraphQLResolveInfo): GraphQLResolveInfo {
    const type = getNamedType(info.returnType);
    const fieldNodes = this.#list(info.fieldNodes, (node) => this.#node(node, type));
    this.#fragments ??= this.#widenFragments();
    const fragments = info.fragments === this.#given ? this.#fragments : this.#widenFragments(info.fragments);
    return fieldNodes === info.fieldNodes && fragments === info.fragments ? info : { ...info, fieldNodes, fragments };
  }

  /** The node by which `asking` reads a sibling. A code gets the asking field's arguments of the same names. */
  sibling(asking: FieldNode, field: GraphQLField<unknown, unknown>, passesArguments: boolean): FieldNode {
    const known = this.#siblings.get(asking) ?? new Map<GraphQLField<unknown, unknown>, FieldNode>();
    const passes = ({ name }: ArgumentNode): boolean => field.args.some((arg) => arg.name === name.value);
    // A field may be read both as a code and as a `per` key. The two nodes differ if it has arguments, so cache only
    // one.
    const isCacheable = passesArguments || field.args.length === 0;
    const cached = isCacheable ? known.get(field) : undefined;
    if (cached) return cached;
    const args = (passesArguments && asking.arguments?.filter(passes)) || [];
    const directives = asking.directives?.filter(({ name }) => name.value === 'skip' || name.value === 'include') ?? [];
    const key = this.keys.keyFor(field, args, directives);
    const node: FieldNode = {
      kind: Kind.FIELD,
      name: nameNode(field.name),
      alias: key === field.name ? undefined : nameNode(key),
      arguments: args,
      directives,
    };
    if (isCacheable) this.#siblings.set(asking, known.set(field, node));
    return node;
  }

  #widenFragments(fragments = this.#given): GraphQLResolveInfo['fragments'] {
    const given = Object.values(fragments ?? {});
    const wider = given.map((node) => this.#node(node, this.#schema.getType(node.typeCondition.name.value)));
    if (wider.every((node, index) => node === given[index])) return fragments;
    return Object.assign(Object.create(null), Object.fromEntries(wider.map((node) => [node.name.value, node])));
  }

  #node<T extends SelectionNode | FragmentDefinitionNode>(node: T, type: GraphQLNamedType | undefined): T {
    if (!('selectionSet' in node) || !node.selectionSet || !type) return node;
    const { selectionSet } = node;
    return this.#once(node, () => {
      const wider = this.#selectionSet(selectionSet, type);
      return wider === selectionSet ? node : { ...node, selectionSet: wider };
    });
  }

  #selectionSet(set: SelectionSetNode, type: GraphQLNamedType): SelectionSetNode {
    const own = this.#list(set.selections, (node) => this.#node(node, typeBelow(node, type, this.#schema)));
    const fields = set.selections.filter((node) => node.kind === Kind.FIELD);
    const added: SelectionNode[] = isObjectType(type) ? this.#missing(fields, type) : this.#missingByType(fields, type);
    // A gateway drops a nested `Query` if it has nothing to fetch there, as when only `dict` is selected.
    const root = this.#schema.getQueryType();
    if (type === root && fields.some(({ name }) => markOf(root.getFields()[name.value]))) added.push(TYPENAME);
    const kept = own.filter((node) => node.kind !== Kind.FIELD || !markOf(fieldOf(node, type))?.isLeftOutOfInfo);
    const isSame = own === set.selections && kept.length === own.length && added.length === 0;
    return isSame ? set : { ...set, selections: [...kept, ...added] };
  }

  /** The siblings that the fields read, and those that these read, less the ones that are selected anyway. */
  #missing(selected: FieldNode[], type: GraphQLObjectType): FieldNode[] {
    const fields = type.getFields();
    const all = [...selected];
    for (const asking of all) {
      const mark = markOf(fields[asking.name.value]);
      for (const [index, name] of [mark?.code, ...(mark?.keys ?? [])].entries()) {
        const field = name === undefined ? undefined : fields[name];
        const node = field && this.sibling(asking, field, index === 0);
        if (node && !all.some((other) => covers(other, node))) all.push(node);
      }
    }
    return all.slice(selected.length);
  }

  /**
   * `#missing` for an interface or a union. A sibling that the interface declares and all its types need is selected
   * directly. Any other goes into an inline fragment for its type.
   */
  #missingByType(selected: FieldNode[], type: GraphQLNamedType): SelectionNode[] {
    const types = isAbstractType(type) ? this.#schema.getPossibleTypes(type) : [];
    const missing = types.map((possible) => this.#missing(selected, possible));
    const common = (missing[0] ?? []).filter(
      (node) =>
        isInterfaceType(type) &&
        node.name.value in type.getFields() &&
        node.arguments?.length === 0 &&
        missing.every((nodes) => nodes.some((other) => covers(node, other))),
    );
    const fragments = types.flatMap(({ name }, index): SelectionNode[] => {
      const selections = missing[index]?.filter((node) => !common.some((other) => covers(other, node))) ?? [];
      const typeCondition = { kind: Kind.NAMED_TYPE, name: nameNode(name) } as const;
      const selectionSet = { kind: Kind.SELECTION_SET, selections } as const;
      return selections.length > 0 ? [{ kind: Kind.INLINE_FRAGMENT, typeCondition, directives: [], selectionSet }] : [];
    });
    return [...common, ...fragments];
  }

  #list<T>(nodes: readonly T[], map: (node: T) => T): readonly T[] {
    return this.#once(nodes, () => {
      const wider = nodes.map(map);
      return wider.every((node, index) => node === nodes[index]) ? nodes : wider;
    });
  }

  #once<T extends object>(given: T, make: () => T): T {
    let wider = this.#wider.get(given) as T | undefined;
    if (!wider) {
      wider = make();
      this.#wider.set(given, wider).set(wider, wider);
    }
    return wider;
  }
}

function typeBelow(node: SelectionNode, type: GraphQLNamedType, schema: GraphQLSchema): GraphQLNamedType | undefined {
  if (node.kind === Kind.INLINE_FRAGMENT) return schema.getType(node.typeCondition?.name.value ?? type.name);
  return node.kind === Kind.FIELD ? getNamedType(fieldOf(node, type)?.type) : undefined;
}

function fieldOf(node: FieldNode, type: GraphQLNamedType): GraphQLField<unknown, unknown> | undefined {
  return isObjectType(type) || isInterfaceType(type) ? type.getFields()[node.name.value] : undefined;
}

/** Whether `node` makes `added` needless: it has the same response key, and no condition that `added` lacks. */
function covers(node: FieldNode, added: FieldNode): boolean {
  const keyOf = ({ alias, name }: FieldNode): string => (alias ?? name).value;
  return keyOf(node) === keyOf(added) && (node.directives ?? []).every((use) => added.directives?.includes(use));
}

function nameNode(value: string): NameNode {
  return { kind: Kind.NAME, value };
}
