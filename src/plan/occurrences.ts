import { type DirectiveNode, valueFromASTUntyped } from 'graphql';
import { isRecord } from '../shared/isRecord.js';

type Annotated = { readonly directives?: readonly DirectiveNode[] } | null | undefined;

/** A type, field, argument or input field. */
export interface Element {
  astNode?: Annotated;
  extensionASTNodes?: readonly Annotated[];
  extensions?: Readonly<Record<string, unknown>> | null;
}

export type Occurrence = [name: string, args: unknown];

export const KINDS = ['dict', 'mask', 'encrypted'] as const;

/** Every directive on an element, ours or not: in its SDL, in `extensions.directives`, or from our decorators. */
export function occurrences({ astNode, extensionASTNodes = [], extensions }: Element): Occurrence[] {
  if (!astNode?.directives?.length && extensionASTNodes.length + Object.keys(extensions ?? {}).length === 0) return [];
  const found = inExtension(extensions?.directives);
  // Tools that mirror one form into the other would otherwise make every directive appear twice.
  const mirrored = found.map(([name]) => name);
  for (const node of [astNode, ...extensionASTNodes]) {
    for (const { name, arguments: args = [] } of node?.directives ?? []) {
      if (mirrored.includes(name.value)) continue;
      found.push([name.value, Object.fromEntries(args.map((arg) => [arg.name.value, valueFromASTUntyped(arg.value)]))]);
    }
  }
  // Our decorators use a key for each directive: NestJS merges extensions by key, and prints `directives` into SDL.
  for (const kind of KINDS) if (extensions?.[`codebook.${kind}`]) found.push([kind, extensions[`codebook.${kind}`]]);
  return found;
}

/** Code-first libraries write `[{ name, args }]`, `{ name: args }` or `{ name: [args] }`. */
function inExtension(directives: unknown): Occurrence[] {
  if (Array.isArray(directives)) return directives.map((directive) => [directive?.name, directive?.args]);
  if (!isRecord(directives)) return [];
  return Object.entries(directives).flatMap(([name, value]) =>
    value === undefined ? [] : [value].flat().map((args): Occurrence => [name, args]),
  );
}
