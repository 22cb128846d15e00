import { astFromValueUntyped } from '@graphql-tools/utils';
import {
  type ArgumentNode,
  astFromValue,
  type FieldNode,
  type GraphQLInputType,
  type GraphQLResolveInfo,
  getNamedType,
  isInputObjectType,
  Kind,
  type ValueNode,
} from 'graphql';
import { isSame } from '../shared/isSame.js';
import type { Args } from './types.js';

/** An `info` whose field has the guarded arguments, since a generated resolver may read them there, not in `args`. */
export function withArguments(info: GraphQLResolveInfo, given: Args, guarded: Args): GraphQLResolveInfo {
  function replace(node: ArgumentNode): ArgumentNode {
    const name = node.name.value;
    const type = info.parentType.getFields()[info.fieldName]?.args.find((arg) => arg.name === name)?.type;
    if (!type || isSame(given[name], guarded[name])) return node;
    return { ...node, value: literalOf(guarded[name], type) };
  }

  let fieldNodes: readonly FieldNode[] | undefined;
  return {
    ...info,
    get fieldNodes() {
      fieldNodes ??= info.fieldNodes.map((node) => ({ ...node, arguments: node.arguments?.map(replace) }));
      return fieldNodes;
    },
    set fieldNodes(nodes) {
      fieldNodes = nodes;
    },
  };
}

/** `astFromValue` alone would throw for the whole of an input that holds JSON or an upload. */
function literalOf(value: unknown, type: GraphQLInputType): ValueNode {
  const named = getNamedType(type);
  if (value == null) return { kind: Kind.NULL };
  if (Array.isArray(value)) return { kind: Kind.LIST, values: value.map((entry) => literalOf(entry, named)) };
  if (isInputObjectType(named)) {
    const fields = Object.values(named.getFields()).filter(({ name }) => (value as Args)[name] !== undefined);
    return {
      kind: Kind.OBJECT,
      fields: fields.map(({ name, type }) => ({
        kind: Kind.OBJECT_FIELD,
        name: { kind: Kind.NAME, value: name },
        value: literalOf((value as Args)[name], type),
      })),
    };
  }
  try {
    return astFromValue(value, named) ?? { kind: Kind.NULL };
  } catch {
    return astFromValueUntyped(value) ?? { kind: Kind.NULL };
  }
}
