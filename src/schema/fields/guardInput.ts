import { getNamedType } from 'graphql';
import { andThen, type MaybePromise } from '../../utils/maybePromise.js';
import { withClientErrors } from '../execution/clientError.js';
import type { Execution } from '../execution/Execution.js';
import type { InputPlan, SchemaPlan } from '../plan/types.js';
import type { Setup } from '../Setup.js';
import { type CodeCheck, checkCodes, refusal } from './checkCodes.js';
import type { Args } from './types.js';

export type InputGuard = (args: Args, execution: Execution, checksCodes?: boolean) => MaybePromise<Args>;

/** The types that checking these inputs may read. */
export function inputTypes(inputs: InputPlan[], plan: SchemaPlan): string[] {
  const all = new Set(inputs);
  for (const { type } of all) for (const nested of plan.inputs.get(getNamedType(type).name) ?? []) all.add(nested);
  return [...all].flatMap(({ dict }) => dict?.type ?? []);
}

/** Echo check, dictionary check, encryption. Variables and defaults are shared, so it changes only copies. */
export function guardInput(inputs: InputPlan[], plan: SchemaPlan, { cipher }: Setup): InputGuard {
  function guardObject(object: Args, fields: InputPlan[], checks: CodeCheck[]): Args {
    const copy: Args = Object.assign(Object.create(Object.getPrototypeOf(object)), object);
    for (const input of fields) {
      if (!Object.hasOwn(copy, input.name)) continue;
      let value = copy[input.name];
      if (input.mask?.echo === 'IGNORE' && isEcho(input, value)) value = input.defaultValue;
      if (value === undefined) delete copy[input.name];
      else copy[input.name] = guardValue(value, input, checks);
    }
    return copy;
  }

  function guardValue(value: unknown, input: InputPlan, checks: CodeCheck[]): unknown {
    if (value == null) return value;
    if (Array.isArray(value)) return value.map((entry) => guardValue(entry, input, checks));
    const fields = plan.inputs.get(getNamedType(input.type).name);
    if (fields) return guardObject(value as Args, fields, checks);

    if (input.mask?.echo !== 'IGNORE' && isEcho(input, value)) {
      throw refusal(input, 'looks like a masked value. Send the real value, or leave it out');
    }
    if (input.dict) checks.push({ input, dict: input.dict, value });
    return input.encrypted ? cipher.encrypt(value, input.encrypted.purpose) : value;
  }

  return (args, execution, checksCodes = true) =>
    withClientErrors(() => {
      const checks: CodeCheck[] = [];
      const guarded = guardObject(args, inputs, checks);
      return checksCodes && checks.length > 0 ? andThen(checkCodes(checks, execution), () => guarded) : guarded;
    });
}

function isEcho({ mask }: InputPlan, value: unknown): boolean {
  return mask !== undefined && typeof value === 'string' && mask.mask.isEcho(value);
}
