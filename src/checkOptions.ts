import { DICTIONARIES, LOOKUPS } from './dictionary/Caller.js';
import { didYouMean } from './didYouMean.js';
import type { Report } from './errors.js';
import { isRecord } from './isRecord.js';
import { isBuiltInMask } from './mask/Masks.js';

type Check = (value: unknown, at: string, report: Report) => void;

const NAME = /^(?!__)[A-Za-z_]\w*$/;
const TAKEN_DIRECTIVES = [
  'dict',
  'mask',
  'encrypted',
  'skip',
  'include',
  'deprecated',
  'specifiedBy',
  'oneOf',
  'defer',
  'stream',
];
const LONGEST_TIMER = 2 ** 31 - 1;

function is(test: (value: unknown) => boolean, expected: string): Check {
  return (value, at, report) => {
    if (!test(value)) report(at, `It is ${describe(value)}. Give ${expected}.`);
  };
}

function optional(check: Check): Check {
  return (value, at, report) => value === undefined || check(value, at, report);
}

/** An open shape may carry more, as a class instance does. */
function shape(checks: Record<string, Check>, { open = false } = {}): Check {
  return (value, at, report) => {
    if (!isRecord(value)) return report(at, `It is ${describe(value)}. Give an object.`);
    for (const [key, check] of Object.entries(checks)) check(value[key], `${at}.${key}`, report);
    for (const key of open ? [] : Object.keys(value)) {
      if (!Object.hasOwn(checks, key))
        report(`${at}.${key}`, `There is no such option.${didYouMean(key, Object.keys(checks))}`);
    }
  };
}

function byName(check: Check, refuse: (name: string) => string | false = () => false): Check {
  return optional((value, at, report) => {
    if (!isRecord(value) || value instanceof Map) return report(at, `It is ${describe(value)}. Give a plain object.`);
    for (const [name, entry] of Object.entries(value)) {
      const problem = refuse(name);
      if (problem) report(`${at}.${name}`, problem);
      check(entry, `${at}.${name}`, report);
    }
  });
}

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return value ? 'a string' : 'empty';
  return Array.isArray(value) ? 'an array' : value instanceof Map ? 'a Map' : `of the type ${typeof value}`;
}

const between = (min: number, max: number) => (value: unknown) =>
  typeof value === 'number' && value >= min && value <= max;
const anything: Check = () => {};
const func = is((value) => typeof value === 'function', 'a function');
const text = is((value) => typeof value === 'string' && value !== '', 'a non-empty string');
const flag = optional(is((value) => typeof value === 'boolean', 'true or false'));
const duration = optional(is(between(0, Number.MAX_SAFE_INTEGER / 1000), 'a finite number of milliseconds, 0 or more'));
const timeout = optional(is(between(1, LONGEST_TIMER), `a number of milliseconds from 1 to ${LONGEST_TIMER}`));
const count = optional(
  is((value) => Number.isSafeInteger(value) && (value as number) >= 1, 'a whole number, 1 or more'),
);
const suffix = optional(
  is(
    (value) => value === false || (typeof value === 'string' && /^\w+$/.test(value)),
    'letters, digits and "_", or false',
  ),
);
const isKeyv = (value: unknown): boolean =>
  isRecord(value) && ['get', 'getMany', 'set', 'delete'].every((method) => typeof value[method] === 'function');
const badName = (name: string): string | false =>
  (!NAME.test(name) || ['true', 'false', 'null'].includes(name)) &&
  'That is no GraphQL name. Use letters, digits and "_".';

const source = shape(
  { name: text, load: func, list: optional(func), ttl: duration, shared: flag, watch: optional(func) },
  { open: true },
);

const sources: Check = (value, at, report) => {
  if (!Array.isArray(value)) return report(at, `It is ${describe(value)}. Give an array.`);
  const names = new Set<unknown>([DICTIONARIES, LOOKUPS]);
  for (const [index, entry] of value.entries()) {
    source(entry, `${at}[${index}]`, report);
    if (entry?.name && names.has(entry.name))
      report(`${at}[${index}].name`, `"${entry.name}" is taken. Give it another name.`);
    names.add(entry?.name);
  }
  if (value.filter((entry) => entry?.editor).length > 1)
    report(at, 'Mutations can edit only one source. Keep one store.');
};

const options = shape({
  dictionaries: byName(
    is(
      (value) => Array.isArray(value) || (isRecord(value) && !(Symbol.iterator in value)),
      '{ code: label } or an array of items',
    ),
  ),
  sources: optional(sources),
  lookups: byName(shape({ find: func, search: optional(func), ttl: duration, maxBatch: count }, { open: true })),
  cache: optional(
    shape({
      store: optional(is(isKeyv, 'a Keyv, such as new Keyv({ store })')),
      ttl: duration,
      recheck: duration,
      staleIfError: duration,
      storeTimeout: timeout,
      loadTimeout: timeout,
      maxItems: count,
    }),
  ),
  scope: optional(func),
  can: optional(func),
  access: byName(
    is(
      (value) => typeof value === 'boolean' || (typeof value === 'string' && value !== ''),
      'true, false or a permission',
    ),
  ),
  masks: byName(func, (name) =>
    isBuiltInMask(name) ? 'That is a built-in mask. Choose another name.' : badName(name),
  ),
  encryption: optional(shape({ keys: anything, indexSecret: anything, allowPlaintext: flag })),
  aliases: byName(
    shape({
      type: text,
      from: optional(text),
      pick: optional(text),
      as: optional(text),
      separator: optional(text),
      default: optional(is((value) => typeof value === 'string', 'a string')),
      onMissing: optional(is((value) => ['NULL', 'CODE', 'ERROR'].includes(value as string), 'NULL, CODE or ERROR')),
    }),
    (name) => (TAKEN_DIRECTIVES.includes(name) ? `@${name} exists. Choose another name.` : badName(name)),
  ),
  suffixes: optional(shape({ label: suffix, item: suffix })),
  onEvent: optional(func),
});

/** Reports every option of the wrong shape. It quotes no string, which could be a secret. */
export function checkOptions(given: unknown, report: Report): void {
  options(given, 'options', report);
}
