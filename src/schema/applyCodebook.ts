import { rewireTypes } from '@graphql-tools/utils';
import {
  defaultFieldResolver,
  GraphQLInterfaceType,
  type GraphQLNamedType,
  GraphQLObjectType,
  GraphQLSchema,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import { collectMistakes, type Report } from '../diagnostics/errors.js';
import { extendServiceSdl } from './extendServiceSdl.js';
import { markOf, withMark } from './FieldMark.js';
import { buildFields } from './fields/buildFields.js';
import type { FieldConfig, Resolver } from './fields/types.js';
import { findHooks, type Hooks } from './lookahead/findHooks.js';
import { lookAhead } from './lookahead/lookAhead.js';
import { planSchema } from './plan/planSchema.js';
import type { SchemaPlan } from './plan/types.js';
import { type Additions, findAdditions } from './roots/findAdditions.js';
import type { Setup } from './Setup.js';

interface Build {
  schema: GraphQLSchema;
  plan: SchemaPlan;
  additions: Additions;
  hooks: Hooks;
  setup: Setup;
}

/** A copy of the schema with its directives carried out, or the schema itself if nothing is left to do. */
export function applyCodebook(schema: GraphQLSchema, setup: Setup): { schema: GraphQLSchema; plan: SchemaPlan } {
  const [plan, additions] = collectMistakes((report) => {
    checkOwner(schema, setup, report);
    return [planSchema(schema, setup, report), findAdditions(schema, setup, report)] as const;
  });
  for (const standIn of plan.standIns) setup.catalog.addStandIn(standIn);

  const build = { schema, plan, additions, hooks: findHooks(schema, plan), setup };
  const types = [...Object.values(schema.getTypeMap()), ...additions.types];
  const built = types.map((type) => buildType(type, build));
  if (built.every((type, index) => type === types[index])) return { schema, plan };

  const { typeMap, directives } = rewireTypes(
    Object.fromEntries(built.map((type) => [type.name, type])),
    schema.getDirectives(),
  );
  const root = (name: string | undefined): GraphQLObjectType | undefined =>
    name ? (typeMap[name] as GraphQLObjectType) : undefined;
  const applied = new GraphQLSchema({
    ...schema.toConfig(),
    query: root(additions.query ?? schema.getQueryType()?.name),
    mutation: root(additions.mutation ?? schema.getMutationType()?.name),
    subscription: root(schema.getSubscriptionType()?.name),
    types: Object.values(typeMap),
    directives,
  });
  return { schema: applied, plan };
}

function checkOwner(schema: GraphQLSchema, setup: Setup, report: Report): void {
  const query = schema.getQueryType();
  const dict = query?.getFields().dict;
  if (dict && (markOf(dict)?.owner ?? setup.id) !== setup.id) {
    report(
      `${query?.name}.dict`,
      'Another codebook was applied to this schema. Apply this one to the original schema.',
    );
  }
}

function buildType(type: GraphQLNamedType, build: Build): GraphQLNamedType {
  if (isIntrospectionType(type) || !(isObjectType(type) || isInterfaceType(type))) return type;
  const { schema, plan, additions, setup } = build;
  const { name } = type;
  const isSubscription = type === schema.getSubscriptionType();
  const config = type.toConfig();
  const given = { ...config.fields, ...additions.fields.get(name) };
  const fields = buildFields({ name, isInterface: isInterfaceType(type), isSubscription }, given, plan, setup);
  if (isObjectType(type)) addHooks(type, fields, isSubscription, build);

  if (Object.entries(fields).every(([field, built]) => built === config.fields[field])) return type;
  return isObjectType(type)
    ? new GraphQLObjectType({ ...type.toConfig(), fields })
    : new GraphQLInterfaceType({ ...type.toConfig(), fields });
}

function addHooks(
  type: GraphQLObjectType,
  fields: Record<string, FieldConfig>,
  isSubscription: boolean,
  build: Build,
): void {
  const { plan, additions, hooks, setup } = build;
  for (const [name, config] of Object.entries(fields)) {
    const field = type.getFields()[name];
    if (field && markOf(field)) continue;
    const own: Resolver = config.resolve ?? defaultFieldResolver;
    let resolve = own;
    if (field && hooks.looksAhead(field)) resolve = lookAhead(resolve, setup);
    if (name === '_service' && type.name === additions.query)
      resolve = extendServiceSdl(resolve, plan, additions, setup);
    if (isSubscription && (markOf(config) || (field && hooks.startsExecution(field))))
      resolve = perEvent(resolve, setup);
    if (resolve !== own) fields[name] = withMark({ ...config, resolve }, markOf(config) ?? { owner: setup.id });
  }
}

function perEvent(resolve: Resolver, { executions }: Setup): Resolver {
  return (payload, args, context, info) => {
    executions.renew(context, info);
    return resolve(payload, args, context, info);
  };
}
