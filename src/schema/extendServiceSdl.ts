import { type DefinitionNode, type DocumentNode, type FieldDefinitionNode, Kind, parse, print } from 'graphql';
import { andThen } from '../maybePromise.js';
import { companionNode, withLocaleNode } from './fields/companionConfig.js';
import type { Resolver } from './fields/types.js';
import { yieldOf } from './plan/linkSources.js';
import type { FieldPlan, SchemaPlan } from './plan/types.js';
import type { Additions } from './roots/findAdditions.js';
import type { Setup } from './Setup.js';

/** A federation subgraph answers `_service` with SDL that was printed before `apply`. This brings it up to date. */
export function extendServiceSdl(resolve: Resolver, plan: SchemaPlan, additions: Additions, setup: Setup): Resolver {
  return (parent, args, context, info) =>
    andThen(resolve(parent, args, context, info), (service) => {
      const sdl = (service as { sdl?: unknown } | null)?.sdl;
      if (typeof sdl !== 'string') return service;
      return { ...(service as object), sdl: print(extend(parse(sdl), plan, additions, setup)) };
    });
}

function extend(document: DocumentNode, plan: SchemaPlan, additions: Additions, setup: Setup): DocumentNode {
  const declared = new Map<string, Set<string>>();
  const definitions = document.definitions.map((node): DefinitionNode => {
    if (!('interfaces' in node) || !('fields' in node)) return node;
    const names = declared.get(node.name.value) ?? new Set();
    declared.set(node.name.value, names);
    for (const { name } of node.fields ?? []) names.add(name.value);
    const plans = plan.fields.get(node.name.value);
    return {
      ...node,
      fields: node.fields?.flatMap((field) => withCompanions(field, plans?.get(field.name.value), names, setup)),
    };
  });

  for (const { astNode } of additions.types) if (astNode) definitions.push(astNode);
  for (const [value, configs] of additions.fields) {
    const names = declared.get(value);
    const fields = Object.values(configs).flatMap(({ astNode }) =>
      astNode && !names?.has(astNode.name.value) ? astNode : [],
    );
    const kind = names ? Kind.OBJECT_TYPE_EXTENSION : Kind.OBJECT_TYPE_DEFINITION;
    if (fields.length > 0) definitions.push({ kind, name: { kind: Kind.NAME, value }, fields } as DefinitionNode);
  }
  return { ...document, definitions };
}

function withCompanions(
  field: FieldDefinitionNode,
  plan: FieldPlan | undefined,
  present: Set<string>,
  setup: Setup,
): FieldDefinitionNode[] {
  if (plan?.dict?.from !== undefined) return [yieldOf(plan) === 'pick' ? field : withLocaleNode(field)];
  const absent = plan?.companions.filter(({ name }) => !present.has(name)) ?? [];
  return [field, ...absent.map((companion) => companionNode(field, plan as FieldPlan, companion, setup))];
}
