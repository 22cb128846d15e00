import {
  type FieldDefinitionNode,
  GraphQLList,
  type GraphQLOutputType,
  type GraphQLSchema,
  GraphQLString,
  type InputValueDefinitionNode,
  Kind,
  parseType,
} from 'graphql';
import { isRecord } from '../../utils/isRecord.js';
import { isOwnDirective } from '../plan/DirectiveReader.js';
import { KINDS } from '../plan/occurrences.js';
import { listDepth } from '../plan/typeShape.js';
import type { Companion, FieldPlan } from '../plan/types.js';
import type { FieldConfig } from './types.js';

const LOCALE_DESCRIPTION = "A language tag such as `zh-CN`. Defaults to the request's.";

const LOCALE_NODE: InputValueDefinitionNode = {
  kind: Kind.INPUT_VALUE_DEFINITION,
  name: { kind: Kind.NAME, value: 'locale' },
  description: { kind: Kind.STRING, value: LOCALE_DESCRIPTION },
  type: parseType('String', { noLocation: true }),
};

/** A label or item field, less its resolver. It carries all that the code field has, but for this library's directives. */
export function companionConfig(
  code: FieldConfig,
  plan: FieldPlan,
  companion: Companion,
  library: GraphQLSchema,
): FieldConfig {
  const kept = Object.entries(code.extensions ?? {}).filter(
    ([key]) => !KINDS.some((kind) => key === `codebook.${kind}`),
  );
  const extensions: Record<string, unknown> = Object.fromEntries(kept);
  const { directives } = extensions;
  if (Array.isArray(directives))
    extensions.directives = directives.filter((use) => !isOwnDirective(use?.name, library));
  if (isRecord(directives)) {
    extensions.directives = Object.fromEntries(
      Object.entries(directives).filter(([name]) => !isOwnDirective(name, library)),
    );
  }
  return withLocale({
    ...code,
    type: companionType(plan, companion, library),
    description: describe(plan, companion),
    extensions,
    astNode: code.astNode && companionNode(code.astNode, plan, companion, library),
  });
}

export function companionNode(
  code: FieldDefinitionNode,
  plan: FieldPlan,
  companion: Companion,
  library: GraphQLSchema,
): FieldDefinitionNode {
  return withLocaleNode({
    ...code,
    name: { kind: Kind.NAME, value: companion.name },
    description: { kind: Kind.STRING, value: describe(plan, companion) },
    type: parseType(String(companionType(plan, companion, library)), { noLocation: true }),
    directives: code.directives?.filter(({ name }) => !isOwnDirective(name.value, library)),
  });
}

export function withLocale(config: FieldConfig): FieldConfig {
  if (config.args?.locale) return config;
  const args = { ...config.args, locale: { type: GraphQLString, description: LOCALE_DESCRIPTION } };
  return { ...config, args, astNode: config.astNode && withLocaleNode(config.astNode) };
}

export function withLocaleNode(node: FieldDefinitionNode): FieldDefinitionNode {
  const args = node.arguments ?? [];
  return args.some(({ name }) => name.value === 'locale') ? node : { ...node, arguments: [...args, LOCALE_NODE] };
}

function companionType({ field, dict }: FieldPlan, { yields }: Companion, library: GraphQLSchema): GraphQLOutputType {
  let type = yields === 'label' ? GraphQLString : (library.getType('DictItem') as GraphQLOutputType);
  const depth = listDepth(field.type) + (yields === 'item' && dict?.separator !== undefined ? 1 : 0);
  for (let level = 0; level < depth; level++) type = new GraphQLList(type);
  return type;
}

function describe({ field, dict }: FieldPlan, { yields }: Companion): string {
  return `The ${yields} of \`${field.name}\`, from \`${dict?.type}\`.`;
}
