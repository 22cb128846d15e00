import { type GraphQLScalarType, getNamedType, isSpecifiedScalarType } from 'graphql';
import { CodebookError } from '../../diagnostics/errors.js';
import { codeText, mayBeRounded, ROUNDED_ADVICE } from '../../dictionary/code.js';
import { andThen, type MaybePromise, mapAll, recover } from '../../utils/maybePromise.js';
import { listDepth } from '../plan/typeShape.js';
import type { FieldPlan, Gate, MaskUse } from '../plan/types.js';
import { mayBeMismerged } from '../wiring/delegatedRow.js';
import { convertLeaves, leafText } from './mapLeaves.js';
import { maskScalar } from './maskedScalars.js';
import type { Convert, Read } from './types.js';

/** Says how this caller is shown a row's value. Null means not at all, so that nothing need be read. */
export type Decide = Read<MaybePromise<Convert | null>>;

/** The sibling that a `per` names. */
export interface RowKey {
  read: Read;
  /** It is masked or encrypted itself, so it stays out of events. */
  isPrivate: boolean;
}

/** Withholds the value unless every gate is open, and then masks it unless the mask's own gate is. */
export function conceal(
  field: string,
  gates: Gate[],
  masked: (FieldPlan & { mask: MaskUse }) | undefined,
  keyOf: (per: string) => RowKey,
): Decide | undefined {
  const open = (gate: Gate): Decide => opener(field, gate, gate.per === undefined ? undefined : keyOf(gate.per));
  const decisions = gates.map(open);
  if (masked) {
    const hide = hider(masked);
    const reveal = open(masked.mask);
    decisions.push(
      masked.mask.unless === undefined
        ? () => hide
        : (parent, args, execution, info) => andThen(reveal(parent, args, execution, info), (show) => show ?? hide),
    );
  }
  if (decisions.length <= 1) return decisions[0];
  return (parent, args, execution, info) =>
    andThen(
      mapAll(decisions, (decide) => decide(parent, args, execution, info)),
      (shows): Convert | null =>
        shows.includes(null) ? null : (value) => shows.reduce((shown, show) => show?.(shown, execution), value),
    );
}

/** An open gate shows the value as it is, and records the reveal. */
function opener(field: string, { unless: permission }: Gate, rowKey: RowKey | undefined): Decide {
  if (permission === undefined) return () => null;

  const recorder = (key?: string): Convert => {
    const event = { kind: 'reveal', field, permission, ...(rowKey && !rowKey.isPrivate ? { key } : {}) } as const;
    const once = JSON.stringify(['reveal', field, permission, key]);
    return (value, execution) =>
      andThen(value, (shown) => {
        if (shown != null && !(shown instanceof Error))
          execution.emitOnce(once, () => ({ ...event, context: execution.context }));
        return shown;
      });
  };
  if (!rowKey) {
    const record = recorder();
    const choose = (isGranted: boolean): Convert | null => (isGranted ? record : null);
    return (_, __, execution) => andThen(execution.can(permission), choose);
  }

  return (parent, _, execution, info) => {
    if (mayBeMismerged(parent, info)) return null;
    const read = recover(
      () => rowKey.read(parent, {}, execution, info),
      () => null,
    );
    return andThen(read, (value) => {
      if (mayBeRounded(value)) {
        const message = `It stays masked, since its "per" is ${ROUNDED_ADVICE}`;
        execution.emitOnce(`rounded ${field}`, () => ({ kind: 'fieldFault', field, code: 'MASK_FAILED', message }));
        return null;
      }
      const key = value == null || value instanceof Error ? undefined : codeText(value);
      return key === undefined ? null : andThen(execution.can(permission, key), (yes) => (yes ? recorder(key) : null));
    });
  };
}

export function hider({ coordinate, field, mask: { mask, isBuiltIn } }: FieldPlan & { mask: MaskUse }): Convert {
  const scalar = getNamedType(field.type) as GraphQLScalarType;
  const isCustom = !isSpecifiedScalarType(scalar);
  const hide = (value: unknown): unknown => {
    if (isCustom && mask.hideJson && typeof value === 'object') return mask.hideJson(value);
    const text = leafText(value);
    if (text === undefined) throw new CodebookError('MASK_FAILED', `${coordinate} has a value that is not text.`);
    return mask.hide(text);
  };
  const hideLeaf = isCustom ? (leaf: unknown) => maskScalar(scalar, leaf, hide) : hide;
  const hideEach = convertLeaves(coordinate, listDepth(field.type) > 0, hideLeaf);
  if (isCustom || !isBuiltIn) return hideEach;
  return (value, execution) => (typeof value === 'string' ? mask.hide(value) : hideEach(value, execution));
}
