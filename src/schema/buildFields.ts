import {
  defaultFieldResolver,
  type GraphQLField,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isObjectType,
} from 'graphql';
import { markOf, type Route, withMark } from '../plan/FieldMark.js';
import { addedArguments, gatesBefore, gatesOn, gatesOnLabel } from '../plan/linkSiblings.js';
import { rulesWithin } from '../plan/planInputs.js';
import { isForbidden, isMasked } from '../plan/typeShape.js';
import type { FieldPlan, SchemaPlan } from '../plan/types.js';
import { foreignDirectives } from '../plan/warnOfGuards.js';
import { createWiring } from '../resolve/createWiring.js';
import { refuseUnlessPermitted } from '../resolve/forbid.js';
import { guardInput } from '../resolve/guardInput.js';
import { infoFor } from '../resolve/readSibling.js';
import { TypeWirings } from '../resolve/TypeWirings.js';
import type { FieldConfig, Resolver, Runtime } from '../resolve/types.js';
import type { Steps } from '../resolve/WiredField.js';
import { guardsOf, type WiredMark, type Wiring } from '../resolve/Wiring.js';
import { andThen } from '../shared/maybePromise.js';
import { gainedProtections, protectionsOf } from './checkProtections.js';
import { companionConfigs, withAddedArguments } from './companionConfig.js';

type Field = GraphQLField<unknown, unknown>;

/** What a field needs around its resolvers for the sake of the fields below it, or of its place in the schema. */
export type Wrappers = Partial<Record<'resolve' | 'subscribe', Steps['around']>>;

export interface Build {
  /** Tells this codebook's fields from another's. */
  owner: string;
  schema: GraphQLSchema;
  plan: SchemaPlan;
  builtInSchema: GraphQLSchema;
  labelsInInfo: boolean;
  runtime: Runtime;
  wrappersOf(type: GraphQLObjectType, field: Field): Wrappers;
}

/** Builds one type's field configs from their plans. A field that needs no change keeps the same config object. */
export function buildFields(
  type: GraphQLObjectType | GraphQLInterfaceType,
  configs: Record<string, FieldConfig>,
  { owner, schema, plan: schemaPlan, builtInSchema, labelsInInfo, runtime, wrappersOf }: Build,
): Record<string, FieldConfig> {
  const plans = schemaPlan.fields.get(type.name) ?? new Map<string, FieldPlan>();
  const isSubscription = type === schema.getSubscriptionType();
  const wrappers = (field: Field): Wrappers => (isObjectType(type) ? wrappersOf(type, field) : {});
  const around = ({ field }: FieldPlan): Steps['around'] => wrappers(field).resolve;
  const hasForeignDirective = ({ field }: FieldPlan): boolean => foreignDirectives(field, builtInSchema).length > 0;
  const wirings = new TypeWirings(
    { name: type.name, isSubscription, plans, around, hasForeignDirective },
    schemaPlan,
    runtime,
  );

  function finish(config: FieldConfig, mark: WiredMark, resolve: Wiring, subscribe?: Wiring): FieldConfig {
    const marked = withMark(config, mark);
    if (!isObjectType(type)) return marked;
    mark.wirings = { resolve, subscribe };
    return Object.assign(marked, { resolve: resolve.first, subscribe: subscribe ? subscribe.first : config.subscribe });
  }

  function subscription(field: Field, plan?: FieldPlan): Wiring | undefined {
    if (!isSubscription) return undefined;
    const guard = plan?.inputs.length ? guardInput(plan.inputs, schemaPlan, true) : undefined;
    // Under `per`, each event decides for itself.
    const use = plan &&
      isForbidden(plan) &&
      !plan.mask?.per && { coordinate: plan.coordinate, unless: plan.mask?.unless };
    const decide: Steps['decide'] = use
      ? (_, __, execution, info) =>
          andThen(refuseUnlessPermitted([use], execution, info), () => (events: unknown) => events)
      : undefined;
    const steps = {
      typeName: type.name,
      name: field.name,
      isSubscribe: true,
      around: wrappers(field).subscribe,
      guard,
      decide,
    };
    return createWiring(steps, field.subscribe, runtime);
  }

  function buildPlanned(plan: FieldPlan, config: FieldConfig): [string, FieldConfig][] {
    const { field, inputs, dict, mask, codeField } = plan;
    const checked = rulesWithin(inputs, schemaPlan).flatMap((input) => input.dict ?? []);
    const typesRead = (route: Route | undefined): string[] =>
      [...checked, ...(route?.steps ?? [])].filter((use) => use.typeFrom === undefined).map((use) => use.type);

    const isFrom = dict?.from !== undefined;
    const guard = wirings.guardOf(plan);
    const ownRoute = isFrom ? wirings.route(plan, gatesBefore(plan)) : undefined;
    const ownMark: WiredMark = {
      owner,
      route: ownRoute,
      types: typesRead(ownRoute),
      code: codeField?.field.name,
      keys: [isMasked(plan) && mask?.per, isFrom && dict.typeFrom].filter((name) => typeof name === 'string'),
      isProtected: gatesOn(plan).length > 0 || plan.encrypted !== undefined || inputs.length > 0,
      protections: protectionsOf(plan, schemaPlan),
      guards: guard && [guard],
    };
    const own = finish(
      withAddedArguments(config, addedArguments(plan)),
      ownMark,
      wirings.of(plan),
      subscription(field, plan),
    );
    if (plan.companions.length === 0) return [[field.name, own]];

    const route = wirings.route(plan, gatesOnLabel(plan));
    const [types, keys] = [typesRead(route), dict?.typeFrom ? [dict.typeFrom] : []];
    const companions = companionConfigs(config, plan, builtInSchema).map(
      ([companion, declared]): [string, FieldConfig] => {
        if (isSubscription) declared.subscribe = subscribeAs(field, own);
        const isProtected = route.gates.length > 0;
        const mark = {
          owner,
          route,
          types,
          code: field.name,
          keys,
          isProtected,
          isCompanion: true,
          isLeftOutOfInfo: !labelsInInfo,
        };
        return [companion.name, finish(declared, mark, wirings.ofCompanion(plan, companion))];
      },
    );
    return [[field.name, own], ...companions];
  }

  /** A field that was built before gets one more guard if its arguments have gained a directive since. */
  function guardAgain(plan: FieldPlan, config: FieldConfig): FieldConfig {
    const mark = markOf(config) as WiredMark;
    const gained = gainedProtections(plan, schemaPlan);
    if (gained.length === 0) return config;
    const guards = [...guardsOf(config), guardInput(plan.inputs, schemaPlan, true)];
    const renewed: WiredMark = { ...mark, guards, protections: [...(mark.protections ?? []), ...gained] };
    return withMark(config, renewed);
  }

  function buildUnplanned(field: Field, config: FieldConfig): FieldConfig {
    const { resolve: around } = wrappers(field);
    if (!around) return config;
    const resolve = createWiring({ typeName: type.name, name: field.name, around }, config.resolve, runtime);
    return finish(config, { owner }, resolve, subscription(field));
  }

  const built: Record<string, FieldConfig> = Object.create(null);
  for (const [name, config] of Object.entries(configs)) {
    const field = type.getFields()[name];
    const plan = plans.get(name);
    if (plan && markOf(field)?.protections) built[name] = guardAgain(plan, config);
    else if (plan) for (const [key, made] of buildPlanned(plan, config)) built[key] = made;
    else built[name] ??= field && !markOf(config) ? buildUnplanned(field, config) : config;
  }
  return built;
}

/** The `subscribe` of a label at a subscription's root. It calls the code field's `subscribe` in the served schema. */
function subscribeAs(field: Field, built: FieldConfig): Resolver {
  return (root, args, context, info) => {
    const { subscribe = defaultFieldResolver } = info.parentType.getFields()[field.name] ?? built;
    return subscribe(root, args, context, infoFor(field, true, info));
  };
}
