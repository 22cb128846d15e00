import { type GraphQLResolveInfo, getNamedType } from 'graphql';
import { LIMITS } from '../dictionary/limits.js';
import type { CheckedItem } from '../dictionary/readItem.js';
import type { Snapshot } from '../dictionary/Snapshot.js';
import { pathOf } from '../dictionary/tree.js';
import { typeFor } from '../plan/dictArguments.js';
import { isMaskedOrEncrypted } from '../plan/typeShape.js';
import type { DictUse, InputPlan } from '../plan/types.js';
import type { Execution } from '../request/Execution.js';
import { type CodeKind, codeKind, codeText, mayBeRounded, plainSpelling } from '../shared/code.js';
import { CodebookError } from '../shared/errors.js';
import { codesIn } from '../shared/flags.js';
import { groupBy } from '../shared/groupBy.js';
import { andThen, type MaybePromise, mapAll } from '../shared/maybePromise.js';
import { itemOfChosenType } from './translate.js';

/** One value that a client sent for an input with `@dict`. */
export interface CodeCheck {
  input: InputPlan;
  dict: DictUse;
  value: unknown;
  /** What the client sent for an input beside it. */
  sibling(input: InputPlan): unknown;
}

interface Code extends CodeCheck {
  type: string;
  code: string;
  kind: CodeKind;
}

/**
 * Refuses the first code that is unknown, disabled or not below its `under`. A field inside a list is checked once
 * for each row, with the same arguments, so each of the query's nodes is charged only once.
 */
export function checkCodes(checks: CodeCheck[], execution: Execution, info: GraphQLResolveInfo): MaybePromise<unknown> {
  const site = info.fieldNodes?.[0];
  const charged = execution.memo(checkCodes, () => new Set<object>());
  const spend = site && charged.has(site) ? () => {} : execution.budget.spend.bind(execution.budget);
  spend('codes', checks.length);
  const codes = checks.flatMap((check): Code[] => {
    const { input, dict, value } = check;
    const text = codeText(value);
    if (text === undefined || (dict.flags && mayBeRounded(value))) throw refusal(input, 'is not a code');
    const [type, kind, parts] = [typeOf(check), codeKind(value, dict.codeType), codesIn(text, dict)];
    if (parts.length > 1) spend('codes', parts.length - 1);
    return parts.map((code) => ({ ...check, type, code, kind }));
  });
  const chosen = [...new Set(codes.filter(({ input }) => input.typeInput).map(({ type }) => type))];
  if (chosen.length > LIMITS.types)
    throw new CodebookError('BAD_USER_INPUT', `This input chooses more than ${LIMITS.types} dictionaries. Split it.`);
  if (chosen.length > 0) spend('types', chosen.length);
  if (site) charged.add(site);
  if (codes.length === 0) return undefined;

  // A type that `access` hides from this caller is not read, and so looks like one that does not exist.
  return andThen(
    mapAll(chosen, (type) => execution.mayList(type, info)),
    (answers) => {
      const hidden = new Set(chosen.filter((_, index) => !answers[index]));
      const isHidden = ({ input, type }: Code): boolean => input.typeInput !== undefined && hidden.has(type);
      // A mutation may edit the item that it was given. A separate snapshot lets its response show the edit.
      return andThen(execution.isMutation ? execution.newSnapshot() : execution.snapshot(), (snapshot) => {
        const byType = groupBy(
          codes.filter((each) => !isHidden(each)),
          ({ type }) => type,
        );
        const loads = mapAll([...byType], ([type, group]) =>
          snapshot.load(
            type,
            group.map(({ code }) => code),
          ),
        );
        return andThen(loads, () => mapAll(codes, (code) => checkCode(code, snapshot, isHidden(code))));
      });
    },
  );
}

function typeOf({ input, dict, sibling }: CodeCheck): string {
  if (!input.typeInput) return dict.type;
  const text = codeText(sibling(input.typeInput) ?? null);
  if (text === undefined) throw refusal(input, `cannot be checked without ${input.typeInput.coordinate}. Send both`);
  return typeFor(dict, text);
}

function checkCode(check: Code, snapshot: Snapshot, isHidden: boolean): MaybePromise<void> {
  const { input, dict, type, code, kind } = check;
  const refuse = (problem: string): never => {
    const shown = isMaskedOrEncrypted(input) ? 'a code' : `the code ${JSON.stringify(code.slice(0, LIMITS.text))}`;
    throw refusal(input, `has ${shown}, which ${problem}`);
  };
  const find = (): MaybePromise<CheckedItem | null> =>
    input.typeInput ? itemOfChosenType(snapshot, type, code, kind) : snapshot.item(type, code, kind);
  return andThen(isHidden ? null : find(), (item) => {
    const name = input.typeInput && isMaskedOrEncrypted(input.typeInput) ? dict.type : type.slice(0, LIMITS.text);
    if (!item) return refuse(`is unknown in "${name}"`);
    if (!item.enabled && !dict.allowDisabled) return refuse(`is disabled in "${name}"`);
    return andThen(liesUnder(item, check, snapshot), (isBelow) => {
      if (!isBelow) refuse(`does not lie below the code in ${input.underInput?.coordinate}`);
    });
  });
}

/**
 * Whether the item descends from any of the codes in the `under` input. True if there is no such input or it is unset.
 */
function liesUnder(item: CheckedItem, { input, type, sibling }: Code, snapshot: Snapshot): MaybePromise<boolean> {
  const above = input.underInput;
  const values = [above && sibling(above)].flat(Number.POSITIVE_INFINITY).filter((value) => value != null);
  if (!above || values.length === 0) return true;
  const kind = codeKind(values[0], getNamedType(above.type));
  const codes = values.flatMap((value) => codesIn(codeText(value) ?? '', above.dict ?? {}));
  const wanted = new Set(codes.map((code) => plainSpelling(code, kind)));
  return andThen(pathOf(snapshot, type, item), (path) =>
    path.some(({ parent }) => parent !== undefined && wanted.has(plainSpelling(parent, kind))),
  );
}

export function refusal({ coordinate }: InputPlan, problem: string): CodebookError {
  return new CodebookError('BAD_USER_INPUT', `${coordinate} ${problem}.`);
}
