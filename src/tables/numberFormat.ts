/** Gives the text of a number that its cell shows as something else. */
export type NumberFormat = (value: number) => string;

const BUILT_IN_PERCENT = ['9', '10'];
/** The parts of a format that are shown as they stand, or not at all. The quotes are still as XML has them. */
const LITERAL = /&quot;.*?&quot;|"[^"]*"|[\\_*].|\[[^\]]*\]/g;
/** read-excel-file knows a date only if its parts stand apart, as they do not in `yyyymmdd`. */
const JOINED_DATE = /ym|my|md|dm|hm/i;

const DAY_MS = 86_400_000;

/**
 * For the formats that change what a number means: `000`, a percentage, and a date. A cell that shows `100%` holds 1,
 * which may be the code of another item.
 */
export function numberFormat(id: string, code: string, countsFrom1904: boolean): NumberFormat | undefined {
  if (/^0{2,40}$/.test(code)) {
    return (value) =>
      Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, '0') : String(value);
  }
  const bare = code.replace(LITERAL, ' ');
  if (code ? bare.includes('%') : BUILT_IN_PERCENT.includes(id)) {
    return (value) => `${Number((value * 100).toPrecision(15))}%`;
  }
  if (!JOINED_DATE.test(bare)) return undefined;
  const dayZero = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return (value) => dateText(new Date(dayZero + value * DAY_MS));
}

/** A cell has no time zone, so its clock is read as UTC. A time alone falls on the last days of 1899. */
export function dateText(value: Date): string {
  const rounded = new Date(Math.round(value.getTime() / 1000) * 1000);
  if (Number.isNaN(rounded.getTime())) return String(rounded);
  const [day = '', time = ''] = rounded.toISOString().slice(0, -5).split('T');
  if (day.startsWith('1899-12-3')) return time;
  return time === '00:00:00' ? day : `${day} ${time}`;
}
