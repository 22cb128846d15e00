import {
  type DefinitionNode,
  type DocumentNode,
  type FieldDefinitionNode,
  type GraphQLSchema,
  isObjectType,
  Kind,
  parse,
  print,
} from 'graphql';
import { andThen } from '../../utils/maybePromise.js';
import { markOf } from '../FieldMark.js';
import { companionNode, withLocaleNode } from '../fields/companionConfig.js';
import type { Resolver } from '../fields/types.js';
import { yieldOf } from '../plan/linkSources.js';
import type { FieldPlan, SchemaPlan } from '../plan/types.js';
import type { Additions } from '../roots/findAdditions.js';
import { shareTypes } from './shareTypes.js';

/** A federation subgraph answers `_service` with SDL that was printed before `apply`. This brings it up to date. */
export function extendServiceSdl(
  resolve: Resolver,
  plan: SchemaPlan,
  additions: Additions,
  library: GraphQLSchema,
): Resolver {
  return (parent, args, context, info) =>
    andThen(resolve(parent, args, context, info), (service) => {
      const sdl = (service as { sdl?: unknown } | null)?.sdl;
      if (typeof sdl !== 'string') return service;
      const document = parse(sdl);
      const declared = declaredFields(document);
      const definitions = [
        ...document.definitions.map((node) => withPlans(node, declared, plan, library)),
        ...addedDefinitions(additions, document, info.schema),
      ];
      const valueTypes = ['DictItem', ...additions.types.filter(markOf).map(({ name }) => name)];
      return { ...(service as object), sdl: print(shareTypes({ ...document, definitions }, valueTypes)) };
    });
}

/** The names of fields, by object or interface type. */
type Declared = Map<string, string[]>;

function declaredFields({ definitions }: DocumentNode): Declared {
  const declared: Declared = new Map();
  for (const node of definitions) {
    if (!('interfaces' in node)) continue;
    const names = node.fields?.map(({ name }) => name.value) ?? [];
    declared.set(node.name.value, names.concat(declared.get(node.name.value) ?? []));
  }
  return declared;
}

function withPlans(node: DefinitionNode, declared: Declared, plan: SchemaPlan, library: GraphQLSchema): DefinitionNode {
  if (!('interfaces' in node)) return node;
  const plans = plan.fields.get(node.name.value);
  const present = declared.get(node.name.value) ?? [];
  const fields = node.fields?.flatMap((field) => withCompanions(field, plans?.get(field.name.value), present, library));
  return { ...node, fields };
}

/** Only what is still served: all subgraphs but one remove the root fields after `apply`. */
function addedDefinitions(additions: Additions, document: DocumentNode, schema: GraphQLSchema): DefinitionNode[] {
  const declared = declaredFields(document);
  const isDefined = (name: string): boolean =>
    document.definitions.some((node) => 'fields' in node && node.name.value === name);
  const types = additions.types.flatMap(({ name, astNode }) =>
    astNode && schema.getType(name) && !isDefined(name) ? astNode : [],
  );
  const extensions = [...additions.fields].flatMap(([value, configs]) => {
    const type = schema.getType(value);
    const served = isObjectType(type) ? type.getFields() : {};
    const present = declared.get(value);
    const fields = Object.entries(configs).flatMap(([name, { astNode }]) =>
      astNode && served[name] && !present?.includes(name) ? astNode : [],
    );
    const kind = present ? Kind.OBJECT_TYPE_EXTENSION : Kind.OBJECT_TYPE_DEFINITION;
    return fields.length > 0 ? ({ kind, name: { kind: Kind.NAME, value }, fields } as DefinitionNode) : [];
  });
  return [...types, ...extensions];
}

function withCompanions(
  field: FieldDefinitionNode,
  plan: FieldPlan | undefined,
  present: string[],
  library: GraphQLSchema,
): FieldDefinitionNode[] {
  if (plan?.dict?.from !== undefined) return [yieldOf(plan) === 'pick' ? field : withLocaleNode(field)];
  const absent = plan?.companions.filter(({ name }) => !present.includes(name)) ?? [];
  return [field, ...absent.map((companion) => companionNode(field, plan as FieldPlan, companion, library))];
}
