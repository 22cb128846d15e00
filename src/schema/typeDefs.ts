import { type DirectiveDefinitionNode, Kind, parse, print } from 'graphql';
import { directivesSdl, itemSdl } from '../generated/sdl.js';
import type { DictRule } from '../plan/rules.js';

/** The SDL that a user's schema includes: the directives, with custom masks and aliases, and `DictItem`. */
export function buildTypeDefs(customMasks: string[], aliases: ReadonlyMap<string, DictRule>): string {
  const definitions = parse(directivesSdl, { noLocation: true }).definitions.flatMap((node) => {
    if (node.kind === Kind.ENUM_TYPE_DEFINITION && node.name.value === 'MaskFunc') {
      const added = customMasks.map((value) => ({ kind: Kind.ENUM_VALUE_DEFINITION, name: name(value) }) as const);
      const kept = node.values?.filter((value) => !customMasks.includes(value.name.value)) ?? [];
      return [print({ ...node, values: [...kept, ...added] })];
    }
    if (node.kind !== Kind.DIRECTIVE_DEFINITION || node.name.value !== 'dict') return [print(node)];
    return [node, ...[...aliases].map(([alias, preset]) => aliasDefinition(node, alias, preset))].map(print);
  });
  return `${definitions.join('\n\n')}\n\n${itemSdl}`;
}

/** An alias takes the arguments of `@dict` that its preset leaves open. */
function aliasDefinition(dict: DirectiveDefinitionNode, alias: string, preset: DictRule): DirectiveDefinitionNode {
  return {
    ...dict,
    name: name(alias),
    description: { kind: Kind.STRING, value: `Short for \`@dict(type: ${JSON.stringify(preset.type)})\`.` },
    arguments: dict.arguments?.filter((argument) => !Object.hasOwn(preset, argument.name.value)),
  };
}

function name(value: string): { kind: Kind.NAME; value: string } {
  return { kind: Kind.NAME, value };
}
