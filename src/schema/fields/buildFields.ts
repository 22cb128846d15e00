import {
  defaultFieldResolver,
  type GraphQLField,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isObjectType,
} from 'graphql';
import { protectionsOf } from '../checkProtections.js';
import { type FieldMark, markOf, withMark } from '../FieldMark.js';
import { gatesBefore, gatesOn, yieldOf } from '../plan/linkSources.js';
import { isMasked } from '../plan/typeShape.js';
import type { FieldPlan, InputPlan, SchemaPlan } from '../plan/types.js';
import { createWiring, type Steps } from '../wiring/createWiring.js';
import type { WiredMark, Wiring } from '../wiring/Wiring.js';
import { companionConfig, withLocale } from './companionConfig.js';
import { guardInput, inputsWithin } from './guardInput.js';
import { infoFor } from './readSibling.js';
import { TypeWirings } from './TypeWirings.js';
import type { FieldConfig, Resolver, Runtime } from './types.js';

type Field = GraphQLField<unknown, unknown>;

/** What a field needs around its resolvers for the sake of the fields below it, or of its place in the schema. */
export type Wrappers = Partial<Record<'resolve' | 'subscribe', Steps['around']>>;

export interface Build {
  /** Tells this codebook's fields from another's. */
  owner: string;
  schema: GraphQLSchema;
  plan: SchemaPlan;
  library: GraphQLSchema;
  runtime: Runtime;
  wrappersOf(type: GraphQLObjectType, field: Field): Wrappers;
}

/** One type's fields with its plans carried out. Those that need nothing, or were built before, are the same objects. */
export function buildFields(
  type: GraphQLObjectType | GraphQLInterfaceType,
  configs: Record<string, FieldConfig>,
  { owner, schema, plan: schemaPlan, library, runtime, wrappersOf }: Build,
): Record<string, FieldConfig> {
  const plans = schemaPlan.fields.get(type.name) ?? new Map<string, FieldPlan>();
  const isSubscription = type === schema.getSubscriptionType();
  const wrappers = (field: Field): Wrappers => (isObjectType(type) ? wrappersOf(type, field) : {});
  const around = ({ field }: FieldPlan): Steps['around'] => wrappers(field).resolve;
  const wirings = new TypeWirings({ name: type.name, isSubscription, plans, around }, schemaPlan, runtime);

  function finish(
    config: FieldConfig,
    mark: Omit<FieldMark, 'owner'>,
    resolve: Wiring,
    subscribe?: Wiring,
  ): FieldConfig {
    if (!isObjectType(type)) return withMark(config, { ...mark, owner });
    const wired = { ...config, resolve: resolve.first, subscribe: subscribe ? subscribe.first : config.subscribe };
    const wiredMark: WiredMark = { ...mark, owner, wirings: { resolve, subscribe } };
    return withMark(wired, wiredMark);
  }

  function subscription(field: Field, inputs: InputPlan[]): Wiring | undefined {
    if (!isSubscription) return undefined;
    const guard = inputs.length > 0 ? guardInput(inputs, schemaPlan, true) : undefined;
    const steps = {
      typeName: type.name,
      name: field.name,
      isSubscribe: true,
      around: wrappers(field).subscribe,
      guard,
    };
    return createWiring(steps, field.subscribe, runtime);
  }

  function buildPlanned(plan: FieldPlan, config: FieldConfig): [string, FieldConfig][] {
    const { field, inputs, dict, mask, source } = plan;
    const checked = inputsWithin(inputs, schemaPlan).flatMap((input) => input.dict?.type ?? []);
    const reading = (route: FieldMark['route']): Omit<FieldMark, 'owner'> => ({
      route,
      types: [...checked, ...(route?.steps.map((step) => step.type) ?? [])],
    });

    const isFrom = dict?.from !== undefined;
    const own = finish(
      isFrom && yieldOf(plan) !== 'pick' ? withLocale(config) : config,
      {
        ...reading(isFrom ? wirings.route(plan, gatesBefore(plan)) : undefined),
        code: source?.field.name,
        key: isMasked(plan) ? mask?.per : undefined,
        isProtected: gatesOn(plan).length > 0 || plan.encrypted !== undefined || inputs.length > 0,
        protections: protectionsOf(plan, schemaPlan),
      },
      wirings.of(plan),
      subscription(field, inputs),
    );

    const companions = plan.companions.map((companion): [string, FieldConfig] => {
      const declared = companionConfig(config, plan, companion, library);
      if (isSubscription) declared.subscribe = subscribeAs(field, own);
      const route = wirings.route(plan, gatesOn(plan));
      const mark = { ...reading(route), code: field.name, isProtected: route.gates.length > 0, isCompanion: true };
      return [companion.name, finish(declared, mark, wirings.ofCompanion(plan, companion))];
    });
    return [[field.name, own], ...companions];
  }

  function buildUnplanned(field: Field, config: FieldConfig): FieldConfig {
    const { resolve: around } = wrappers(field);
    if (!around) return config;
    const resolve = createWiring({ typeName: type.name, name: field.name, around }, config.resolve, runtime);
    return finish(config, {}, resolve, subscription(field, []));
  }

  const built = new Map<string, FieldConfig>();
  for (const [name, config] of Object.entries(configs)) {
    const field = type.getFields()[name];
    const plan = plans.get(name);
    if (plan && !markOf(field)?.protections) for (const pair of buildPlanned(plan, config)) built.set(...pair);
    else if (!built.has(name)) built.set(name, field && !markOf(config) ? buildUnplanned(field, config) : config);
  }
  return Object.fromEntries(built);
}

/** A label at a subscription's root listens to what its code field does, through the `subscribe` that is served. */
function subscribeAs(field: Field, built: FieldConfig): Resolver {
  return (root, args, context, info) => {
    const { subscribe = defaultFieldResolver } = info.parentType.getFields()[field.name] ?? built;
    return subscribe(root, args, context, infoFor(field, true, info));
  };
}
