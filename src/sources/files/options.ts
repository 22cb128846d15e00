import { inspect } from 'node:util';
import { collectMistakes, type Report } from '../../diagnostics/errors.js';

/** The header, or JSON key, that holds each field. `false` keeps a usual header from being read as that field. */
export interface Columns {
  code?: string;
  label?: string;
  type?: string | false;
  /** The dictionary's own name. */
  typeName?: string | false;
  sort?: string | false;
  parent?: string | false;
  /** `{ header: 'status', yes: '0' }` says which value means enabled. */
  enabled?: string | false | { header: string; yes: string };
  isDefault?: string | false | { header: string; yes: string };
  color?: string | false;
  /** Headers by locale, such as `{ zh: 'Chinese' }`. */
  labels?: Record<string, string>;
  /** The headers that become attributes, which clients can read. Default: all that are left. */
  attrs?: string[];
}

export interface FileSourceOptions {
  /** The type of a file that holds one dictionary. Default: the file's name without its extension. */
  type?: string;
  columns?: Columns;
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

type Rule = [fits: (value: unknown) => boolean, expected: string];

const isText = (value: unknown) => typeof value === 'string' && value.trim() !== '';
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function isEncoding(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(new TextDecoder(value));
  } catch {
    return false;
  }
}

const text: Rule = [isText, 'text that is not empty'];
const header: Rule = [(value) => value === false || isText(value), 'a header or false'];
const flag: Rule = [
  (value) => (isObject(value) ? isText(value.header) && isText(value.yes) : header[0](value)),
  "a header, false, or an object such as { header: 'status', yes: '0' }",
];

const optionRules: Record<keyof FileSourceOptions, Rule> = {
  type: text,
  columns: [isObject, "an object such as { code: 'id', label: 'title' }"],
  encoding: [isEncoding, "a TextDecoder label such as 'gbk', 'big5' or 'windows-1252'"],
  watch: [(value) => typeof value === 'boolean', 'true or false'],
  name: text,
  ttl: [(value) => typeof value === 'number' && value >= 0, 'a number of milliseconds'],
  maxBytes: [(value) => Number.isSafeInteger(value) && Number(value) > 0, 'a whole number above 0'],
};

const columnRules: Record<keyof Columns, Rule> = {
  code: text,
  label: text,
  type: header,
  typeName: header,
  sort: header,
  parent: header,
  enabled: flag,
  isDefault: flag,
  color: header,
  labels: [(value) => isObject(value) && Object.values(value).every(isText), "headers by locale, as { zh: '中文' }"],
  attrs: [(value) => Array.isArray(value) && value.every(isText), 'a list of headers'],
};

function checkKeys(place: string, object: object, rules: Record<string, Rule>, report: Report): void {
  for (const [key, value] of Object.entries(object)) {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule) report(`${place}.${key}`, `There is no such option. Use one of ${Object.keys(rules).join(', ')}.`);
    else if (value !== undefined && !rule[0](value))
      report(`${place}.${key}`, `Got ${inspect(value)}. Give ${rule[1]}.`);
  }
}

export function checkOptions(path: unknown, options: unknown): void {
  collectMistakes((report) => {
    if (!(path instanceof URL ? path.protocol === 'file:' : isText(path))) {
      report(
        'fileSource.path',
        `Got ${path instanceof URL ? path.protocol : inspect(path)}. Give a path or a file: URL.`,
      );
    }
    if (!isObject(options)) return report('fileSource.options', `Got ${inspect(options)}. Give an object.`);
    checkKeys('fileSource', options, optionRules, report);
    if (isObject(options.columns)) checkKeys('fileSource.columns', options.columns, columnRules, report);
  });
}
