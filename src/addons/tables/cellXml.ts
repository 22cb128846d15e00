import { daysOf } from './numberFormat.js';
import type { Cell } from './types.js';

/** Indexes into the `cellXfs` of `STYLES`. */
export const STYLE = { header: 1, required: 2, text: 3, date: 4, dateTime: 5 };
/** Excel takes 1900 for a leap year, so it agrees with other programs only from March on. */
const FIRST_DAY = 61;

const font = (more: string) => `<font>${more}<sz val="11"/><name val="Calibri"/></font>`;
const fill = (type: string, color = '') => `<fill><patternFill patternType="${type}">${color}</patternFill></fill>`;
const style = (format: number, fontId = 0, fillId = 0) =>
  `<xf numFmtId="${format}" fontId="${fontId}" fillId="${fillId}" borderId="0" applyNumberFormat="1" applyFont="1" applyFill="1"/>`;
const list = (name: string, ...items: string[]) => `<${name} count="${items.length}">${items.join('')}</${name}>`;

export const STYLES = [
  list(
    'numFmts',
    '<numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>',
    '<numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/>',
  ),
  list('fonts', font(''), font('<b/>'), font('<b/><color rgb="FFC00000"/>')),
  list('fills', fill('none'), fill('gray125'), fill('solid', '<fgColor rgb="FFEEEEEE"/>')),
  list('borders', '<border><left/><right/><top/><bottom/><diagonal/></border>'),
  list('cellStyleXfs', style(0)),
  list('cellXfs', style(0), style(49, 1, 2), style(49, 2, 2), style(49), style(164), style(165)),
  list('cellStyles', '<cellStyle name="Normal" xfId="0" builtinId="0"/>'),
].join('');

export function cellXml(cell: Cell, address: string, textStyle = STYLE.text): string {
  if (cell === null || cell === '') return '';
  if (typeof cell === 'string') {
    const text = `<t${/\s/.test(cell) ? ' xml:space="preserve"' : ''}>${escapeText(cell)}</t>`;
    return `<c r="${address}" s="${textStyle}" t="inlineStr"><is>${text}</is></c>`;
  }
  const value = (content: string | number, kind = '') => `<c r="${address}"${kind}><v>${content}</v></c>`;
  if (typeof cell === 'number') return value(cell);
  if (typeof cell === 'boolean') return value(Number(cell), ' t="b"');
  if ('date' in cell) {
    const days = daysOf(cell.date);
    const kind = ` s="${cell.date.includes(':') ? STYLE.dateTime : STYLE.date}"`;
    return days >= FIRST_DAY ? value(days, kind) : cellXml(cell.date, address);
  }
  if (cell.flaw === 'formula') return value(EXCEL_ERROR.test(cell.text) ? cell.text : '#VALUE!', ' t="e"');
  // Without the format Text, an exponent shows that the number was rounded.
  return cellXml(cell.text, address, 0);
}

const EXCEL_ERROR = /^#(?:N\/A|NAME\?|(?:REF|DIV\/0|NUM|NULL)!)$/;

/** The format has its own escape, `_x0001_`, for what XML cannot hold. */
function escapeText(text: string): string {
  return text.replace(/[&<>]|_(?=x[\da-fA-F]{4})|[^\t\n -~\xa0-\ufdcf\ufdf0-\ufffc]/g, (character) => {
    const code = character.charCodeAt(0);
    return '&<>'.includes(character) ? `&#${code};` : `_x${code.toString(16).toUpperCase().padStart(4, '0')}_`;
  });
}

/** A, B, … Z, AA. */
export function columnName(index: number): string {
  return (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
