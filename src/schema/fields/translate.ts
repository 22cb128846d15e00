import { CodebookError } from '../../diagnostics/errors.js';
import type { CodeMap } from '../../dictionary/CodeMap.js';
import { type CodeKind, codeKind, codeText, mayBeRounded, ROUNDED_ADVICE, splitCodes } from '../../dictionary/code.js';
import { labelOf, pickNames, pickOf } from '../../dictionary/itemValues.js';
import type { CheckedItem } from '../../dictionary/readItem.js';
import type { Snapshot } from '../../dictionary/Snapshot.js';
import { didYouMean } from '../../utils/didYouMean.js';
import { andThen, isPromise, mapAll } from '../../utils/maybePromise.js';
import type { Execution } from '../execution/Execution.js';
import { viewItem } from '../ItemView.js';
import type { DictUse } from '../plan/types.js';
import { mapLeaves } from './mapLeaves.js';

export interface Translation {
  coordinate: string;
  dict: DictUse;
  /** The type's slot in the catalog. */
  slot: number;
  yields: 'label' | 'item' | 'pick';
  /** The stored value is a list of codes. */
  isList: boolean;
  /** With a separator: give the parts as a list instead of joining them. */
  listsParts: boolean;
  /** Keep the code out of errors and events. */
  isPrivate: boolean;
}

export interface Translate {
  (value: unknown, execution: Execution, locale?: unknown): unknown;
  /** Where the result is simply the label of one code: the items, once the execution has them at hand. */
  labelsIn?(execution: Execution): CodeMap<CheckedItem> | undefined;
}

/** Gives the labels, items or attributes of stored codes, with no promise where the items are in memory. */
export function translate(translation: Translation): Translate {
  const { coordinate, dict, slot, yields, isList, listsParts, isPrivate } = translation;
  const { type, separator, pick = '' } = dict;

  function missing(code: string, execution: Execution): string | null {
    const event = { kind: 'unknownCode', field: coordinate, type, ...(isPrivate ? {} : { code }) } as const;
    execution.emitOnce(`unknown ${coordinate} ${event.code}`, () => event);
    if (dict.onMissing !== 'ERROR') return dict.onMissing === 'CODE' && yields === 'label' ? code : null;
    const shown = isPrivate ? 'a code that is' : `the code ${JSON.stringify(code)}, which is`;
    throw new CodebookError('DICT_CODE_NOT_FOUND', `${coordinate} has ${shown} not in "${type}".`);
  }

  let isPickChecked = false;

  /** Some items may lack an attribute. If all that have been read do, its name is likely a typo, which is said once. */
  function picked(item: CheckedItem, snapshot: Snapshot, execution: Execution): unknown {
    const value = pickOf(item, pick);
    if (isPickChecked) return value;
    isPickChecked = true;
    if (value !== null) return value;
    const names = pickNames(snapshot.itemsAtHand(slot)?.values() ?? [item]);
    if (names.has(pick)) return null;
    const message = `It picks "${pick}", but no item read from "${type}" has that attribute.${didYouMean(pick, names)}`;
    report(message, execution);
    return null;
  }

  function report(message: string, execution: Execution): void {
    const event = { kind: 'fieldFault', field: coordinate, code: 'DICT_CODE_NOT_FOUND', message } as const;
    execution.emitOnce(`${coordinate} ${message}`, () => event);
  }

  function show(
    item: CheckedItem | null,
    code: string,
    snapshot: Snapshot,
    execution: Execution,
    locale: unknown,
  ): unknown {
    if (item === null) return missing(code, execution);
    if (yields === 'pick') return picked(item, snapshot, execution);
    const locales = snapshot.locales(locale);
    return yields === 'label' ? labelOf(item, locales) : viewItem(type, item, locales);
  }

  function ofCode(code: string, kind: CodeKind, snapshot: Snapshot, execution: Execution, locale: unknown): unknown {
    const item = snapshot.itemsAtHand(slot)?.get(code) ?? snapshot.item(type, code, kind);
    if (!isPromise(item)) return show(item, code, snapshot, execution, locale);
    return item.then((found) => show(found, code, snapshot, execution, locale));
  }

  function ofText(text: string, kind: CodeKind, snapshot: Snapshot, execution: Execution, locale: unknown): unknown {
    if (separator === undefined) return ofCode(text, kind, snapshot, execution, locale);
    const parts = mapAll(splitCodes(text, separator), (code) => ofCode(code, kind, snapshot, execution, locale));
    return listsParts ? parts : andThen(parts, (shown) => join(shown, separator));
  }

  function ofLeaf(leaf: unknown, execution: Execution, locale: unknown): unknown {
    const text = leaf == null ? (dict.default ?? null) : codeText(leaf);
    if (text === null) return null;
    if (text === undefined)
      throw new CodebookError('DICT_CODE_NOT_FOUND', `${coordinate} has a value that is no code.`);
    if (mayBeRounded(leaf)) report(`Its code is ${ROUNDED_ADVICE}`, execution);
    const kind = codeKind(leaf, dict.codeType);
    const snapshot = execution.snapshot();
    if (!isPromise(snapshot)) return ofText(text, kind, snapshot, execution, locale);
    return snapshot.then((ready) => ofText(text, kind, ready, execution, locale));
  }

  function ofValue(value: unknown, execution: Execution, locale: unknown): unknown {
    const map = (leaf: unknown): unknown => ofLeaf(leaf, execution, locale);
    if (!isList) return mapLeaves(value, false, map);
    return andThen(value, (list) => (list == null ? null : mapLeaves(list, true, map)));
  }

  const isOneCode = !isList && separator === undefined;
  const itemsIn = (execution: Execution): CodeMap<CheckedItem> | undefined => execution.openSnapshot?.itemsAtHand(slot);
  const translated: Translate = (value, execution, locale) => {
    const isCode = isOneCode && (typeof value === 'number' || typeof value === 'string');
    const item = isCode ? itemsIn(execution)?.find(value) : undefined;
    if (!item) return ofValue(value, execution, locale);
    return show(item, item.code, execution.openSnapshot as Snapshot, execution, locale);
  };
  if (isOneCode && yields === 'label') translated.labelsIn = itemsIn;
  return translated;
}

function join(parts: unknown[], separator: string): string | null {
  const known = parts.filter((part) => part !== null);
  return known.length === 0 && parts.length > 0 ? null : known.join(separator);
}
