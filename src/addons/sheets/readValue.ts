import { coerceInputValue, type GraphQLEnumType, type GraphQLLeafType, isEnumType } from 'graphql';
import { cellFaults } from '../messages/cells.js';
import { withoutNoise } from '../tables/cellText.js';
import { yesOrNo } from '../tables/yesOrNo.js';
import { enumText, enumValuesFor } from './enumText.js';
import { Problem } from './Problem.js';
import { isDateType, readDate } from './readDate.js';

export interface Notation {
  /** Of a CSV file. A spreadsheet uses commas only where decimals have a point, and semicolons where they may not. */
  delimiter?: string;
  utcOffset?: string;
  locale?: string;
  header?: string;
}

/** Text as a variable of this type, or a `Problem`. */
export function readValue(text: string, type: GraphQLLeafType, notation: Notation): unknown {
  if (isEnumType(type)) return readEnum(text, type, notation);
  switch (type.name) {
    case 'String':
    case 'ID':
      return text;
    case 'Boolean':
      return yesOrNo(text, notation.header) ?? new Problem(cellFaults.NOT_A_BOOLEAN());
    case 'Float':
      return readNumber(text, false, notation);
    case 'Int': {
      const read = readNumber(text, true, notation);
      const number = read instanceof Problem || Number.isInteger(read) ? read : withoutNoise(read);
      if (number instanceof Problem || number === (number | 0)) return number;
      return new Problem(Number.isInteger(number) ? cellFaults.NUMBER_TOO_LARGE() : cellFaults.NOT_AN_INTEGER());
    }
    default:
      return readCustom(text, type, notation);
  }
}

function readEnum(text: string, type: GraphQLEnumType, { locale }: Notation): string | Problem {
  const [name, rival] = enumValuesFor(text, type);
  if (name && !rival) return name;
  const values = type.getValues();
  const choices = values.slice(0, 10).map(({ name }) => enumText(name, type, locale));
  return new Problem(cellFaults.UNKNOWN_VALUE(type.name, { choices, hasMore: values.length > choices.length }));
}

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const THOUSANDS_OR_DECIMALS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^([+-]?[1-9]\d{0,2}([,. '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

function readNumber(cell: string, isWhole: boolean, { delimiter }: Notation): number | Problem {
  // Normalising would make 102 of `10²`.
  const full = cell.replace(/\P{No}+/gu, (part) => part.normalize('NFKC')).replace('−', '-');
  const text = full.replace(/ ?%$/, '');
  const mark = THOUSANDS_OR_DECIMALS.exec(text)?.[1];
  if (mark && (delimiter === ';' || (mark === ',' && delimiter !== ',' && !isWhole))) {
    return new Problem(cellFaults.AMBIGUOUS_NUMBER());
  }
  const [, digits, , decimals = '0'] = (mark !== '.' && GROUPED.exec(text)) || [];
  const plain = digits ? `${digits.replace(/[^\d+-]/g, '')}.${decimals}` : text.replace(',', '.');
  const number = PLAIN.test(plain) ? Number(text === full ? plain : `${plain}e-2`) : Number.NaN;
  return Number.isFinite(number) ? number : new Problem(cellFaults.NOT_A_NUMBER());
}

/** The first reading that the scalar accepts. */
function readCustom(text: string, type: GraphQLLeafType, notation: Notation): unknown {
  const dates = isDateType(type) ? readDate(text, type.name, notation.utcOffset) : [text];
  if (dates instanceof Problem) return dates;
  const json = /json/i.test(type.name) ? parseJson(text) : undefined;
  const number = readNumber(text, false, notation);
  // A scalar that takes only numbers would get a long id with its last digits changed.
  const isRounded = Number.isInteger(number) && !Number.isSafeInteger(number);
  const readings = [json, ...dates, isRounded ? undefined : number, yesOrNo(text, notation.header)];
  const value = readings.find((one) => one !== undefined && !(one instanceof Problem) && accepts(type, one));
  return value ?? new Problem(cellFaults[dates.length > 1 ? 'INVALID_DATE' : 'INVALID_VALUE'](type.name));
}

function parseJson(text: string): unknown {
  try {
    return /^[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** graphql 16 throws where 17 gives undefined. */
function accepts(type: GraphQLLeafType, value: unknown): boolean {
  try {
    return coerceInputValue(value, type) !== undefined;
  } catch {
    return false;
  }
}
