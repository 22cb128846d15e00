import { coerceInputValue, type GraphQLEnumType, type GraphQLLeafType, isEnumType } from 'graphql';
import { foldText } from '../tables/foldText.js';
import { yesOrNo } from '../tables/yesOrNo.js';
import { firstLine } from './firstLine.js';
import { Problem } from './Problem.js';
import { isDateType, readDate } from './readDate.js';

export interface Notation {
  /** Of a CSV file. A spreadsheet uses commas only where decimals have a point, and semicolons where they may not. */
  delimiter?: string;
  utcOffset?: string;
}

/** Text as a variable of this type, or a `Problem`. */
export function readValue(text: string, type: GraphQLLeafType, notation: Notation): unknown {
  if (isEnumType(type)) return readEnum(text, type);
  switch (type.name) {
    case 'String':
    case 'ID':
      return text;
    case 'Boolean':
      return yesOrNo(text) ?? new Problem('is not a yes or no. Write true or false.');
    case 'Float':
      return readNumber(text, false, notation);
    case 'Int': {
      const number = readNumber(text, true, notation);
      if (number instanceof Problem || number === (number | 0)) return number;
      if (Number.isInteger(number)) return new Problem('is too large. Write a number within ±2,147,483,647.');
      return new Problem('is not a whole number. Write it without decimals.');
    }
    default:
      return readCustom(text, type, notation);
  }
}

function readEnum(text: string, type: GraphQLEnumType): string | Problem {
  if (type.getValue(text)) return text;
  const values = type.getValues();
  const fits = (name: string | undefined) => name !== undefined && foldText(name) === foldText(text);
  const [value, rival] = values.filter(({ name, description }) => fits(name) || fits(firstLine(description)));
  if (value && !rival) return value.name;
  const names = values.slice(0, 10).map(({ name }) => name);
  return new Problem(`is not one value of ${type}. Use one of: ${names.join(', ')}${values.length > 10 ? ', …' : '.'}`);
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
    return new Problem('could be thousands or decimals. Write it with no separator, or with a fourth decimal.');
  }
  const [, digits, , decimals = '0'] = (mark !== '.' && GROUPED.exec(text)) || [];
  const plain = digits ? `${digits.replace(/[^\d+-]/g, '')}.${decimals}` : text.replace(',', '.');
  const number = PLAIN.test(plain) ? Number(text === full ? plain : `${plain}e-2`) : Number.NaN;
  return Number.isFinite(number) ? number : new Problem('is not a number. Write plain digits, such as 1234.5.');
}

/** The first reading that the scalar accepts. */
function readCustom(text: string, type: GraphQLLeafType, notation: Notation): unknown {
  const dates = isDateType(type) ? readDate(text, type.name, notation.utcOffset) : [text];
  if (dates instanceof Problem) return dates;
  const json = /json/i.test(type.name) ? parseJson(text) : undefined;
  const number = readNumber(text, false, notation);
  // A scalar that takes only numbers would get a long id with its last digits changed.
  const isRounded = Number.isInteger(number) && !Number.isSafeInteger(number);
  const readings = [json, ...dates, isRounded ? undefined : number, yesOrNo(text)];
  const value = readings.find((one) => one !== undefined && !(one instanceof Problem) && accepts(type, one));
  const remedy =
    dates.length > 1 ? 'Write it as 2024-03-01, or with a zone: 2024-03-01T08:30:00+08:00.' : 'Correct it.';
  return value ?? new Problem(`is not a valid ${type}. ${remedy}`);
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
