import { type ConstDirectiveNode, type DefinitionNode, type DocumentNode, Kind, valueFromASTUntyped } from 'graphql';

interface Link {
  url?: string;
  as?: string;
  import?: Import | Import[];
}

type Import = string | { name: string; as?: string };

/** Marks these object types `@shareable` in a Federation 2 subgraph's SDL, so that other subgraphs may have them too. */
export function shareTypes(document: DocumentNode, types: string[]): DocumentNode {
  const value = shareableName(document);
  if (!value) return document;
  const shareable: ConstDirectiveNode = { kind: Kind.DIRECTIVE, name: { kind: Kind.NAME, value } };
  const definitions = document.definitions.map((node): DefinitionNode => {
    if (node.kind !== Kind.OBJECT_TYPE_DEFINITION && node.kind !== Kind.OBJECT_TYPE_EXTENSION) return node;
    const { name, directives = [] } = node;
    if (!types.includes(name.value) || directives.some((use) => use.name.value === value)) return node;
    return { ...node, directives: [...directives, shareable] };
  });
  return { ...document, definitions };
}

/** What the subgraph's `@link` calls the directive. Federation 1 has no link, and shares every value type. */
function shareableName({ definitions }: DocumentNode): string | undefined {
  const link = definitions
    .flatMap((node) => ('operationTypes' in node ? (node.directives ?? []) : []))
    .map(
      ({ arguments: args = [] }): Link =>
        Object.fromEntries(args.map((arg) => [arg.name.value, valueFromASTUntyped(arg.value)])),
    )
    .find(({ url }) => String(url).includes('specs.apollo.dev/federation/'));
  if (!link) return undefined;
  const imported = [link.import ?? []]
    .flat()
    .map((entry) => (typeof entry === 'string' ? { name: entry } : entry))
    .find(({ name }) => name === '@shareable');
  return imported ? (imported.as ?? imported.name).slice(1) : `${link.as ?? 'federation'}__shareable`;
}
