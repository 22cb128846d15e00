import { type GraphQLResolveInfo, getNamedType } from 'graphql';
import { findEcho } from '../mask/echo.js';
import { forbids, rulesWithin } from '../plan/planInputs.js';
import { isHidden } from '../plan/typeShape.js';
import type { InputPlan, SchemaPlan } from '../plan/types.js';
import { withClientErrors } from '../request/clientError.js';
import type { Execution } from '../request/Execution.js';
import { andThen, mapAll } from '../shared/maybePromise.js';
import { type CodeCheck, checkCodes, refusal } from './checkCodes.js';
import { findForbidden, refuseUnlessPermitted } from './forbid.js';
import type { InputEnvelopes } from './InputEnvelopes.js';
import type { Args, InputGuard } from './types.js';

/** What one pass over the arguments needs and collects. */
interface Pass {
  execution: Execution;
  envelopes: InputEnvelopes;
  checks: CodeCheck[];
}

/**
 * Builds the guard that refuses forbidden inputs, masked values and bad codes, and encrypts `@encrypted` inputs. It
 * copies the arguments before it changes them, since other fields may use the same variables.
 */
export function guardInput(inputs: InputPlan[], plan: SchemaPlan, checksCodes: boolean): InputGuard {
  const rules = rulesWithin(inputs, plan);
  const hasCodes = checksCodes && rules.some(({ dict }) => dict);
  const permissionsToClear = [...new Set(rules.filter(isHidden).map(({ mask }) => mask?.unless))];

  function guardObject(object: Args, fields: InputPlan[], pass: Pass): Args {
    const copy: Args = Object.assign(Object.create(Object.getPrototypeOf(object)), object);
    const sibling = ({ name }: InputPlan): unknown =>
      Object.hasOwn(copy, name) ? pass.envelopes.plainOf(copy[name]) : undefined;
    for (const input of fields) {
      if (!Object.hasOwn(copy, input.name)) continue;
      let value = copy[input.name];
      const isNullMask = value === null && isNullMasked(input, pass.execution);
      const sent = input.operands.length > 0 ? (value as Args | null)?.set : value;
      if (input.mask?.echo === 'IGNORE' && (isNullMask || findEcho(input.mask.mask, sent) === 'whole')) {
        value = input.defaultValue;
      } else if (isNullMask && input.defaultValue !== null) {
        throw refusal(input, 'is null, which is how it is hidden from this caller. Send a value, or leave it out');
      }
      if (value === undefined) delete copy[input.name];
      else copy[input.name] = guardValue(value, input, sibling, pass);
    }
    return copy;
  }

  function guardValue(value: unknown, input: InputPlan, sibling: CodeCheck['sibling'], pass: Pass): unknown {
    // An enum's internal value may be a list, and must stay that very list.
    if (value == null || (input.forbiddenValues && !input.dict)) return value;
    if (Array.isArray(value)) return value.map((entry) => guardValue(entry, input, sibling, pass));
    const fields = plan.inputs.get(getNamedType(input.type).name);
    if (fields || input.operands.length > 0)
      return guardObject(value as Args, [...input.operands, ...(fields ?? [])], pass);

    const { mask, dict, encrypted } = input;
    const plain = encrypted ? pass.envelopes.plainOf(value) : value;
    if (encrypted && plain === value && pass.envelopes.isStored(value))
      throw refusal(input, 'is encrypted already, and would be encrypted twice. Send the plain value');
    const echo = mask && findEcho(mask.mask, plain);
    if (echo === 'edited')
      throw refusal(input, 'still holds a part of its mask. Send the whole real value, or leave it out');
    if (echo && mask?.echo !== 'IGNORE')
      throw refusal(input, 'looks like a masked value. Send the real value, or leave it out');
    if (dict && checksCodes) pass.checks.push({ input, dict, value: plain, sibling });
    return encrypted ? pass.envelopes.encrypt(value, encrypted.purpose) : value;
  }

  function guard(args: Args, envelopes: InputEnvelopes, execution: Execution, info: GraphQLResolveInfo) {
    if (hasCodes) execution.budget.refuseIfSpent('codes');
    const checks: CodeCheck[] = [];
    const guarded = guardObject(args, inputs, { execution, envelopes, checks });
    return checks.length > 0 ? andThen(checkCodes(checks, execution, info), () => guarded) : guarded;
  }

  const forbiddenIn = rules.some(forbids) ? (args: Args) => findForbidden(args, inputs, plan) : undefined;
  return {
    findForbidden: forbiddenIn,
    run: (args, envelopes, execution, info) =>
      withClientErrors(() =>
        andThen(refuseUnlessPermitted(forbiddenIn?.(args) ?? [], execution, info), () =>
          // Ask `can` first. The execution remembers the answers, so `isNullMasked` can read them synchronously.
          andThen(
            mapAll(permissionsToClear, (unless) => execution.can(unless, undefined)),
            () => guard(args, envelopes, execution, info),
          ),
        ),
      ),
  };
}

/** Whether a null may only be the mask sent back: under `HIDE` a form loads null, and would save it over the value. */
function isNullMasked(input: InputPlan, execution: Execution): boolean {
  const { unless, echo } = input.mask ?? {};
  return isHidden(input) && (unless === undefined ? echo === 'IGNORE' : execution.can(unless, undefined) !== true);
}
