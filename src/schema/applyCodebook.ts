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
import { collectMistakes } from '../diagnostics/errors.js';
import { checkProtections } from './checkProtections.js';
import type { Executions } from './execution/Executions.js';
import { markedFields } from './FieldMark.js';
import { extendServiceSdl } from './federation/extendServiceSdl.js';
import { type Build, buildFields } from './fields/buildFields.js';
import { acceptMaskedValues } from './fields/maskedScalars.js';
import type { Resolver, Runtime } from './fields/types.js';
import { findFieldsToWrap } from './findFieldsToWrap.js';
import { lookAhead } from './lookahead/lookAhead.js';
import type { Vocabulary } from './plan/DirectiveReader.js';
import { planSchema } from './plan/planSchema.js';
import type { SchemaPlan } from './plan/types.js';
import { type Additions, findAdditions } from './roots/findAdditions.js';
import { widen } from './selection/WiderSelection.js';
import { isUnwatched, watchResolvers } from './wiring/watchResolvers.js';

/** A copy of the schema with its directives carried out, or the schema itself if nothing is left to do. */
export function applyCodebook(
  schema: GraphQLSchema,
  vocabulary: Vocabulary,
  runtime: Runtime,
  owner: string,
): { schema: GraphQLSchema; plan: SchemaPlan } {
  const { library } = vocabulary;
  const [plan, additions] = collectMistakes((report) => {
    const planned = planSchema(schema, vocabulary, report);
    checkProtections(schema, planned, owner, report);
    return [planned, findAdditions(schema, library, owner, report)] as const;
  });
  for (const standIn of plan.standIns) runtime.catalog.addStandIn(standIn);

  const base = { owner, schema, plan, library, runtime };
  const build = { ...base, wrappersOf: chooseWrappers(base, additions) };
  const types = [...Object.values(schema.getTypeMap()), ...additions.types];
  const built = types.map((type) => buildType(type, additions, build));
  const isWatched = ![...markedFields(schema)].some(({ field }) => isUnwatched(field));
  if (isWatched && built.every((type, index) => type === types[index])) return { schema, plan };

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
  watchResolvers(applied);
  acceptMaskedValues(applied, plan);
  return { schema: applied, plan };
}

function buildType(type: GraphQLNamedType, additions: Additions, build: Build): GraphQLNamedType {
  if (isIntrospectionType(type) || !(isObjectType(type) || isInterfaceType(type))) return type;
  const given = type.toConfig().fields;
  const fields = buildFields(type, { ...given, ...additions.fields.get(type.name) }, build);
  if (Object.entries(fields).every(([field, built]) => built === given[field])) return type;
  return isObjectType(type)
    ? new GraphQLObjectType({ ...type.toConfig(), fields })
    : new GraphQLInterfaceType({ ...type.toConfig(), fields });
}

function chooseWrappers(build: Omit<Build, 'wrappersOf'>, additions: Additions): Build['wrappersOf'] {
  const { schema, plan, library, runtime } = build;
  const toWrap = findFieldsToWrap(schema, plan);
  return (type, field) => {
    const widens = toWrap.widens(field);
    const wrappers: ((resolve: Resolver) => Resolver)[] = [];
    if (widens) wrappers.push(widen);
    if (toWrap.looksAhead(field)) wrappers.push((resolve) => lookAhead(resolve, runtime));
    const isService = field.name === '_service' && type.name === additions.query;
    if (isService) wrappers.push((resolve) => extendServiceSdl(resolve, plan, additions, library));
    const isPlanned = plan.fields.get(type.name)?.has(field.name);
    const isEvent = type === schema.getSubscriptionType() && (isPlanned || toWrap.startsExecution(field));
    if (isEvent) wrappers.push((resolve) => perEvent(resolve, runtime.executions));
    if (wrappers.length === 0) return {};

    const fallback = isService || isEvent ? defaultFieldResolver : undefined;
    return {
      resolve: (resolve = fallback) => resolve && wrappers.reduce((inner, wrap) => wrap(inner), resolve),
      subscribe: widens ? (subscribe) => subscribe && widen(subscribe) : undefined,
    };
  };
}

function perEvent(resolve: Resolver, executions: Executions): Resolver {
  return (payload, args, context, info) => {
    executions.renew(context, info);
    return resolve(payload, args, context, info);
  };
}
