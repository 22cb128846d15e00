import { files } from '../messages/files.js';
import { FileFault } from './FileFault.js';
import { MAX_COLUMNS } from './limits.js';
import type { Grid, ReadOptions, Row } from './types.js';

/** The score of two known headers. */
export const SURE_HEADER = 2;
/** How many rows below the one that was found may belong to the header. */
export const LOWER_ROWS = 2;

const COLON = /[:：]$/;
/** Under such a heading, `手机号` is not the row's own phone. */
const OTHER_PERSON = /紧急|[父母]亲|家[长属]|监护|配偶|担保|emergency|guardian|father|mother|spouse/i;

/** How much a row looks like the header. */
export function headerScore(cells: string[], { countHeaders }: ReadOptions): number {
  const some = cells.slice(0, MAX_COLUMNS);
  const filled = cells.filter(Boolean).slice(0, MAX_COLUMNS);
  // In a form's line above the table, such as `姓名：,王经理,日期：,3月1日`, a caption stands before its value.
  const isValue = (cell?: string) => cell !== undefined && !COLON.test(cell) && countHeaders([cell]) === 0;
  const captions = some.filter((cell, at) => COLON.test(cell) && isValue(some[at + 1]));
  const known = countHeaders(filled);
  return Math.max(known - countHeaders(captions), Math.min(known, 1)) + Math.min(filled.length, 2) / 3;
}

/**
 * Takes the header from the start of `rows`, and gives it with the rows that it was made of. Offices group columns
 * under a wider heading. CSV keeps no merges, so there a group shows only as a cell that is repeated or left empty:
 *
 *     姓名,联系方式,
 *     ,手机号,备注
 */
export function readHeader(rows: Row[], grid: Grid, options: ReadOptions): { header: Row; parts: Row[] } {
  const { merges } = grid;
  const above = grid.above.at(-1);
  const found = rows.shift() ?? { number: 1, line: 1, cells: [] };
  const parts = [found];
  const count = (cells: string[]) => options.countHeaders([...new Set(cells)].filter(Boolean));
  const isKnown = (cell: string) => count([cell]) > 0;
  let cells = trimmed(found);

  if (above?.number === found.number - 1) {
    const top = above.cells.slice(0, MAX_COLUMNS);
    const joined = join(top, cells, isKnown);
    const isTitle = new Set(top.filter(Boolean)).size < 2;
    if (merges?.reaching(above, found).length || (!isTitle && hasGroup(top, cells) && count(joined) > count(cells))) {
      parts.unshift(above);
      cells = joined;
    }
  }
  for (let depth = 1; depth <= LOWER_ROWS && rows[0]?.number === found.number + depth; depth++) {
    const lower = rows[0];
    const bottom = lower.cells.slice(0, MAX_COLUMNS);
    if (startsWithData(cells, bottom, isKnown)) break;
    const joined = join(cells, bottom, isKnown);
    // Instructions beside the table are often merged down past the header, so only a known column counts.
    const isMerged = parts.some((part) => merges?.reaching(part, lower).some(isKnown));
    const addsNoData = cells.every((cell, index) => !bottom[index] || bottom[index] === cell || !isKnown(cell));
    const isSure = count(cells) > 1 || count(bottom) > 0;
    const signs = [count(joined) > count(cells), hasGroup(cells, bottom), addsNoData && isSure];
    if (!isMerged && signs.filter(Boolean).length < 2) break;
    parts.push(rows.shift() as Row);
    cells = joined;
  }
  return { header: { ...found, cells: trimmed({ ...found, cells }) }, parts };
}

function trimmed({ cells, line }: Row): string[] {
  const width = cells.findLastIndex(Boolean) + 1;
  if (width > MAX_COLUMNS) throw new FileFault(files.TOO_MANY_COLUMNS(MAX_COLUMNS), line);
  return cells.slice(0, width);
}

/** Whether the first known header that heads no group has a value below it: neither a header nor a remark such as `(kg)`. */
function startsWithData(top: string[], bottom: string[], isKnown: (cell: string) => boolean): boolean {
  const below = bottom[top.findIndex((cell, at) => isKnown(cell) && standsAlone(top, bottom, at))] ?? '';
  return /^[^(（]/.test(below) && !isKnown(below);
}

function standsAlone(top: string[], bottom: string[], at: number): boolean {
  return Boolean(top[at]) && top[at - 1] !== top[at] && (top[at + 1] ? top[at + 1] !== top[at] : !bottom[at + 1]);
}

/** Whether two neighbours below share one cell above. */
function hasGroup(top: string[], bottom: string[]): boolean {
  return top.some((cell, at) => cell && bottom[at] && bottom[at + 1] && (!top[at + 1] || top[at + 1] === cell));
}

/** Each column gets the most exact name that the reader knows: `父亲 姓名`, `address.city`, or either part. */
function join(top: string[], bottom: string[], isKnown: (cell: string) => boolean): string[] {
  let group = '';
  return Array.from({ length: Math.max(top.length, bottom.length) }, (_, index) => {
    const [own = '', name = ''] = [top[index], bottom[index]];
    group = own || (name && group);
    if (!name || !group || name === group) return name || own;
    const needsGroup = bottom.indexOf(name) !== bottom.lastIndexOf(name) || OTHER_PERSON.test(group);
    const whole = `${group} ${name}`;
    const names = [
      whole,
      `${group}.${name}`,
      ...(needsGroup ? [] : [name]),
      ...(standsAlone(top, bottom, index) ? [own] : []),
    ];
    return names.find(isKnown) ?? (needsGroup ? whole : name);
  });
}
