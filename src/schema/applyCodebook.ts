import { rewireTypes } from '@graphql-tools/utils';
import {
  defaultFieldResolver,
  type GraphQLNamedType,
  type GraphQLObjectType,
  GraphQLSchema,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import { toBeRewired } from '../compat/graphqlTools.js';
import type { SchemaOptions } from '../plan/DirectiveReader.js';
import { markedFields } from '../plan/FieldMark.js';
import { allPlans, planSchema } from '../plan/planSchema.js';
import type { SchemaPlan } from '../plan/types.js';
import type { Executions } from '../request/Executions.js';
import { lookAhead } from '../request/lookahead/lookAhead.js';
import { widen } from '../request/WiderSelection.js';
import { forbidBelow } from '../resolve/forbid.js';
import { acceptMaskedValues } from '../resolve/maskedScalars.js';
import type { Resolver, Runtime } from '../resolve/types.js';
import { isUnwatched, watchResolvers } from '../resolve/watchResolvers.js';
import { collectMistakes } from '../shared/errors.js';
import { type Build, buildFields } from './buildFields.js';
import { checkProtections } from './checkProtections.js';
import { extendServiceSdl } from './federation/extendServiceSdl.js';
import { findFieldsToWrap } from './findFieldsToWrap.js';
import { type Additions, findAdditions } from './roots/findAdditions.js';

/** A copy of the schema with its directives carried out, or the schema itself if nothing is left to do. */
export function applyCodebook(
  schema: GraphQLSchema,
  schemaOptions: SchemaOptions,
  runtime: Runtime,
  owner: string,
): { schema: GraphQLSchema; plan: SchemaPlan } {
  const { builtInSchema, labelsInInfo } = schemaOptions;
  const [plan, additions] = collectMistakes((report) => {
    const planned = planSchema(schema, schemaOptions, report);
    checkProtections(schema, planned, owner, report);
    return [planned, findAdditions(schema, builtInSchema, owner, report)] as const;
  });
  for (const dictionary of plan.enumDictionaries) runtime.catalog.addEnumDictionary(dictionary);
  schemaOptions.enumValues.add(plan);
  for (const { encrypted } of allPlans(plan)) runtime.cipher.purposes.add(encrypted?.purpose ?? '');

  const base = { owner, schema, plan, builtInSchema, labelsInInfo, runtime };
  const build = { ...base, wrappersOf: chooseWrappers(base, additions) };
  const types = [...Object.values(schema.getTypeMap()), ...additions.types];
  const built = types.map((type) => buildType(type, additions, build));
  const isUnchanged = built.every((type, index) => type === types[index]);
  if (isUnchanged && ![...markedFields(schema)].some(({ field }) => isUnwatched(field))) return { schema, plan };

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
  const config = type.toConfig();
  const fields = buildFields(type, { ...config.fields, ...additions.fields.get(type.name) }, build);
  const isSame = Object.keys(fields).every((name) => fields[name] === config.fields[name]);
  return isSame ? type : toBeRewired(type, { ...config, fields });
}

type Wrap = (resolve: Resolver) => Resolver;

const wrapIn = (wrappers: Wrap[], resolve: Resolver): Resolver =>
  wrappers.reduce((inner, wrap) => wrap(inner), resolve);

function chooseWrappers(build: Omit<Build, 'wrappersOf'>, additions: Additions): Build['wrappersOf'] {
  const { schema, plan, builtInSchema, runtime } = build;
  const toWrap = findFieldsToWrap(schema, plan);
  return (type, field) => {
    /** For `resolve` and `subscribe` alike. */
    const both: Wrap[] = toWrap.widens(field) ? [widen] : [];
    const isRoot = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].includes(type);
    if (isRoot && toWrap.leadsToForbidden(field)) both.push((resolve) => forbidBelow(resolve, runtime.executions));
    const wrappers = [...both];
    if (toWrap.looksAhead(field)) wrappers.push((resolve) => lookAhead(resolve, runtime));
    const isService = field.name === '_service' && type.name === additions.query;
    if (isService) wrappers.push((resolve) => extendServiceSdl(resolve, plan, additions, builtInSchema));
    const isPlanned = plan.fields.get(type.name)?.has(field.name);
    const isEvent = type === schema.getSubscriptionType() && (isPlanned || toWrap.startsExecution(field));
    if (isEvent) wrappers.push((resolve) => perEvent(resolve, runtime.executions));
    if (wrappers.length === 0) return {};

    const fallback = isService || isEvent ? defaultFieldResolver : undefined;
    return {
      resolve: (resolve = fallback) => resolve && wrapIn(wrappers, resolve),
      subscribe: both.length > 0 ? (subscribe) => subscribe && wrapIn(both, subscribe) : undefined,
    };
  };
}

function perEvent(resolve: Resolver, executions: Executions): Resolver {
  return (payload, args, context, info) => {
    executions.renew(context, info);
    return resolve(payload, args, context, info);
  };
}
