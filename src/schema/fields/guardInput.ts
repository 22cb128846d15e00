import { getNamedType } from 'graphql';
import { CodebookError } from '../../errors.js';
import { andThen, type MaybePromise, mapAll } from '../../maybePromise.js';
import { withClientErrors } from '../execution/clientError.js';
import type { Execution } from '../execution/Execution.js';
import { isMasked } from '../plan/typeShape.js';
import type { InputPlan, SchemaPlan } from '../plan/types.js';
import type { Setup } from '../Setup.js';
import { leafText } from './mapLeaves.js';
import { splitCodes } from './splitCodes.js';
import type { Args } from './types.js';

export type InputGuard = (args: Args, execution: Execution, checksCodes?: boolean) => MaybePromise<Args>;

interface CodeCheck {
  input: InputPlan;
  type: string;
  code: string;
}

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
    if (input.dict) {
      const text = leafText(value);
      if (text === undefined) throw refusal(input, 'is not a code');
      for (const code of splitCodes(text, input.dict.separator)) checks.push({ input, type: input.dict.type, code });
    }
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

function checkCodes(checks: CodeCheck[], execution: Execution): MaybePromise<unknown> {
  // A mutation may edit the very item that it was given, and its response should show the edit.
  return andThen(execution.isMutation ? execution.newSession() : execution.session(), (session) =>
    mapAll(checks, ({ input, type, code }) =>
      andThen(session.item(type, code), (item) => {
        if (item?.enabled) return;
        const shown = isMasked(input) || input.encrypted ? 'a code' : `the code ${JSON.stringify(code.slice(0, 200))}`;
        throw refusal(input, `has ${shown}, which is ${item ? 'disabled' : 'unknown'} in "${type}"`);
      }),
    ),
  );
}

function refusal({ coordinate }: InputPlan, problem: string): CodebookError {
  return new CodebookError('BAD_USER_INPUT', `${coordinate} ${problem}.`);
}
