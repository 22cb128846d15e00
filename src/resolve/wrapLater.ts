import { isDelegatedRow, isProxying } from '../compat/graphqlTools.js';
import { resemblesEnvelope } from '../encryption/envelope.js';
import { isSame } from '../shared/isSame.js';
import { andThen, type MaybePromise } from '../shared/maybePromise.js';
import { readOnce, replayable } from './readOnce.js';
import { simpleValue } from './readProperty.js';
import { callGuarded, decrypting, masking, type Outcome } from './runSteps.js';
import type { Trace } from './Traces.js';
import type { Convert, Read, Resolver } from './types.js';
import type { Later, WiredField, Wrapper } from './WiredField.js';

/**
 * Wraps a later resolver: one that replaced the field's resolver after `apply`. It may call the earlier wrapper always,
 * sometimes or never, so this wrapper does all the steps again. It skips a step for a value only with proof that this
 * request has already done that step to that value.
 */
export function wrapLater(field: WiredField, later: Later, resolve: Resolver): Wrapper & { resolve: Resolver } {
  const { isList, isShared, decide, decrypt } = field.steps;
  const isGateway = isProxying(resolve);

  const attempt: Read<MaybePromise<Outcome & Pick<Trace, 'inner'>>> = (parent, args, execution, info) => {
    const trace: Trace = later.traces.find(info) ?? { outermost: plain, operation: info.operation, masked: new Map() };
    return andThen(callGuarded(field, resolve, trace)(parent, args, execution, info), (result) => {
      const { inner, masked } = trace;
      const isInnerResult = inner && isSame(result, inner.output);
      const value =
        decrypt && !isInnerResult
          ? decryptionOf(field, later, result, inner, parent, isGateway)(result, execution)
          : result;
      return { value: isShared && isList ? replayable(value, info) : value, inner, masked };
    });
  };
  const once = isShared ? (readOnce(attempt, false) as typeof attempt) : attempt;

  // A label needs the plain code. If the resolver returned the inner wrapper's masked result, ask that wrapper.
  const plain: Read = (parent, args, execution, info) =>
    andThen(once(parent, args, execution, info), ({ value, inner }) =>
      decide && inner && isSame(value, inner.output) ? inner.plain(parent, args, execution, info) : value,
    );

  const masked = masking(field, plain, once);
  // If the original resolver calls this later one, the first wrapper is around both, and only it does the steps.
  return { resolve: (...call) => (later.originals.has(call[3]) ? resolve : masked)(...call), plain };
}

/**
 * Decrypts a later resolver's result, except for values that this request has already decrypted or masked. Text that
 * does not look like an envelope also passes in two cases: the resolver may have reworded the inner wrapper's result,
 * or the value came through a gateway. The mask is still applied afterwards.
 */
function decryptionOf(
  field: WiredField,
  later: Later,
  result: unknown,
  inner: Trace['inner'],
  parent: unknown,
  isGateway: boolean,
): Convert {
  const isReworded = inner && !isEmpty(inner.output) && !isSame(result, simpleValue(parent, field.steps.name));
  const mayBePlain = isReworded || ((isGateway || isDelegatedRow(parent)) && !field.runtime.cipher.hasLegacy);
  return decrypting(field, (leaf, context) => {
    const isProven = (later.decrypted.find(context, leaf) ?? later.masked.find(context, leaf)) !== undefined;
    return isProven || (mayBePlain && !resemblesEnvelope(String(leaf)));
  });
}

function isEmpty(value: unknown): boolean {
  return value == null || value === '' || value instanceof Error || (Array.isArray(value) && value.every(isEmpty));
}
