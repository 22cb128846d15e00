// CSV has no types, so a spreadsheet guesses them. These two functions keep text from being guessed at, and undo that.

const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;
const NUMBER_OR_DATE = /^(?=\D*\d)[\d ０-９.,:/%$¥￥€£()年月日时分秒e+-]+(?:[ap]m?)?$/i;
const MONTH_OR_FLAG =
  /^(?:true|false|(?=\D*\d)[\d ,./-]*(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[\d ,./-]*)$/i;
export const FORMULA_ERROR = /^(?:#(?:N\/A|NAME\?|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!)|Err:5\d\d)$/;
/** The longest text that a formula may hold. */
const LITERAL_LENGTH = 255;

/** `=1+1` becomes `'=1+1`, and `007` becomes `="007"`. */
export function guardText(text: string): string {
  if (FORMULA.test(text)) return `'${text}`;
  // A reader trims a cell before it guesses.
  const isGuessed =
    text.length <= LITERAL_LENGTH &&
    [NUMBER_OR_DATE, MONTH_OR_FLAG, FORMULA_ERROR].some((kind) => kind.test(text.trim()));
  return isGuessed ? `="${text}"` : text;
}

/** In a file that no export wrote, an apostrophe may be meant: `'-'` is a fair label. */
export function unguardText(cell: string, dropsApostrophe = false): string {
  if (cell[0] === '=') return cell.replace(/^="([^"]*)"$/, '$1');
  return dropsApostrophe && cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
}
