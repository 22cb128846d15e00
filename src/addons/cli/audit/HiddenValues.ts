import { getNamedType, isEnumType, isLeafType } from 'graphql';
import type { FieldPlan } from '../../../addonApi.js';
import { asJson } from './asJson.js';
import { leavesOf } from './textsIn.js';

/** A value that a mask hid, in the form in which it is compared. */
export interface Secret {
  /** The masked field. */
  source: string;
  text: string;
  /** No other field holds it by chance, as one might a first name or a salary. */
  isUnique: boolean;
}

/** Text that so many rows share is a category or a filler, such as "Not specified". */
const COMMON = 3;
const NUMBER_OR_EMAIL = /\+?\d[\d ().-]{8,}[\dx]|[\w.+-]{1,64}@[\w.-]+\w/gi;
const NUMBER_OR_DATE = /^-?\d+(?:\.\d+)?$|^\d{4}-\d\d-\d\d(?:[t ]\d\d:[\d:.+z-]+)?$/i;

/** What the masks hid during an audit. */
export class HiddenValues {
  /** By masked field, each value and whether it is common. */
  readonly #values = new Map<string, Map<string, boolean>>();
  /** By masked field, how often the running query has given each value. */
  readonly #counts = new Map<string, Map<string, number>>();
  /** By masked field, the most distinct values that one query gave. */
  readonly #widest = new Map<string, number>();

  add(plan: FieldPlan, plain: unknown): void {
    const counts = this.#counts.get(plan.coordinate) ?? new Map<string, number>();
    for (const text of hiddenParts(plan, plain)) counts.set(text, (counts.get(text) ?? 0) + 1);
    if (counts.size > 0) this.#counts.set(plan.coordinate, counts);
  }

  /** Relations repeat a row, so the query that gave a field's widest choice of values says which are common. */
  endQuery(): void {
    for (const [source, counts] of this.#counts) {
      const values = this.#values.get(source) ?? new Map<string, boolean>();
      const isWidest = counts.size > (this.#widest.get(source) ?? 0);
      if (isWidest) this.#widest.set(source, counts.size);
      for (const [text, count] of counts) if (isWidest || !values.has(text)) values.set(text, count >= COMMON);
      this.#values.set(source, values);
    }
    this.#counts.clear();
  }

  /** The fields whose mask hid something. */
  get sources(): string[] {
    return [...this.#values.keys()];
  }

  /** The values that are worth looking for. */
  secrets(): Secret[] {
    return [...this.#values].flatMap(([source, values]) =>
      [...values].flatMap(([value, isCommon]) => {
        const isUnique = isIdentifier(value) || isPhrase(value);
        if (isTrivial(value) || (isCommon && !isIdentifier(value))) return [];
        return [...spellingsOf(value), ...withoutCountry(value)].map((text) => ({ source, text, isUnique }));
      }),
    );
  }
}

/** Text in lower case, and again without what groups its digits. */
export function spellingsOf(text: string): string[] {
  const lower = text.trim().toLowerCase();
  if (NUMBER_OR_DATE.test(lower)) return [lower.replace(/\.0+$/, '')];
  return [...new Set([lower, lower.replace(/^[+(]+(?=\d)|(?<=\d)[ ().-]{1,3}(?=\d)/g, '')])];
}

/** How a phone such as `+44 7700 900123` may be written at home. A country code has one to three digits. */
function withoutCountry(value: string): string[] {
  const digits = /^\+[\d ().-]+$/.test(value) ? value.replace(/\D/g, '') : '';
  const national = [1, 2, 3].map((length) => digits.slice(length)).filter(({ length }) => length >= 8);
  return national.flatMap((number) => [number, `0${number}`]);
}

export const isNumberOrDate = (text: string): boolean => NUMBER_OR_DATE.test(text);

/** `SCAN` hides only parts of a text, and a withheld object holds much that is public, such as ids and dates. */
function hiddenParts({ field, mask }: FieldPlan, plain: unknown): string[] {
  const type = getNamedType(field.type);
  if (!mask || !isLeafType(type) || isEnumType(type)) return [];
  return valuesOf(asJson(plain)).flatMap((text) => {
    const shown = mask.mask.hide(text);
    if (shown === text || text === '') return [];
    const parts = mask.func === 'SCAN' ? (text.match(NUMBER_OR_EMAIL) ?? []) : [];
    return [text, ...parts.filter((part) => !shown?.includes(part))];
  });
}

/** Without the keys, which other JSON shares. */
function valuesOf(value: unknown): string[] {
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(valuesOf) : leavesOf(value);
}

/** A letter of Chinese, Japanese or Korean tells as much as three Latin ones. */
const weightOf = (text: string): number => text.length + 2 * (text.match(/[\u3040-\ud7af]/g)?.length ?? 0);

function isTrivial(text: string): boolean {
  return weightOf(text.trim()) < 4 || new Set(text).size < 2 || /^(?:(?:19|20)\d\d|-?\d{1,3}\.\d{1,2})$/.test(text);
}

/** An email, or a number too long for an amount or a row's id. */
function isIdentifier(text: string): boolean {
  // Dates, round sums and amounts with cents have many digits too.
  if (/^\d{4}-\d\d-\d\d|^\d{1,3}0+$|^\d{1,7}\.\d{1,2}$/.test(text) && !/^1\d{10}$/.test(text)) return false;
  return /\S@\S+\.\S/.test(text) || text.replace(/\D/g, '').length >= 8;
}

/** Such as a full name or an address, and unlike one long word. */
function isPhrase(text: string): boolean {
  return weightOf(text) >= 10 && !NUMBER_OR_DATE.test(text) && /[^a-z]/i.test(text);
}
