import {
  type FieldDefinitionNode,
  GraphQLBoolean,
  GraphQLList,
  type GraphQLOutputType,
  type GraphQLSchema,
  GraphQLString,
  type InputValueDefinitionNode,
  Kind,
  parseType,
} from 'graphql';
import { isOwnDirective } from '../plan/DirectiveReader.js';
import { addedArguments } from '../plan/linkSiblings.js';
import { KINDS } from '../plan/occurrences.js';
import { listDepth } from '../plan/typeShape.js';
import type { Companion, FieldPlan } from '../plan/types.js';
import type { FieldConfig } from '../resolve/types.js';
import { isRecord } from '../shared/isRecord.js';
import { memoize } from '../shared/memoize.js';

const ARGUMENTS = {
  locale: { type: GraphQLString, description: "A language tag such as `zh-CN`. Defaults to the request's." },
  reveal: {
    type: GraphQLBoolean,
    description: 'Asks for the plain value, which needs a permission.',
    defaultValue: false,
  },
};

type Added = (keyof typeof ARGUMENTS)[];

/**
 * The configs of a code field's companions (its label and item fields), without resolvers. They copy the code field's
 * arguments, extensions and directives, except for this library's own directives.
 */
export function companionConfigs(
  code: FieldConfig,
  plan: FieldPlan,
  builtInSchema: GraphQLSchema,
): [Companion, FieldConfig][] {
  const kept = Object.entries(code.extensions ?? {}).filter(
    ([key]) => !KINDS.some((kind) => key === `codebook.${kind}`),
  );
  const extensions: Record<string, unknown> = Object.fromEntries(kept);
  const { directives } = extensions;
  if (Array.isArray(directives))
    extensions.directives = directives.filter((use) => !isOwnDirective(use?.name, builtInSchema));
  if (isRecord(directives)) {
    extensions.directives = Object.fromEntries(
      Object.entries(directives).filter(([name]) => !isOwnDirective(name, builtInSchema)),
    );
  }
  const shared = withAddedArguments(code, addedArguments(plan, true));
  return plan.companions.map((companion) => {
    const astNode = shared.astNode && companionNode(shared.astNode, plan, companion, builtInSchema);
    const type = companionType(plan, companion, builtInSchema);
    return [companion, { ...shared, type, description: describe(plan, companion), extensions, astNode }];
  });
}

const typeNode = memoize((type: string) => parseType(type, { noLocation: true }));

export function companionNode(
  code: FieldDefinitionNode,
  plan: FieldPlan,
  companion: Companion,
  builtInSchema: GraphQLSchema,
): FieldDefinitionNode {
  const node: FieldDefinitionNode = {
    ...code,
    name: { kind: Kind.NAME, value: companion.name },
    description: { kind: Kind.STRING, value: describe(plan, companion) },
    type: typeNode(String(companionType(plan, companion, builtInSchema))),
    directives: code.directives?.filter(({ name }) => !isOwnDirective(name.value, builtInSchema)),
  };
  return withAddedArgumentNodes(node, addedArguments(plan, true));
}

/** Adds `locale` or `reveal`, unless the field already has an argument of that name. */
export function withAddedArguments(config: FieldConfig, names: Added): FieldConfig {
  if (names.length === 0) return config;
  const added = Object.fromEntries(names.map((name) => [name, config.args?.[name] ?? ARGUMENTS[name]]));
  const astNode = config.astNode && withAddedArgumentNodes(config.astNode, names);
  return { ...config, args: { ...config.args, ...added }, astNode };
}

export function withAddedArgumentNodes(node: FieldDefinitionNode, names: Added): FieldDefinitionNode {
  const args = node.arguments ?? [];
  const added = names
    .filter((value) => !args.some(({ name }) => name.value === value))
    .map(
      (value): InputValueDefinitionNode => ({
        kind: Kind.INPUT_VALUE_DEFINITION,
        name: { kind: Kind.NAME, value },
        description: { kind: Kind.STRING, value: ARGUMENTS[value].description },
        type: { kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value: ARGUMENTS[value].type.name } },
        defaultValue: value === 'reveal' ? { kind: Kind.BOOLEAN, value: false } : undefined,
      }),
    );
  return added.length > 0 ? { ...node, arguments: [...args, ...added] } : node;
}

function companionType(
  { field, dict }: FieldPlan,
  { yields }: Companion,
  builtInSchema: GraphQLSchema,
): GraphQLOutputType {
  let type = yields === 'label' ? GraphQLString : (builtInSchema.getType('DictItem') as GraphQLOutputType);
  const depth = listDepth(field.type) + (yields === 'item' && dict?.separator !== undefined ? 1 : 0);
  for (let level = 0; level < depth; level++) type = new GraphQLList(type);
  return type;
}

function describe({ field, dict }: FieldPlan, { yields }: Companion): string {
  return `The ${yields} of \`${field.name}\`, from \`${dict?.type}\`.`;
}
