import { files } from '../messages/files.js';
import { FileFault } from './FileFault.js';
import { MAX_COLUMNS } from './limits.js';
import { columnOf, rowOf } from './readSheet.js';
import { readXml } from './readXml.js';
import type { Row } from './types.js';

const MAX_MERGES = 500_000;
const LIST_START = /<(?:[\w.-]{1,20}:)?mergeCells[\s>]/;
const LIST_END = /<\/(?:[\w.-]{1,20}:)?mergeCells\s*>|mergeCells\s[^<>]{0,20}\/>/;
/** A tag may lie across two pieces. */
const LONGEST_TAG = 40;

interface Merge {
  bottom: number;
  left: number;
  right: number;
}

/** A sheet's merged cells. Each has its text in its first column only, since two columns are two fields. */
export class Merges {
  readonly #byTop = new Map<number, Merge[]>();
  /** Those that reach below the last row that was filled, each with its first row. */
  #open: (Merge & { first: Row })[] = [];

  /** A sheet lists them after its rows, so this skips the rows unparsed. */
  static async read(sheet: AsyncIterable<Buffer>): Promise<Merges> {
    const merges = new Merges();
    let count = 0;
    const open = (name: string, attributes: () => { ref?: string }) => {
      if (name !== 'mergeCell') return;
      if (++count > MAX_MERGES) throw new FileFault(files.TOO_MANY_PARTS());
      const [from = '', to = from] = (attributes().ref ?? '').replaceAll('$', '').split(':');
      const merge = { bottom: rowOf(to), left: columnOf(from), right: columnOf(to) };
      if (!merges.#byTop.get(rowOf(from))?.push(merge)) merges.#byTop.set(rowOf(from), [merge]);
    };
    await readXml(listIn(sheet), { open });
    return merges;
  }

  /** The texts of a row that are merged with the cells of a later one. */
  reaching(upper: Row, lower: Row): string[] {
    return this.#startingIn(upper).flatMap(({ bottom, left }) => (bottom >= lower.number && upper.cells[left]) || []);
  }

  /** Whether one cell of this row covers all the columns from `left` to `right`. */
  spans(row: Row, left: number, right: number): boolean {
    return this.#startingIn(row).some((merge) => merge.left <= left && merge.right >= right);
  }

  /** Gives a row the cells that reach into it from above. Rows must come in order. */
  fill(row: Row): void {
    if (this.#byTop.size === 0) return;
    this.#open = this.#open.filter(({ bottom }) => bottom >= row.number);
    for (const { left, first } of this.#open) {
      if (row.cells[left]) continue;
      while (row.cells.length < left) row.cells.push('');
      row.cells[left] = first.cells[left] ?? '';
      const flaw = first.flaws?.get(left);
      if (flaw) row.flaws = (row.flaws ?? new Map()).set(left, flaw);
    }
    for (const merge of this.#startingIn(row)) {
      if (merge.bottom > row.number) this.#open.push({ ...merge, first: row });
    }
    // Merged cells do not overlap, so each column has one at most.
    if (this.#open.length > MAX_COLUMNS) throw new FileFault(files.TOO_MANY_PARTS());
  }

  #startingIn({ number, cells, flaws }: Row): Merge[] {
    return this.#byTop.get(number)?.filter(({ left }) => cells[left] || flaws?.has(left)) ?? [];
  }
}

/** The list's own element, or an empty one. It reads the sheet to its end, where its checksum is compared. */
async function* listIn(sheet: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [xml, state] = ['', 'before'];
  for await (const piece of sheet) {
    if (state === 'after') continue;
    xml += piece.toString('latin1');
    const start = state === 'before' && xml.includes('mergeCells') ? xml.search(LIST_START) : -1;
    if (start >= 0) [xml, state] = [xml.slice(start), 'inside'];
    const end = state === 'inside' ? LIST_END.exec(xml) : null;
    const cut = end ? end.index + end[0].length : Math.max(xml.length - LONGEST_TAG, 0);
    if (state === 'inside') yield Buffer.from(xml.slice(0, cut), 'latin1');
    if (end) state = 'after';
    xml = xml.slice(cut);
  }
  if (state === 'before') yield Buffer.from('<mergeCells/>');
}
