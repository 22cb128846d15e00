import type { CodeMap } from '../dictionary/CodeMap.js';
import { viewItem } from '../dictionary/ItemView.js';
import { labelOf, pickNames, pickOf } from '../dictionary/itemValues.js';
import { LIMITS } from '../dictionary/limits.js';
import type { CheckedItem } from '../dictionary/readItem.js';
import type { Snapshot } from '../dictionary/Snapshot.js';
import type { DictUse } from '../plan/types.js';
import type { Execution } from '../request/Execution.js';
import { type CodeKind, codeKind, mayBeRounded, ROUNDED_ADVICE } from '../shared/code.js';
import { didYouMean } from '../shared/didYouMean.js';
import { CodebookError } from '../shared/errors.js';
import { codesIn, storedText } from '../shared/flags.js';
import { andThen, type MaybePromise, mapAll } from '../shared/maybePromise.js';
import { mapLeaves } from './mapLeaves.js';

export interface Translation {
  coordinate: string;
  dict: DictUse;
  yields: 'label' | 'item' | 'pick';
  /** The stored value is a list of codes. */
  isList: boolean;
  /** With a separator: give the parts as a list instead of joining them. */
  listsParts: boolean;
  /** Keep the code out of errors and events. */
  isPrivate: boolean;
}

export interface Translate {
  /** `type` is the one that a row chose by `typeFrom`. */
  (value: unknown, execution: Execution, locale?: unknown, type?: string): unknown;
  /** For `warmLabel`: where a snapshot has the items. Present only when the result is the label of a single code. */
  labelSlot?: number;
}

/** One call of a `Translate`. */
interface Reading {
  execution: Execution;
  snapshot: Snapshot;
  type: string;
  locale: unknown;
}

/**
 * Builds the function that turns stored codes into labels, items or attributes. That function returns no promise when
 * the items are in memory. `slot` is the type's index from `Catalog.reserveSlot`.
 */
export function translate(translation: Translation, slot: number): Translate {
  const { coordinate, dict, yields, isList, listsParts, isPrivate } = translation;
  const { separator, pick = '' } = dict;
  const isByRow = dict.typeFrom !== undefined;
  const itemsIn = ({ openSnapshot }: Execution): CodeMap<CheckedItem> | undefined =>
    isByRow ? undefined : openSnapshot?.itemsAtHand(slot);

  function missing(code: string, { execution, type: chosen }: Reading): string | null {
    const type = isPrivate ? dict.type : chosen;
    const event = { kind: 'unknownCode', field: coordinate, type, ...(isPrivate ? {} : { code }) } as const;
    execution.emitOnce(`unknown ${coordinate} ${type} ${event.code}`, () => event);
    if (dict.onMissing !== 'ERROR') return dict.onMissing === 'CODE' && yields === 'label' ? code : null;
    const shown = isPrivate ? 'a code that is' : `the code ${JSON.stringify(code)}, which is`;
    throw new CodebookError('DICT_CODE_NOT_FOUND', `${coordinate} has ${shown} not in "${type}".`);
  }

  // Under `typeFrom` a missing attribute is not reported, since each type may have different ones.
  let isPickChecked = isByRow;

  /** Reads the attribute that `pick` names. If no item read so far has it, reports a likely typo, once. */
  function picked(item: CheckedItem, { execution, type }: Reading): unknown {
    const value = pickOf(item, pick);
    if (isPickChecked) return value;
    isPickChecked = true;
    if (value !== null) return value;
    const names = pickNames(itemsIn(execution)?.values() ?? [item]);
    if (names.has(pick)) return null;
    const message = `It picks "${pick}", but no item read from "${type}" has that attribute.${didYouMean(pick, names)}`;
    report(message, execution);
    return null;
  }

  function report(message: string, execution: Execution): void {
    const event = { kind: 'fieldFault', field: coordinate, code: 'DICT_CODE_NOT_FOUND', message } as const;
    execution.emitOnce(`${coordinate} ${message}`, () => event);
  }

  function show(item: CheckedItem | null, code: string, reading: Reading): unknown {
    if (item === null) return missing(code, reading);
    if (yields === 'pick') return picked(item, reading);
    const locales = reading.snapshot.locales(reading.locale);
    return yields === 'label' ? labelOf(item, locales) : viewItem(reading.type, item, locales);
  }

  function ofCode(code: string, kind: CodeKind, reading: Reading): unknown {
    const { execution, snapshot, type } = reading;
    const item =
      itemsIn(execution)?.get(code) ??
      (isByRow ? itemOfChosenType(snapshot, type, code, kind) : snapshot.item(type, code, kind));
    return andThen(item, (found) => show(found, code, reading));
  }

  function ofText(text: string, kind: CodeKind, reading: Reading): unknown {
    if (separator === undefined) return ofCode(text, kind, reading);
    const parts = mapAll(codesIn(text, dict), (code) => ofCode(code, kind, reading));
    return listsParts ? parts : andThen(parts, (shown) => join(shown, separator));
  }

  function ofLeaf(leaf: unknown, execution: Execution, locale: unknown, type: string): unknown {
    const text = leaf == null ? (dict.default ?? null) : storedText(leaf, dict);
    if (text === null) return null;
    if (text === undefined)
      throw new CodebookError('DICT_CODE_NOT_FOUND', `${coordinate} has a value that is no code.`);
    if (mayBeRounded(leaf)) {
      // Rounding changes the low bits, so some of the labels would be wrong.
      if (dict.flags) throw new CodebookError('DICT_CODE_NOT_FOUND', `${coordinate} has ${ROUNDED_ADVICE}`);
      report(`Its code is ${ROUNDED_ADVICE}`, execution);
    }
    const kind = codeKind(leaf, dict.codeType);
    return andThen(execution.snapshot(), (snapshot) => ofText(text, kind, { execution, snapshot, type, locale }));
  }

  const isOneCode = !isList && separator === undefined;
  const translated: Translate = (value, execution, locale, type = dict.type) => {
    const isCode = isOneCode && (typeof value === 'number' || typeof value === 'string');
    const item = isCode ? itemsIn(execution)?.find(value) : undefined;
    if (item) return show(item, item.code, { execution, snapshot: execution.openSnapshot as Snapshot, type, locale });
    const map = (leaf: unknown): unknown => ofLeaf(leaf, execution, locale, type);
    if (!isList) return mapLeaves(value, false, map);
    return andThen(value, (list) => (list == null ? null : mapLeaves(list, true, map)));
  };
  if (isOneCode && !isByRow && yields === 'label') translated.labelSlot = slot;
  return translated;
}

/** Finds an item in a type that `typeFrom` chose. An unknown type gives null instead of an error. */
export function itemOfChosenType(
  snapshot: Snapshot,
  type: string,
  code: string,
  kind: CodeKind,
): MaybePromise<CheckedItem | null> {
  const isProvided = type.length <= LIMITS.text && (snapshot.isLookup(type) || snapshot.findDictionary(type));
  return andThen<unknown, CheckedItem | null>(isProvided, (found) => (found ? snapshot.item(type, code, kind) : null));
}

function join(parts: unknown[], separator: string): string | null {
  const known = parts.filter((part) => part !== null);
  return known.length === 0 && parts.length > 0 ? null : known.join(separator);
}
