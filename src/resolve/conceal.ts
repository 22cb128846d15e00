import { type GraphQLResolveInfo, type GraphQLScalarType, getNamedType, isSpecifiedScalarType } from 'graphql';
import { isDelegatedRow, mergeKeysOf } from '../compat/graphqlTools.js';
import { listDepth } from '../plan/typeShape.js';
import type { FieldPlan, Gate, MaskUse } from '../plan/types.js';
import { WiderSelection } from '../request/WiderSelection.js';
import { codeText, mayBeRounded, ROUNDED_ADVICE } from '../shared/code.js';
import { CodebookError } from '../shared/errors.js';
import { isSame } from '../shared/isSame.js';
import { andThen, type MaybePromise, mapAll, recover } from '../shared/maybePromise.js';
import { convertLeaves, leafText } from './mapLeaves.js';
import { asSent, MaskedValue } from './maskedScalars.js';
import type { Convert, Read } from './types.js';

/**
 * Returns the function that masks or reveals a row's value for this caller. Null means that the value is withheld, so
 * the resolver need not run.
 */
export type Decide = Read<MaybePromise<Convert | null>>;

/** The sibling that a `per` names. */
export interface RowKey {
  read: Read;
  /** It is masked or encrypted itself, so it stays out of events. */
  isPrivate: boolean;
}

/**
 * Builds a field's `Decide`. The caller gets null unless they pass every one of `gates`. If the field is `masked`, they
 * then get the masked value, unless they also have that mask's permission.
 */
export function conceal(
  field: string,
  gates: Gate[],
  masked: (FieldPlan & { mask: MaskUse }) | undefined,
  keyOf: (per: string) => RowKey,
): Decide | undefined {
  function open(gate: Gate): Decide {
    const decide = decideGate(field, gate, gate.per === undefined ? undefined : keyOf(gate.per));
    return gate.onDemand
      ? (parent, args, ...rest) => (args.reveal === true ? decide(parent, args, ...rest) : null)
      : decide;
  }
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
        shows.includes(null)
          ? null
          : (value, _, proof) => shows.reduce((shown, show) => show?.(shown, execution, proof), value),
    );
}

/** Decides one gate. A caller with its permission gets the value as it is, and `onEvent` gets a `reveal` event. */
function decideGate(field: string, { unless: permission }: Gate, rowKey: RowKey | undefined): Decide {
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
    return (_, __, execution, info) => andThen(execution.can(permission, info), (yes) => (yes ? record : null));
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
      return key === undefined
        ? null
        : andThen(execution.can(permission, info, key), (yes) => (yes ? recorder(key) : null));
    });
  };
}

/** Masks each leaf, unless the proof shows that this request has masked it. */
export function hider({ coordinate, field, mask: { mask, isBuiltIn } }: FieldPlan & { mask: MaskUse }): Convert {
  const scalar = getNamedType(field.type) as GraphQLScalarType;
  const isCustom = !isSpecifiedScalarType(scalar);
  const hide = (value: unknown): unknown => {
    if (isCustom && mask.hideJson && typeof value === 'object') return mask.hideJson(value);
    const text = leafText(value);
    if (text === undefined) throw new CodebookError('MASK_FAILED', `${coordinate} has a value that is not text.`);
    return mask.hide(text);
  };

  const hideEach = convertLeaves(coordinate, listDepth(field.type) > 0, (leaf, _, proof) => {
    const given = leaf instanceof MaskedValue ? leaf.value : leaf;
    const plain = proof?.plainOf(given);
    const needsScalar = isCustom && plain === undefined && given === leaf;
    const sent = needsScalar ? asSent(scalar, leaf) : given;
    // SCAN keeps the words around a number, and a later resolver may have put another number among them.
    const hidden = plain === undefined || mask.hideJson ? hide(sent) : sent;
    // If the mask changed nothing, the scalar serialises the original value as usual.
    if (needsScalar && (typeof sent === 'object' ? isSame(hidden, sent) : hidden === String(sent))) return leaf;
    proof?.record(hidden, plain ?? leafText(sent) ?? '');
    return isCustom && !proof?.isInner ? new MaskedValue(hidden) : hidden;
  });
  if (isCustom || !isBuiltIn) return hideEach;
  return (value, execution, proof) =>
    typeof value === 'string' && !proof ? mask.hide(value) : hideEach(value, execution, proof);
}

/** Whether a gateway may have joined this row with another, because of an alias in the query. */
function mayBeMismerged(row: unknown, info: GraphQLResolveInfo): boolean {
  return isDelegatedRow(row) && mergeKeysOf(info).some((name) => WiderSelection.of(info).keys.isAlias(name));
}
