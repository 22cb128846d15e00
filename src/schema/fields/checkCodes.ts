import { CodebookError } from '../../diagnostics/errors.js';
import { codeKind, codeText, splitCodes } from '../../dictionary/code.js';
import { groupBy } from '../../utils/groupBy.js';
import { andThen, type MaybePromise, mapAll } from '../../utils/maybePromise.js';
import { budgetOf } from '../execution/budgetOf.js';
import type { Execution } from '../execution/Execution.js';
import { isMasked } from '../plan/typeShape.js';
import type { DictUse, InputPlan } from '../plan/types.js';

/** One value that a client sent for an input with `@dict`. */
export interface CodeCheck {
  input: InputPlan;
  dict: DictUse;
  value: unknown;
}

/**
 * Refuses the first code that is unknown or disabled. `site` is the field's place in the query: under a list it is
 * checked for each row with the same arguments, and charged to the budget once.
 */
export function checkCodes(checks: CodeCheck[], execution: Execution, site?: object): MaybePromise<unknown> {
  const budget = budgetOf(execution);
  const charged = execution.note(checkCodes, () => new Set<object>());
  const isCharged = site !== undefined && charged.has(site);
  if (!isCharged) budget.spend('codes', checks.length);
  const codes = checks.flatMap(({ input, dict, value }) => {
    const text = codeText(value);
    if (text === undefined) throw refusal(input, 'is not a code');
    const kind = codeKind(value, dict.codeType);
    const parts = splitCodes(text, dict.separator);
    if (!isCharged && parts.length > 1) budget.spend('codes', parts.length - 1);
    return parts.map((code) => ({ input, dict, code, kind }));
  });
  if (site) charged.add(site);
  if (codes.length === 0) return undefined;

  // A mutation may edit the very item that it was given, and its response should show the edit.
  return andThen(execution.isMutation ? execution.newSnapshot() : execution.snapshot(), (snapshot) => {
    const loads = mapAll([...groupBy(codes, ({ dict }) => dict.type)], ([type, group]) =>
      snapshot.load(
        type,
        group.map(({ code }) => code),
      ),
    );
    return andThen(loads, () =>
      mapAll(codes, ({ input, dict, code, kind }) =>
        andThen(snapshot.item(dict.type, code, kind), (item) => {
          if (item && (item.enabled || dict.allowDisabled)) return;
          const shown =
            isMasked(input) || input.encrypted ? 'a code' : `the code ${JSON.stringify(code.slice(0, 200))}`;
          throw refusal(input, `has ${shown}, which is ${item ? 'disabled' : 'unknown'} in "${dict.type}"`);
        }),
      ),
    );
  });
}

export function refusal({ coordinate }: InputPlan, problem: string): CodebookError {
  return new CodebookError('BAD_USER_INPUT', `${coordinate} ${problem}.`);
}
