import * as v from 'valibot';
import { byName, checkShape, count, func, options, type Shape, text } from '../../shared/checkShape.js';
import { didYouMean } from '../../shared/didYouMean.js';
import { collectMistakes, type Report } from '../../shared/errors.js';
import { isRecord } from '../../shared/isRecord.js';
import { encoding } from '../tables/encoding.js';

const OFFSET = "Give an offset such as '+08:00'.";
const object = v.custom(isRecord, 'Give an object.');
const headers = v.optional(byName(v.union([text, v.literal(false)], 'Give a header, or false.')));
const format = v.picklist(['xlsx', 'csv'], "Give 'xlsx' or 'csv'.");
const input = { type: text, scope: v.nullish(object), context: v.any(), headers };

const SHAPES = {
  createSheets: options({
    maxRows: v.optional(count),
    maxCsvRows: v.optional(count),
    maxErrors: v.optional(count),
    maxBytes: v.optional(count),
    maxUnpackedBytes: v.optional(count),
    utcOffset: v.optional(v.pipe(v.string(OFFSET), v.regex(/^(?:Z|[+-][01]\d:[0-5]\d)$/, OFFSET))),
  }),
  export: options({
    query: v.union([text, object], 'Give a query, as text or a document.'),
    variables: v.nullish(object),
    context: v.any(),
    format,
    fileName: v.optional(text),
    headers,
    next: v.optional(func),
    execute: v.optional(func),
  }),
  template: options({ ...input, fileName: v.optional(text) }),
  import: options({
    ...input,
    // Servers bring Blob classes of their own.
    file: v.custom(
      (file) => ArrayBuffer.isView(file) || typeof (file as Blob | null)?.arrayBuffer === 'function',
      'Give a Uint8Array or a Blob.',
    ),
    encoding: v.optional(encoding),
    sheet: v.optional(text),
    masked: v.optional(v.picklist(['error', 'skip'], "Give 'error' or 'skip'.")),
    otherColumns: v.optional(v.picklist(['ignore', 'error'], "Give 'ignore' or 'error'.")),
  }),
  rejected: options({ format, fileName: v.optional(text) }),
} satisfies Record<string, Shape>;

export function checkOptions(call: keyof typeof SHAPES, given: unknown): void {
  collectMistakes((report) => checkShape(SHAPES[call], given, call, report));
}

/** Reports each key of a `headers` option that is no column's path. */
export function checkHeaders(call: string, given: object, paths: string[], report: Report): void {
  for (const path of Object.keys(given).filter((key) => !paths.includes(key))) {
    const hint = didYouMean(path, paths) || ` Use one of: ${paths.join(', ')}.`;
    report(`${call}.headers.${path}`, `There is no such column.${hint}`);
  }
}
