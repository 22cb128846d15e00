import { defaultFieldResolver } from 'graphql';
import { surviveBinding } from '../compat/graphqlTools.js';
import { RunningOriginals } from '../compat/nest.js';
import { ReceiptsByContext } from './MaskProof.js';
import { readOnce } from './readOnce.js';
import { readProperty } from './readProperty.js';
import { callGuarded, decrypting, masking } from './runSteps.js';
import { Traces } from './Traces.js';
import type { Convert, Read, Resolver, Runtime } from './types.js';
import type { Steps, WiredField, Wrapper } from './WiredField.js';
import type { Wiring } from './Wiring.js';
import { wrapLater } from './wrapLater.js';

/**
 * Wraps a field's original resolver in its steps, and any resolver that later takes its place.
 *
 * To see how a later resolver is masked, follow `wrap` to `wrapLater`, then `masking` (runSteps.ts), then `hider`
 * (conceal.ts).
 */
export function createWiring(steps: Steps, original: Resolver | undefined, runtime: Runtime): Wiring {
  const field: WiredField = { steps, runtime };
  const first = wrapOriginal(field, original);
  /** Resolvers that need no wrapper. The value is true if the resolver returns exactly what the first wrapper does. */
  let trusted: WeakMap<Resolver, boolean> | undefined;
  const isFirst = (resolve?: Resolver): boolean =>
    resolve !== undefined && (resolve === first.resolve || trusted?.get(resolve) === true);

  return {
    first: first.resolve,
    isNeeded: hasSteps(steps) || Boolean(steps.around || steps.correct),
    wrap(resolve) {
      if (!resolve && !hasSteps(steps)) return steps.around?.(undefined);
      const isWired = resolve && (resolve === first.resolve || trusted?.has(resolve));
      return isWired ? resolve : wrapperOf(field, first, resolve).resolve;
    },
    trust(resolve, wrapped) {
      trusted = (trusted ?? new WeakMap()).set(resolve, isFirst(wrapped));
    },
    isFirst,
    plainThrough: (resolve) => (resolve === first.resolve ? first : wrapperOf(field, first, resolve)).plain,
  };
}

function hasSteps({ decide, guard, decrypt, isShared }: Steps): boolean {
  return Boolean(decide || guard || decrypt || isShared);
}

function wrapOriginal(field: WiredField, original: Resolver | undefined): Wrapper {
  const { steps } = field;
  const { name, guard, decrypt, compute, around, shortcut } = steps;
  let read = callGuarded(field, original ? trackedOriginal(field, original) : defaultFieldResolver);
  if (decrypt) read = converted(read, decrypting(field));
  if (steps.isShared) read = readOnce(read, steps.isList === true);
  if (steps.addsReveal) read = withoutReveal(read);
  const isProperty = !original && !guard && !decrypt;
  if (isProperty) read = readProperty(name, read);
  const plain = compute?.(read) ?? read;
  if (!hasSteps(steps) && !compute) return { resolve: around ? around(original) : original, plain };

  const masked = masking(field, plain);
  const isBare = isProperty && !compute && !steps.decide;
  const quick = isBare ? readProperty(name, masked) : (shortcut?.(masked, field) ?? masked);
  const resolve = around?.(quick) ?? quick;
  surviveBinding(resolve);
  return { resolve, plain };
}

function wrapperOf(field: WiredField, first: Wrapper, given: Resolver = defaultFieldResolver): Wrapper {
  field.later ??= {
    wrappers: new WeakMap(),
    traces: new Traces(),
    originals: new RunningOriginals(),
    masked: new ReceiptsByContext(),
    decrypted: new ReceiptsByContext(),
  };
  const { steps, later } = field;
  const known = later.wrappers.get(given);
  if (known) return known;

  const corrected = steps.correct?.(given, first.plain) ?? given;
  const { resolve: masked, plain } = wrapLater(field, later, corrected);
  const inner = hasSteps(steps) ? masked : corrected;
  const wrapper = { resolve: steps.around?.(inner) ?? inner, plain };
  if (hasSteps(steps)) surviveBinding(wrapper.resolve);
  later.wrappers.set(given, wrapper).set(wrapper.resolve, wrapper);
  return wrapper;
}

function trackedOriginal(field: WiredField, original: Resolver): Resolver {
  return (parent, args, context, info) =>
    field.later
      ? field.later.originals.run(info, () => original(parent, args, context, info))
      : original(parent, args, context, info);
}

function converted(read: Read, convert: Convert): Read {
  return (parent, args, execution, info) => convert(read(parent, args, execution, info), execution);
}

function withoutReveal(read: Read): Read {
  return (parent, { reveal: _, ...args }, execution, info) => read(parent, args, execution, info);
}
