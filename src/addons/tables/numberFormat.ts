/** Gives the text of a number that its cell shows as something else. */
export type NumberFormat = (value: number) => string;

const DAY_MS = 86_400_000;
/** The day that a workbook counts from. Excel agrees from March 1900 on. */
const DAY_ZERO = Date.UTC(1899, 11, 30);
const DAYS_TO_1904 = 1462;
const LAST_DAY = 2_958_465;

/** The parts of a format that are shown as they stand, or not at all. `[h]` is neither. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;
/** The same for those that show as nothing, or as a space. */
const PADDING = /[_*].|\\? |\[[^\]]*\]/g;
/** What stands between groups of digits, as in a phone number's `000\-0000`. */
const GROUPING = /[\\"()-]/g;
/** Zeros with text around them, as in `"D"000`, `\D00-00` or `000"A"`. */
const SERIAL = /^((?:"[^"]*"|\\.|-)*)(0(?:-?0){1,39})((?:"[^"]*"|\\.)*)(?:;|$)/;

/** A code that stands for a built-in format. Those of dates differ by country, which does not matter here. */
export function builtInFormat(id: number): string {
  const within = (first: number, last: number) => id >= first && id <= last;
  if (id === 9 || id === 10) return '0%';
  if (id === 46) return '[h]';
  if (id === 49) return '@';
  return within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58) || within(71, 81) ? 'y' : '';
}

/**
 * For the formats that change what a number means: `000`, `"D"000`, a percentage, a duration and a date. A cell that
 * shows `100%` holds 1, which may be the code of another item.
 */
export function numberFormat(code: string, countsFrom1904: boolean): NumberFormat | undefined {
  const zeros = /^0{2,40}(?=;|$)/.exec(code.replace(PADDING, '').replace(GROUPING, ''))?.[0];
  const serial = zeros ? padded('', zeros, '') : serialFormat(code);
  if (serial) return serial;
  const [bare = ''] = code.replace(LITERAL, ' ').split(';');
  if (bare.includes('%')) return (value) => `${Number((value * 100).toPrecision(15))}%`;
  if (/\[[hms]+\]/i.test(bare)) return durationText;
  if (!/[ymdhs]|aaa/i.test(bare) || /[0#?]|standard/i.test(bare.replace(/s\.0+/i, ''))) return undefined;
  return (value) => dateText(countsFrom1904 && value >= 1 ? value + DAYS_TO_1904 : value);
}

/** Two zeros beside a word, as in `00"月"`, are more likely a quantity. */
function serialFormat(code: string): NumberFormat | undefined {
  const [, before = '', digits = '', after = ''] = SERIAL.exec(code.replace(/_.|\[[^\]]*\]/g, '')) ?? [];
  const isSerial = /[a-z\d]/i.test(before) || (digits.length > 2 && /\p{L}/u.test(before + after));
  const shown = (literal: string) => literal.replace(/\\(.)|"/g, '$1');
  return isSerial ? padded(shown(before), digits, shown(after)) : undefined;
}

/** The number's digits take the place of the zeros, from the right. */
function padded(before: string, zeros: string, after: string): NumberFormat {
  return (value) => {
    if (!Number.isInteger(value) || value < 0) return String(value);
    const left = [...String(value)];
    const filled = [...zeros].reduceRight((text, place) => (place === '0' ? (left.pop() ?? place) : place) + text, '');
    return before + left.join('') + filled + after;
  };
}

function durationText(days: number): string {
  const seconds = Math.round(Math.abs(days) * 86_400);
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return (days < 0 ? '-' : '') + parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}

/** A cell has no time zone, so its clock is read as UTC. A time alone falls on the last days of 1899. */
export function dateText(days: number): string {
  if (!(Math.abs(days) <= LAST_DAY + 1)) return String(days);
  const date = new Date(DAY_ZERO + Math.round(days * 86_400) * 1000);
  const [day = '', time = ''] = date.toISOString().slice(0, -5).split('T');
  if (day.startsWith('1899-12-3')) return time;
  return time === '00:00:00' ? day : `${day} ${time}`;
}

/** The days since day zero of an ISO date, a time, or both. A zone is ignored. NaN for other text. */
export function daysOf(iso: string): number {
  const [, day, time] = /^(\d{4}-\d\d-\d\d)?[T ]?(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?(?:Z|[+-][\d:]+)?$/.exec(iso) ?? [];
  if (!day && !time) return Number.NaN;
  return (Date.parse(`${day ?? '1899-12-30'}T${time ?? '00:00'}Z`) - DAY_ZERO) / DAY_MS;
}
