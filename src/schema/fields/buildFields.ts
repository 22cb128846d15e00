import { defaultFieldResolver } from 'graphql';
import { andThen } from '../../utils/maybePromise.js';
import { type FieldMark, markOf, withMark } from '../FieldMark.js';
import { gatesBefore, gatesOn, yieldOf } from '../plan/linkSources.js';
import { isMasked, listDepth } from '../plan/typeShape.js';
import type { FieldPlan, SchemaPlan } from '../plan/types.js';
import type { Setup } from '../Setup.js';
import { companionConfig, withLocale } from './companionConfig.js';
import { gated, masked } from './conceal.js';
import { FieldReaders } from './FieldReaders.js';
import { inputTypes } from './guardInput.js';
import type { FieldConfig, Read, Resolver } from './types.js';

export interface FieldOwner {
  name: string;
  isInterface: boolean;
  isSubscription: boolean;
}

/** One type's fields with its plans carried out. Fields with no plan, or built before, are the same objects. */
export function buildFields(
  owner: FieldOwner,
  configs: Record<string, FieldConfig>,
  schemaPlan: SchemaPlan,
  setup: Setup,
): Record<string, FieldConfig> {
  const plans = schemaPlan.fields.get(owner.name);
  if (!plans) return configs;
  const readers = new FieldReaders(configs, schemaPlan, setup);

  function finish(config: FieldConfig, read: Read, mark: Omit<FieldMark, 'owner'>): FieldConfig {
    const resolve: Resolver = (parent, args, context, info) =>
      read(parent, args, setup.executions.of(context, info), info);
    return withMark(owner.isInterface ? config : { ...config, resolve }, { ...mark, owner: setup.id });
  }

  function build(plan: FieldPlan, original: FieldConfig): [string, FieldConfig][] {
    const { field, coordinate, mask } = plan;
    const config = owner.isSubscription ? guardSubscribe(original, plan, readers, setup) : original;
    const checked = inputTypes(plan.inputs, schemaPlan);
    const markFor = (route: FieldMark['route']): Omit<FieldMark, 'owner'> => ({
      route,
      types: [...checked, ...(route?.steps.map(({ type }) => type) ?? [])],
    });

    const isFrom = plan.dict?.from !== undefined;
    const plain = gated(readers.value(plan), coordinate, gatesBefore(plan));
    const read = mask && isMasked(plan) ? masked(plain, coordinate, mask, listDepth(field.type) > 0) : plain;
    const declared = isFrom && yieldOf(plan) !== 'pick' ? withLocale(config) : config;
    const own = finish(declared, read, markFor(isFrom ? readers.route(plan, gatesBefore(plan)) : undefined));

    const companions = plan.companions.map((companion): [string, FieldConfig] => {
      const at = `${owner.name}.${companion.name}`;
      const translated = gated(readers.companion(plan, at, companion), at, gatesOn(plan));
      const mark = { ...markFor(readers.route(plan, gatesOn(plan))), isCompanion: true };
      return [companion.name, finish(companionConfig(config, plan, companion, setup), translated, mark)];
    });
    return [[field.name, own], ...companions];
  }

  return Object.fromEntries(
    Object.entries(configs).flatMap(([name, config]) => {
      const plan = plans.get(name);
      return plan && !markOf(plan.field) ? build(plan, config) : [[name, config]];
    }),
  );
}

/** A subscription's label field shares the code field's `subscribe`, so that is pinned to the code field's name. */
function guardSubscribe(config: FieldConfig, plan: FieldPlan, readers: FieldReaders, setup: Setup): FieldConfig {
  const guard = readers.guard(plan);
  if (!guard && plan.companions.length === 0) return config;
  const own = config.subscribe ?? defaultFieldResolver;
  const subscribe: Resolver = (root, args, context, info) =>
    andThen(guard ? guard(args, setup.executions.of(context, info)) : args, (guarded) =>
      own(root, guarded, context, { ...info, fieldName: plan.field.name }),
    );
  return { ...config, subscribe };
}
