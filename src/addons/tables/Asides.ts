import { files } from '../messages/files.js';
import type { Message } from '../messages/Message.js';
import type { Merges } from './Merges.js';
import type { Row } from './types.js';

const TOTAL = /^(?:(?:grand |sub)?total|[合总總小共]\s*[计計])\s*(?:[:：(（]|$)/i;
/** Such as `研发部小计`. It counts only if the rest of its row is amounts. */
const LONGER_TOTAL = /[合总總小][计計](?:金额|人数|数量)?[:：]?$/;
/** Data is often named so too. It counts only if its amount is the sum of the rows above. */
const DOUBTFUL_TOTAL = /^共[计計]|(?:汇总|匯總|^总金?额|\btotals?|^total amount|^sum)[:：]?$/i;
const SUBTOTAL = /^sub|小\s*[计計]/i;
const AMOUNT = /^[-—/]*$|^[共¥￥$€£]?\s?-?\d[\d.,\s]*\D{0,2}$/;
const NOTE =
  /^[*※]?(?:(?:制表|填表|填报|审核|审批|复核|批准|经办|负责|导出|打印)(?:人|日期|时间|单位)?|(?:填表|填写)?说明|备?注|注意(?:事项)?|日期|[^:：]{0,12}(?:签[字名]|盖章)[)）]?|notes?|(?:prepared|approved|checked) by)\s*[:：]/i;
/** The notes that data hardly ever starts like. */
const SIGNATURE = /^[^:：]*(?:表|人| by)/i;
/** Neither a time nor a URL. */
const CAPTION = /^[^\d:：]{1,20}[:：](?!\/\/)/;
/** A further line of a note. */
const NUMBERED = /^[(（]?\d{1,2}[.．、)）]\s*\D/;

/**
 * Tells the rows that offices put among and below the data: totals, notes, headings and signatures. Data may start
 * with the same words, so a row that is filled like data counts only at the foot of the table.
 */
export class Asides {
  /** The indexes of the columns that the reader knows. */
  readonly #known: number[];
  readonly #merges: Merges | undefined;
  #isInNote = false;
  #hasData = false;
  /** Of the last known column, since the last total. */
  #sum = 0;

  constructor(known: number[], merges: Merges | undefined) {
    this.#known = known;
    this.#merges = merges;
  }

  /** Rows must come in order, and before their merged cells are filled. */
  of(row: Row, next: Row | undefined): Message | undefined {
    const first = firstOf(row);
    this.#isInNote =
      (isNote(row) && (this.#isAlone(row) || SIGNATURE.test(first) || this.#isAtFoot(next))) ||
      this.#isHeading(row) ||
      (this.#isInNote && this.#isAlone(row) && NUMBERED.test(first));
    if (this.#isTotal(first, row, next)) {
      this.#sum = 0;
      return files.TOTAL_ROW();
    }
    if (this.#isInNote) return files.NOTE_ROW();
    this.#hasData = true;
    this.#sum += this.#amountIn(row);
    return undefined;
  }

  /** An item may be called so too, but its row would have no gaps, and more than amounts. */
  #isTotal(word: string, row: Row, next: Row | undefined): boolean {
    const isPlain = TOTAL.test(word);
    const isLikely = isPlain || LONGER_TOTAL.test(word);
    if (!isLikely && !DOUBTFUL_TOTAL.test(word)) return false;
    if (isPlain && this.#known.some((index) => !row.cells[index])) return true;
    const others = row.cells.filter(Boolean).slice(1);
    const isChinese = /[计計]/.test(word);
    // A total may have a remark beside it, or its sum in words.
    if (isPlain && isChinese && this.#hasData && others.some((cell) => AMOUNT.test(cell))) return true;
    if (!others.every((cell) => AMOUNT.test(cell)) || (!isPlain && others.length === 0)) return false;
    if (!isLikely) return this.#sum !== 0 && Math.abs(this.#amountIn(row) - this.#sum) < 0.005;
    // Total is also a company, which may have the same figure as the row above it.
    const endsGroup = this.#hasData && (SUBTOTAL.test(word) || (isChinese && others.length > 0));
    return endsGroup || this.#isAtFoot(next);
  }

  #amountIn({ cells }: Row): number {
    return Number.parseFloat(cells[this.#known.at(-1) ?? 0]?.replace(/[,¥￥$€£]/g, '') ?? '') || 0;
  }

  #isAtFoot(next: Row | undefined): boolean {
    return this.#hasData && (!next || isNote(next) || TOTAL.test(firstOf(next)));
  }

  #isHeading(row: Row): boolean {
    return Boolean(this.#merges?.spans(row, this.#known[0] ?? 0, this.#known.at(-1) ?? 0)) && this.#isAlone(row);
  }

  #isAlone({ cells }: Row): boolean {
    return this.#known.length > 1 && cells.filter(Boolean).length === 1;
  }
}

const firstOf = ({ cells }: Row) => cells.find(Boolean) ?? '';

/** `制表人：某某`, alone or beside more such captions. A caption's text may be in the next cell. */
function isNote(row: Row): boolean {
  if (!NOTE.test(firstOf(row))) return false;
  return row.cells.filter(Boolean).every((cell, at, all) => CAPTION.test(cell) || /[:：]$/.test(all[at - 1] ?? ''));
}
