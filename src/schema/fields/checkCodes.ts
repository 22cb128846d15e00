import { CodebookError } from '../../diagnostics/errors.js';
import { codeKind, codeText, splitCodes } from '../../dictionary/code.js';
import { andThen, type MaybePromise, mapAll } from '../../utils/maybePromise.js';
import type { Execution } from '../execution/Execution.js';
import { isMasked } from '../plan/typeShape.js';
import type { DictUse, InputPlan } from '../plan/types.js';

/** One value that a client sent for an input with `@dict`. */
export interface CodeCheck {
  input: InputPlan;
  dict: DictUse;
  value: unknown;
}

/** Refuses the first code that is unknown or disabled. */
export function checkCodes(checks: CodeCheck[], execution: Execution): MaybePromise<unknown> {
  const codes = checks.flatMap(({ input, dict, value }) => {
    const text = codeText(value);
    if (text === undefined) throw refusal(input, 'is not a code');
    const kind = codeKind(value, dict.codeType);
    return splitCodes(text, dict.separator).map((code) => ({ input, dict, code, kind }));
  });
  if (codes.length === 0) return undefined;
  // A mutation may edit the very item that it was given, and its response should show the edit.
  return andThen(execution.isMutation ? execution.newSnapshot() : execution.snapshot(), (snapshot) =>
    mapAll(codes, ({ input, dict, code, kind }) =>
      andThen(snapshot.item(dict.type, code, kind), (item) => {
        if (item && (item.enabled || dict.allowDisabled)) return;
        const shown = isMasked(input) || input.encrypted ? 'a code' : `the code ${JSON.stringify(code.slice(0, 200))}`;
        throw refusal(input, `has ${shown}, which is ${item ? 'disabled' : 'unknown'} in "${dict.type}"`);
      }),
    ),
  );
}

export function refusal({ coordinate }: InputPlan, problem: string): CodebookError {
  return new CodebookError('BAD_USER_INPUT', `${coordinate} ${problem}.`);
}
