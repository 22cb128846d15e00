import { type GraphQLNamedType, isEnumType } from 'graphql';
import { sheetWords } from '../messages/cells.js';
import { isChinese, textOf } from '../messages/Message.js';
import type { Cell, Format } from '../tables/types.js';
import { enumText } from './enumText.js';
import { joinList } from './listCell.js';
import { isDateType, isInstantType } from './readDate.js';
import type { Selected } from './selectFields.js';

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d)(?:\.\d+)?(Z|[+-]\d\d:\d\d)?)?$/;

export interface CellStyle {
  format: Format;
  locale: string | undefined;
  utcOffset: string | undefined;
}

/** Gives the function that turns a column's values into cells. */
export function exportCell({ type, isList, isCode }: Selected, style: CellStyle): (value: unknown) => Cell {
  const inWords = wording(isCode ? undefined : type, style.locale);
  const holdsDates = style.format === 'xlsx' && !isCode && type !== undefined && isDateType(type);
  const utcOffset = holdsDates && isInstantType(type.name) ? style.utcOffset : undefined;

  return (value) => {
    if (value == null) return null;
    if (isList && Array.isArray(value)) {
      return joinList(value.flat(Infinity).map((entry) => (entry == null ? '' : (inWords?.(entry) ?? toText(entry)))));
    }
    if (inWords) return inWords(value);
    // A spreadsheet would round a whole number of 16 digits.
    const isNumber = Number.isFinite(value) && !/^-?\d{16,}$/.test(String(value));
    if (!isCode && (isNumber || typeof value === 'boolean')) return value as Cell;
    const text = toText(value);
    return (holdsDates && toDate(text, utcOffset)) || text;
  };
}

/** Whether a column is written differently for a Chinese reader. */
export function dependsOnLocale({ type }: Selected): boolean {
  return isEnumType(type) || type?.name === 'Boolean';
}

function wording(type: GraphQLNamedType | undefined, locale: string | undefined) {
  if (!isChinese(locale)) return undefined;
  if (isEnumType(type)) {
    const texts = new Map(type.getValues().map(({ name }) => [name, enumText(name, type, locale)]));
    return (value: unknown) => texts.get(value as string) ?? toText(value);
  }
  const [yes, no] = [textOf(sheetWords.YES(), locale), textOf(sheetWords.NO(), locale)];
  return type?.name === 'Boolean' ? (value: unknown) => (value ? yes : no) : undefined;
}

/** A custom scalar may give a Date or any JSON. */
function toText(value: unknown): string {
  const json = (value as { toJSON?(): unknown }).toJSON?.() ?? value;
  return typeof json === 'object' ? JSON.stringify(json) : String(json);
}

/** A date cell has no zone, so a time with one becomes a date only if `utcOffset` lets an import put the zone back. */
function toDate(text: string, utcOffset: string | undefined): Cell | undefined {
  const [, day, time = '00:00:00', zone] = ISO_DATE.exec(text) ?? [];
  if (!day || !new Date(`${day}T${time}Z`).toJSON()?.startsWith(day) || (zone && !utcOffset)) return undefined;
  const shift = zone ? -Date.parse(`1970-01-01T00:00:00${utcOffset}`) : 0;
  const local = new Date(Date.parse(`${day}T${time}${zone ?? 'Z'}`) + shift).toJSON()?.slice(0, text === day ? 10 : 19);
  // Spreadsheets disagree about the days before March 1900.
  return local >= '1900-03' ? { date: local.replace('T', ' ') } : undefined;
}
