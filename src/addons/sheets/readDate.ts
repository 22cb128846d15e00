import { cellFaults } from '../messages/cells.js';
import { Problem } from './Problem.js';

const TIME = /(?:[ T]+(\d\d?)[:时](\d\d)(?:[:分](\d\d(?:\.\d+)?))?[分秒]? ?([ap]m)?)?$/i.source;
const YEAR_FIRST = new RegExp(`^(\\d{4})(?:[-/.年] ?(\\d\\d?)[-/.月] ?(\\d\\d?)日?|(\\d\\d)(\\d\\d))${TIME}`, 'i');
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})(?=$| )/;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH_NAMED = new RegExp(`^(?:(\\d\\d?)[ -])?(${MONTHS.join('|')})[a-z]*\\.?[ -](?:(\\d\\d?),? )?(\\d{4})`, 'i');

/** A schema does not say what a custom scalar holds, so this goes by its name. */
export function isDateType({ name }: { name: string }): boolean {
  return /(?:^date|Date)(?![a-z])|[dD]atetime|^[tT]imestamp|^Instant$/.test(name);
}

/** Its values are moments, so a time without a zone is taken to be in that of `utcOffset`. */
export function isInstantType(name: string): boolean {
  return /time|instant/i.test(name) && !/local/i.test(name);
}

/** The ISO spellings to offer a date scalar for a date as people write it, the likeliest first. */
export function readDate(cell: string, typeName: string, utcOffset: string | undefined): string[] | Problem {
  let text = cell
    .normalize('NFKC')
    .replace(/ ?([上下])午 ?(.+)/, (_, half, time) => ` ${time}${half === '上' ? 'am' : 'pm'}`)
    .replace(MONTH_NAMED, (_, before, name, after, year) =>
      [year, MONTHS.indexOf(name.toLowerCase()) + 1, before ?? after].join('-'),
    );
  const [dayAndMonth, first, separator, second, lastYear] = YEAR_LAST.exec(text) ?? [];
  if (dayAndMonth) {
    const isDayFirst = separator === '.' || Number(first) > 12;
    if (!isDayFirst && Number(second) <= 12 && Number(first) !== Number(second)) {
      return new Problem(cellFaults.AMBIGUOUS_DATE());
    }
    text = [lastYear, ...(isDayFirst ? [second, first] : [first, second])].join('-') + text.slice(dayAndMonth.length);
  }
  const match = YEAR_FIRST.exec(text);
  if (!match) {
    // A lenient scalar would make something of a two-digit year, or of a spreadsheet's count of days.
    return /^\d\d?[-/.]\w|^\d{1,6}(?:\.\d+)?$|^\d{4}[-/.]\d\d?-?$/.test(text)
      ? new Problem(cellFaults.INCOMPLETE_DATE())
      : [cell];
  }

  const [, year, month = match[4], day = match[5], , , hour, minute = '00', seconds = '00', half] = match;
  const two = (digits: string | number | undefined) => String(digits).padStart(2, '0');
  const date = `${year}-${two(month)}-${two(day)}`;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour ?? 0);
  const time = `${two(hours)}:${minute}:${seconds}`;
  if (!new Date(`${date}T${time}Z`).toJSON()?.startsWith(date)) return new Problem(cellFaults.IMPOSSIBLE_DATE());

  const zoned = utcOffset ? [`${date}T${time}${utcOffset}`] : [];
  // A database tool writes a date as its midnight.
  const isDay = hour === undefined || (!/time|instant/i.test(typeName) && /^[0:.]+$/.test(time));
  const local = [...(isDay ? [date] : []), `${date}T${time}`, `${date} ${time}`];
  return isInstantType(typeName) ? [...zoned, ...local] : [...local, ...zoned];
}
