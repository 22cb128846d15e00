import { defaultFieldResolver } from 'graphql';
import { isSame } from '../../utils/isSame.js';
import { andThen, isPromise, type MaybePromise } from '../../utils/maybePromise.js';
import type { Decide } from '../fields/conceal.js';
import type { InputGuard } from '../fields/guardInput.js';
import { leafText } from '../fields/mapLeaves.js';
import { plainValue, readProperty } from '../fields/plainValue.js';
import { readOnce, replayable } from '../fields/readOnce.js';
import type { Convert, Read, Resolver, Runtime } from '../fields/types.js';
import { InputEnvelopes } from './InputEnvelopes.js';
import { Relays } from './Relays.js';
import { type Trace, Traces } from './Traces.js';
import type { Wiring } from './Wiring.js';
import { withArguments } from './withArguments.js';

/** What must happen around any resolver of one field, in this order. */
export interface Steps {
  typeName: string;
  name: string;
  isList?: boolean;
  /** Other fields read this one, and its resolver must still run only once. */
  isShared?: boolean;
  /** It is a field's `subscribe`, whose arguments come back with each event. */
  isSubscribe?: boolean;
  /** Comes outermost, and does no harm when it comes twice. */
  around?: (resolve: Resolver | undefined) => Resolver | undefined;
  decide?: Decide;
  /** What the field's mask shows in place of a hidden character. */
  maskChar?: string;
  guard?: InputGuard;
  decrypt?: Convert;
  /** For a label or a `from` field: its value, given what its own resolver reads. */
  compute?: (stored: Read) => Read;
  /** A quicker way to the first layer's results. It leaves no trace, so a masked value may take it only `isAlone`. */
  shortcut?: (resolve: Resolver, isAlone: () => boolean) => Resolver;
}

interface Layer {
  resolve: Resolver | undefined;
  plain: Read;
}

/** What a resolver gave. With `done`, an inner layer has been through every step; otherwise it is only decrypted. */
interface Attempt {
  value: unknown;
  done?: Partial<NonNullable<Trace['inner']>>;
}

/**
 * `apply` puts the first layer of steps around the field's own resolver. A function that takes its place later may
 * wrap it, replace it, or call it only sometimes, so it gets a layer too. That one guards the input before the call,
 * and converts the result only if no inner layer has: each step happens once, and a wrapper still sees masked values.
 */
export function createWiring(steps: Steps, own: Resolver | undefined, { executions, cipher }: Runtime): Wiring {
  const { typeName, name, isList = false, isShared, decide, guard, decrypt, compute } = steps;
  const { around = (resolve) => resolve, shortcut = (resolve) => resolve } = steps;
  const hasSteps = Boolean(decide || guard || decrypt || isShared);
  const traces = new Traces();
  const relays = new Relays(typeName, name, (wiring) => wiring?.wrap === wrap);
  const layers = new WeakMap<Resolver, Layer>();
  const wired = new WeakSet<Resolver>();
  const firsts = new WeakSet<Resolver>();
  let isLayered = false;

  /** Calls a resolver with guarded arguments. An outer layer brings its trace; the first goes by the name it had. */
  function call(resolve: Resolver, trace?: Trace): Read {
    return (parent, args, execution, given) => {
      const info = trace || given.fieldName === name ? given : { ...given, fieldName: name };
      const { context } = execution;
      if (!guard && !trace) return resolve(parent, args, context, info);
      const envelopes = new InputEnvelopes(cipher, context, traces.find(info)?.envelopes);
      return andThen(guard ? guard(args, envelopes, execution, info) : args, (guarded) => {
        const run = (): unknown =>
          resolve(parent, guarded, context, envelopes.madeAny ? withArguments(info, args, guarded) : info);
        if (!trace) return run();
        Object.assign(trace, { envelopes, inner: undefined });
        if (steps.isSubscribe) envelopes.keepForEvents();
        return envelopes.during(() => traces.follow(trace, info, run));
      });
    };
  }

  function asResolver(shown: Read, plain: Read): Resolver {
    return (parent, args, context, info) => {
      const execution = executions.of(context, info);
      const trace = traces.find(info);
      if (!trace && (!isLayered || info.path?.prev)) return shown(parent, args, execution, info);
      return andThen(shown(parent, args, execution, info), (output) => {
        if (trace) trace.inner = { output, plain };
        else relays.noteRoot(output, context, info);
        return output;
      });
    };
  }

  function followed(resolve: Resolver): Resolver {
    return (parent, args, context, info) =>
      isLayered
        ? traces.followOwn(info, () => resolve(parent, args, context, info))
        : resolve(parent, args, context, info);
  }

  function firstLayer(): Layer {
    const called = call(own ? followed(own) : defaultFieldResolver);
    const read: Read = decrypt
      ? (parent, args, execution, info) => decrypt(called(parent, args, execution, info), execution)
      : called;
    const once = isShared ? readOnce(read, isList) : read;
    const stored = own || guard || decrypt ? once : readProperty(name, once);
    const plain = compute?.(stored) ?? stored;
    if (!hasSteps && !compute) return { resolve: around(own), plain };
    const resolve = asResolver(decide ? concealed(decide, plain) : plain, plain);
    return { resolve: around(shortcut(resolve, () => !isLayered)), plain };
  }

  function outerLayer(resolve: Resolver): Layer {
    isLayered = true;
    const attempt: Read<MaybePromise<Attempt>> = (parent, args, execution, info) => {
      const trace = traces.find(info) ?? {};
      return andThen(call(resolve, trace)(parent, args, execution, info), (result) => {
        const isRelayed = !trace.inner && relays.has(result, parent, execution.context, info);
        const done = isRelayed ? {} : doneBy(trace, result, parent);
        const value = done || !decrypt ? result : decrypt(result, execution);
        return { value: isShared && isList ? replayable(value, info) : value, done };
      });
    };
    const once = isShared ? (readOnce(attempt, false) as typeof attempt) : attempt;

    const plain: Read = (parent, args, execution, info) =>
      andThen(once(parent, args, execution, info), ({ value, done }) =>
        decide && done?.plain && isSame(value, done.output) ? done.plain(parent, args, execution, info) : value,
      );
    const shown: Read = (parent, args, execution, info) =>
      andThen(decide?.(parent, args, execution, info), (show) => {
        if (show === null) return null;
        return andThen(once(parent, args, execution, info), ({ value, done }) =>
          done || !show ? value : show(value, execution),
        );
      });
    const layered = asResolver(shown, plain);
    // Nest 14 has the field's own resolver call a Mercurius loader that it read back from the field. Then this layer
    // lies inside the first, which does the steps.
    const inOrOut: Resolver = (parent, args, context, info) =>
      (traces.isInOwn(info) ? resolve : layered)(parent, args, context, info);
    return { resolve: around(hasSteps ? inOrOut : resolve), plain };
  }

  /**
   * A wrapper may reword an inner layer's result. But what it gives is its own if that result was empty, if it is the
   * row's value, or if the mask is gone from it.
   */
  function doneBy({ inner }: Trace, result: unknown, parent: unknown): Attempt['done'] {
    if (!inner || result === inner.output) return inner;
    const isUnmasked = shows(inner.output, steps.maskChar) && !shows(result, steps.maskChar);
    return isEmpty(inner.output) || isUnmasked || isSame(result, plainValue(parent, name)) ? undefined : inner;
  }

  function keep(layer: Layer): Layer {
    const { resolve } = layer;
    if (!resolve) return layer;
    layers.set(resolve, layer);
    wired.add(resolve);
    // graphql-tools binds each resolver that it copies. Ours use no `this`, and stay recognisable this way.
    if (hasSteps || (compute && !isLayered))
      Object.defineProperty(resolve, 'bind', { value: () => resolve, configurable: true });
    return layer;
  }

  function layerOf(resolve: Resolver = defaultFieldResolver): Layer {
    const layer = layers.get(resolve) ?? keep(outerLayer(resolve));
    layers.set(resolve, layer);
    return layer;
  }

  function wrap(resolve: Resolver | undefined): Resolver | undefined {
    if (!resolve && !hasSteps) return around(undefined);
    return resolve && wired.has(resolve) ? resolve : layerOf(resolve).resolve;
  }

  const first = keep(firstLayer());
  if (first.resolve) firsts.add(first.resolve);
  return {
    first: first.resolve,
    isNeeded: hasSteps || steps.around !== undefined,
    wrap,
    trust(wrapper, wrapped) {
      wired.add(wrapper);
      if (wrapped && firsts.has(wrapped)) firsts.add(wrapper);
    },
    isFirst: (resolve) => resolve !== undefined && firsts.has(resolve),
    plainThrough: (resolve) => (resolve === first.resolve ? first : layerOf(resolve)).plain,
  };
}

/** The permission is asked first: a list that waited for it could hold promises that reject unhandled meanwhile. */
function concealed(decide: Decide, read: Read): Read {
  return (parent, args, execution, info) => {
    const show = decide(parent, args, execution, info);
    if (!isPromise(show)) return show && (show as Convert)(read(parent, args, execution, info), execution);
    return andThen(show, (settled) => settled?.(read(parent, args, execution, info), execution) ?? null);
  };
}

function shows(value: unknown, char: string | undefined): boolean {
  if (char === undefined) return false;
  return Array.isArray(value) ? value.some((entry) => shows(entry, char)) : leafText(value)?.includes(char) === true;
}

function isEmpty(value: unknown): boolean {
  return value == null || value === '' || value instanceof Error || (Array.isArray(value) && value.every(isEmpty));
}
