import { type GraphQLResolveInfo, getNamedType } from 'graphql';
import { findEcho } from '../../mask/echo.js';
import { andThen, type MaybePromise } from '../../utils/maybePromise.js';
import { budgetOf } from '../execution/budgetOf.js';
import { withClientErrors } from '../execution/clientError.js';
import type { Execution } from '../execution/Execution.js';
import type { InputPlan, SchemaPlan } from '../plan/types.js';
import type { InputEnvelopes } from '../wiring/InputEnvelopes.js';
import { type CodeCheck, checkCodes, refusal } from './checkCodes.js';
import type { Args } from './types.js';

export type InputGuard = (
  args: Args,
  envelopes: InputEnvelopes,
  execution: Execution,
  info: GraphQLResolveInfo,
) => MaybePromise<Args>;

/** What one pass over the arguments collects. */
interface Pass {
  checks: CodeCheck[];
  envelopes: InputEnvelopes;
}

/** These inputs, and all with a directive that lie within them. */
export function inputsWithin(inputs: InputPlan[], plan: SchemaPlan): InputPlan[] {
  const all = new Set(inputs);
  for (const { type } of all) for (const nested of plan.inputs.get(getNamedType(type).name) ?? []) all.add(nested);
  return [...all];
}

/** Echo check, dictionary check, encryption. Variables and defaults are shared, so it changes only copies. */
export function guardInput(inputs: InputPlan[], plan: SchemaPlan, checksCodes: boolean): InputGuard {
  const hasCodes = checksCodes && inputsWithin(inputs, plan).some(({ dict }) => dict);

  function guardObject(object: Args, fields: InputPlan[], pass: Pass): Args {
    const copy: Args = Object.assign(Object.create(Object.getPrototypeOf(object)), object);
    for (const input of fields) {
      if (!Object.hasOwn(copy, input.name)) continue;
      let value = copy[input.name];
      if (input.mask?.echo === 'IGNORE' && findEcho(input.mask.mask, value) === 'whole') value = input.defaultValue;
      if (value === undefined) delete copy[input.name];
      else copy[input.name] = guardValue(value, input, pass);
    }
    return copy;
  }

  function guardValue(value: unknown, input: InputPlan, pass: Pass): unknown {
    if (value == null) return value;
    if (Array.isArray(value)) return value.map((entry) => guardValue(entry, input, pass));
    const fields = plan.inputs.get(getNamedType(input.type).name);
    if (fields) return guardObject(value as Args, fields, pass);

    const { mask, dict, encrypted } = input;
    if (encrypted && pass.envelopes.keep(value, encrypted.purpose)) return value;
    const echo = mask && findEcho(mask.mask, value);
    if (echo === 'edited')
      throw refusal(input, 'still holds a part of its mask. Send the whole real value, or leave it out');
    if (echo && mask?.echo !== 'IGNORE')
      throw refusal(input, 'looks like a masked value. Send the real value, or leave it out');
    if (dict && checksCodes) pass.checks.push({ input, dict, value });
    return encrypted ? pass.envelopes.encrypt(value, encrypted.purpose) : value;
  }

  return (args, envelopes, execution, info) =>
    withClientErrors(() => {
      if (hasCodes) budgetOf(execution).refuseIfSpent('codes');
      const checks: CodeCheck[] = [];
      const guarded = guardObject(args, inputs, { checks, envelopes });
      if (envelopes.wereEdited) {
        throw new Error(
          `A wrapper changed an @encrypted input of ${info.parentType.name}.${info.fieldName}, which it gets as ciphertext. Check and convert that input in a scalar.`,
        );
      }
      return checks.length > 0 ? andThen(checkCodes(checks, execution, info.fieldNodes?.[0]), () => guarded) : guarded;
    });
}
