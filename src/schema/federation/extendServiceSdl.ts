import {
  type DefinitionNode,
  type DocumentNode,
  type FieldDefinitionNode,
  type GraphQLSchema,
  isObjectType,
  Kind,
  type ObjectTypeDefinitionNode,
  parse,
  print,
} from 'graphql';
import { markOf } from '../../plan/FieldMark.js';
import { addedArguments } from '../../plan/linkSiblings.js';
import type { FieldPlan, SchemaPlan } from '../../plan/types.js';
import type { Resolver } from '../../resolve/types.js';
import { andThen } from '../../shared/maybePromise.js';
import { companionNode, withAddedArgumentNodes } from '../companionConfig.js';
import type { Additions } from '../roots/findAdditions.js';
import { shareTypes } from './shareTypes.js';

/** A federation subgraph answers `_service` with SDL that was printed before `apply`. This brings it up to date. */
export function extendServiceSdl(
  resolve: Resolver,
  plan: SchemaPlan,
  additions: Additions,
  builtInSchema: GraphQLSchema,
): Resolver {
  return (parent, args, context, info) =>
    andThen(resolve(parent, args, context, info), (service) => {
      const sdl = (service as { sdl?: unknown } | null)?.sdl;
      if (typeof sdl !== 'string') return service;
      const document = parse(sdl);
      const declared = declaredFields(document);
      const definitions = withWholeItem([
        ...document.definitions.map((node) => withPlans(node, declared, plan, builtInSchema)),
        ...addedDefinitions(additions, document, info.schema),
      ]);
      const valueTypes = ['DictItem', ...additions.types.filter(markOf).map(({ name }) => name)];
      return { ...(service as object), sdl: print(shareTypes({ ...document, definitions }, valueTypes)) };
    });
}

/** Merges `DictItem`'s extensions into its definition, since Federation 1 shares only the fields of a definition. */
function withWholeItem(definitions: DefinitionNode[]): DefinitionNode[] {
  const parts = definitions.filter((node) => 'fields' in node && node.name.value === 'DictItem');
  const [first] = parts as ObjectTypeDefinitionNode[];
  if (first?.kind !== Kind.OBJECT_TYPE_DEFINITION) return definitions;
  const bare = (parts as ObjectTypeDefinitionNode[]).filter(
    (node) => node === first || !(node.directives?.length || node.interfaces?.length),
  );
  const whole = { ...first, fields: bare.flatMap(({ fields = [] }) => fields) };
  return definitions.flatMap((node) => (node === first ? whole : bare.some((part) => part === node) ? [] : node));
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

function withPlans(
  node: DefinitionNode,
  declared: Declared,
  plan: SchemaPlan,
  builtInSchema: GraphQLSchema,
): DefinitionNode {
  if (!('interfaces' in node)) return node;
  const plans = plan.fields.get(node.name.value);
  const present = declared.get(node.name.value) ?? [];
  const fields = node.fields?.flatMap((field) =>
    withCompanions(field, plans?.get(field.name.value), present, builtInSchema),
  );
  return { ...node, fields };
}

/**
 * The SDL of the additions that are still served. In all subgraphs but one, users remove the root fields after `apply`.
 */
function addedDefinitions(additions: Additions, document: DocumentNode, schema: GraphQLSchema): DefinitionNode[] {
  const declared = declaredFields(document);
  const isDefined = (name: string): boolean =>
    document.definitions.some((node) => 'fields' in node && node.name.value === name);
  const types = additions.types.flatMap(({ name, astNode, extensionASTNodes }) =>
    astNode && schema.getType(name) && !isDefined(name) ? [astNode, ...extensionASTNodes] : [],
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
  builtInSchema: GraphQLSchema,
): FieldDefinitionNode[] {
  if (!plan) return [field];
  const absent = plan.companions.filter(({ name }) => !present.includes(name));
  return [
    withAddedArgumentNodes(field, addedArguments(plan)),
    ...absent.map((companion) => companionNode(field, plan, companion, builtInSchema)),
  ];
}
