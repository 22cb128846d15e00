import * as v from 'valibot';
import { byName, checkShape, count, flag, options, type Shape } from '../../shared/checkShape.js';
import { collectMistakes } from '../../shared/errors.js';
import { isRecord } from '../../shared/isRecord.js';
import { encoding } from '../tables/encoding.js';
import type { Columns } from '../tables/matchColumns.js';

export interface FileSourceOptions {
  /** The type of a file that holds one dictionary. Default: the file's name without its extension. */
  type?: string;
  columns?: Columns;
  /** In a JSON file, the key that the items are under, such as `countries`; a list of keys for one that is nested. */
  key?: string | string[];
  /** In a workbook, the sheet's name. Default: the one visible sheet that has a table of items. */
  sheet?: string;
  /** A `TextDecoder` label, such as `gbk` or `windows-1252`. Default: detected. */
  encoding?: string;
  /** Reloads when the file changes. */
  watch?: boolean;
  /** Clients see it. Default: the file's name and a short hash of its path. */
  name?: string;
  /** Replaces `cache.ttl` for this source, in ms. */
  ttl?: number;
  /** A larger file is refused unread. Default: 10 MiB. */
  maxBytes?: number;
}

const nonBlank = (remedy: string): Shape => v.pipe(v.string(remedy), v.regex(/\S/, remedy));
const text = nonBlank('Give text that is not empty.');
const texts = v.array(text, 'Give a list of headers.');
const header = v.lazy((given) => (given === false ? v.any() : nonBlank('Give a header, or false.')));
const oneOrMore = (one: Shape): Shape => v.lazy((given) => (Array.isArray(given) ? texts : one));
const flagColumn = v.lazy((given) => (isRecord(given) ? options({ header: text, yes: text }) : header));

const optional = (entries: Record<string, Shape>): Shape =>
  options(Object.fromEntries(Object.entries(entries).map(([key, shape]) => [key, v.optional(shape)])));

const columns = optional({
  code: text,
  label: text,
  type: header,
  typeName: header,
  sort: header,
  parent: header,
  enabled: flagColumn,
  isDefault: flagColumn,
  color: header,
  labels: byName(text),
  keywords: oneOrMore(header),
  attrs: texts,
} satisfies Record<keyof Columns, Shape>);

const TTL = 'Give a number of milliseconds, 0 or more.';

const shape = optional({
  type: text,
  columns,
  key: oneOrMore(text),
  sheet: text,
  encoding,
  watch: flag,
  name: text,
  ttl: v.pipe(v.number(TTL), v.minValue(0, TTL)),
  maxBytes: count,
} satisfies Record<keyof FileSourceOptions, Shape>);

export function checkOptions(path: unknown, given: unknown): void {
  collectMistakes((report) => {
    const isFileUrl = path instanceof URL && path.protocol === 'file:';
    if (!isFileUrl) checkShape(nonBlank('Give a path or a file: URL.'), path, 'fileSource.path', report);
    checkShape(shape, given, 'fileSource', report);
  });
}
