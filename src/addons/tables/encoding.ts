import * as v from 'valibot';
import type { Shape } from '../../shared/checkShape.js';

/** The shape of an `encoding` option. */
export const encoding: Shape = v.custom((label) => {
  try {
    return typeof label === 'string' && Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}, "Give a TextDecoder label such as 'gbk', 'big5' or 'windows-1252'.");
