import type { DictItem } from '../types.js';

/** What a select offers for the text that was typed. Every member is reactive. */
export interface Choices {
  items(): DictItem[];
  state(): 'loading' | 'failed' | 'more' | 'complete';
  /** Gets the next page, or tries again after a failure. */
  next(): void;
  /** How to show a chosen code; `undefined` while that is being found out. */
  chosen(code: string): Pick<DictItem, 'label' | 'color'> | undefined;
}
