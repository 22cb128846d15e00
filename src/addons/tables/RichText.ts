import { damaged } from './Archive.js';
import { trimCell } from './cellText.js';
import { LONGEST_TEXT } from './limits.js';

/** V8 copies a part of a string that is shorter than this. A longer part keeps the whole piece of XML in memory. */
const SHORTEST_VIEW = 13;

/** Gathers the text of a cell or a shared string from its runs, without the readings that Japanese text carries. */
export class RichText {
  #text = '';
  #isText = false;
  #isReading = false;

  open(name: string): void {
    if (name === 'rPh') this.#isReading = true;
    this.#isText = name === 'v' || (name === 't' && !this.#isReading);
    // An inline string stands in place of any value before it.
    if (name === 'is') this.#text = '';
  }

  close(name: string): void {
    if (name === 'rPh') this.#isReading = false;
    this.#isText = false;
  }

  text(text: string): void {
    if (!this.#isText) return;
    this.#text += text;
    if (this.#text.length > LONGEST_TEXT) throw damaged();
  }

  /** The text since the last call, trimmed, with every line ending as `\n`. */
  take(): string {
    let text = this.#text;
    this.#text = '';
    // Some writers put `_x000D_` before a whole line ending.
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    if (text.includes('_x')) {
      text = text
        .replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
        .replace(/\r\n?/g, '\n');
    }
    text = trimCell(text);
    return text.length < SHORTEST_VIEW ? text : Buffer.from(text).toString();
  }
}
