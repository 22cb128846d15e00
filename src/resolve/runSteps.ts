import type { GraphQLResolveInfo } from 'graphql';
import type { Execution } from '../request/Execution.js';
import { andThen, isPromise, type MaybePromise } from '../shared/maybePromise.js';
import { InputEnvelopes } from './InputEnvelopes.js';
import { type MaskProof, plainBehind, type Receipts } from './MaskProof.js';
import { convertLeaves } from './mapLeaves.js';
import { observeHidden } from './observeHidden.js';
import type { Trace } from './Traces.js';
import type { Args, Convert, Read, Resolver } from './types.js';
import type { WiredField } from './WiredField.js';
import { guardsOf } from './Wiring.js';
import { withArguments } from './withArguments.js';

/**
 * Guards the arguments, and calls the resolver with them. The wrapper of a later resolver passes a `trace`. The
 * original resolver gets its original `fieldName`, even if a transform has renamed the field.
 */
export function callGuarded(field: WiredField, resolve: Resolver, trace?: Trace): Read {
  const { typeName, name, guard, isSubscribe } = field.steps;
  return (parent, args, execution, given) => {
    const info = trace || given.fieldName === name ? given : { ...given, fieldName: name };
    const { context } = execution;
    if (!guard && !trace) return resolve(parent, args, context, info);
    const traces = field.later?.traces;
    const envelopes = new InputEnvelopes(field.runtime.cipher, context, traces?.find(info)?.envelopes);
    const guards = guard ? [guard, ...guardsOf(given.parentType?.getFields()[given.fieldName]).slice(1)] : [];
    let checked: MaybePromise<Args> = args;
    for (const each of guards) checked = andThen(checked, (sent) => each.run(sent, envelopes, execution, info));

    return andThen(checked, (guarded) => {
      if (envelopes.wereEdited) {
        const problem = `A wrapper changed an @encrypted input of ${typeName}.${name}, which it gets as ciphertext.`;
        throw new Error(`${problem} Check and convert that input in a scalar.`);
      }
      if (isSubscribe) envelopes.keepForEvents();
      const run = (): unknown =>
        resolve(parent, guarded, context, envelopes.madeAny ? withArguments(info, args, guarded) : info);
      if (trace) Object.assign(trace, { envelopes, inner: undefined });
      return envelopes.during(trace ? () => traces?.follow(trace, info, run) : run);
    });
  };
}

/** Decrypts each leaf, except those that `isDecrypted` accepts. */
export function decrypting(field: WiredField, isDecrypted?: (leaf: unknown, context: unknown) => boolean): Convert {
  const { typeName, name, isList = false, decrypt } = field.steps;
  return convertLeaves(`${typeName}.${name}`, isList, (leaf, { context }) => {
    if (!decrypt || isDecrypted?.(leaf, context)) return leaf;
    const plain = decrypt(leaf);
    field.later?.decrypted.add(context, plain, plain);
    return plain;
  });
}

/** What a later resolver gave, decrypted, and what the wrappers inside it masked. */
export interface Outcome {
  value: unknown;
  masked: Receipts;
}

/**
 * Builds the resolver that masks a field's value. The first wrapper reads the value with `plain`, and a later one with
 * `attempt`. The permission is checked before the value is read: a list that had to wait for the answer could hold
 * promises that reject unhandled meanwhile.
 */
export function masking(field: WiredField, plain: Read, attempt?: Read<MaybePromise<Outcome>>): Resolver {
  const { steps, runtime } = field;

  const shown: Read = (parent, args, execution, info) => {
    const outer = field.later?.traces.find(info);
    const read = (show: Convert | null | undefined): unknown => {
      if (show === null) return null;
      if (attempt) {
        return andThen(attempt(parent, args, execution, info), ({ value, masked }) =>
          show ? show(value, execution, proofFor(field, plain, outer, masked, execution, info)) : value,
        );
      }
      const value = plain(parent, args, execution, info);
      return show ? show(value, execution, proofFor(field, plain, outer, undefined, execution, info)) : value;
    };
    const decision = steps.decide?.(parent, args, execution, info);
    const output = isPromise(decision) ? Promise.resolve(decision).then(read) : read(decision);
    if (!outer) return output;
    return andThen(output, (settled) => {
      outer.inner = { output: settled, plain };
      return settled;
    });
  };

  return (parent, args, context, info) => {
    const isObserved = runtime.onHidden && steps.decide && !steps.compute;
    return (isObserved ? observeHidden(field, plain, shown) : shown)(
      parent,
      args,
      runtime.executions.of(context, info),
      info,
    );
  };
}

/**
 * `inside` has the receipts of the wrappers that a later resolver called. It is undefined for the first wrapper, which
 * masks every value, since the original resolver returns stored data.
 */
function proofFor(
  { later }: WiredField,
  wrapper: Read,
  outer: Trace | undefined,
  inside: Receipts | undefined,
  { context }: Execution,
  info: GraphQLResolveInfo,
): MaskProof | undefined {
  if (!later) return undefined;
  const isInner = outer !== undefined && outer.outermost !== wrapper && outer.operation === info.operation;
  return {
    isInner,
    plainOf: (value) => inside && (plainBehind(value, inside) ?? later.masked.find(context, value)),
    record(value, plain) {
      outer?.masked.set(value, plain);
      if (!isInner) later.masked.add(context, value, plain);
    },
  };
}
