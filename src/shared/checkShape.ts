import * as v from 'valibot';
import { didYouMean } from './didYouMean.js';
import type { Report } from './errors.js';
import { isRecord } from './isRecord.js';

export type Shape = v.GenericSchema;

/**
 * Reports every way in which options miss their shape. Each schema's message is the remedy, "Give …", and gets a
 * description of the value in front; any other message stands alone. No string is quoted, since it could be a secret.
 */
export function checkShape(shape: Shape, given: unknown, coordinate: string, report: Report): void {
  const { issues = [] } = v.safeParse(shape, given, { message: 'Give another value.' });
  for (const { path = [], message, input } of issues) {
    const at = path.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
    report(coordinate + at, message.startsWith('Give ') ? `It is ${describe(input)}. ${message}` : message);
  }
}

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return value ? 'a string' : 'empty';
  return Array.isArray(value) ? 'an array' : value instanceof Map ? 'a Map' : `of the type ${typeof value}`;
}

/**
 * An object of options. Unlike Valibot's `strictObject`, it names every unknown key, and a missing one gets its own
 * schema's message. An open object may carry more, as a class instance does.
 */
export function options(entries: Record<string, Shape>, { open = false, remedy = 'Give an object.' } = {}): Shape {
  const known = Object.keys(entries);
  return v.lazy((given) => {
    if (!isRecord(given)) return v.never(remedy);
    const unknown = open ? [] : Object.keys(given).filter((key) => !known.includes(key));
    const hint = (key: string): string =>
      didYouMean(
        key,
        known.filter((name) => !(name in given)),
      ) ||
      didYouMean(key, known) ||
      ` Use one of: ${known.join(', ')}.`;
    const refused = unknown.map((key): [string, Shape] => [key, v.never(`There is no such option.${hint(key)}`)]);
    return withEntries(given, [...Object.entries(entries), ...refused]);
  });
}

/** A plain object whose keys the user chooses. `refuse` says what is wrong with a key, if anything. */
export function byName(entry: Shape, refuse: (name: string) => string | false = () => false): Shape {
  return v.lazy((given) => {
    if (!isRecord(given) || given instanceof Map) return v.never('Give a plain object.');
    const shapeOf = (problem: string | false): Shape => (problem ? v.intersect([v.never(problem), entry]) : entry);
    return withEntries(
      given,
      Object.keys(given).map((name) => [name, shapeOf(refuse(name))]),
    );
  });
}

/** Valibot's `record` would pass over keys such as `constructor`, and its `object` over a missing key's schema. */
function withEntries(given: Record<string, unknown>, entries: [string, Shape][]): Shape {
  const values = Object.fromEntries(entries.map(([key]) => [key, given[key]]));
  return v.pipe(
    v.unknown(),
    v.transform(() => values),
    v.object(Object.fromEntries(entries)),
  );
}

const LONGEST_TIMER = 2 ** 31 - 1;

function between(min: number, max: number, remedy: string): Shape {
  return v.pipe(v.number(remedy), v.minValue(min, remedy), v.maxValue(max, remedy));
}

export const func: Shape = v.function('Give a function.');
export const text: Shape = v.message(v.pipe(v.string(), v.nonEmpty()), 'Give a non-empty string.');
export const flag: Shape = v.boolean('Give true or false.');
export const count: Shape = v.custom(
  (value) => Number.isSafeInteger(value) && (value as number) >= 1,
  'Give a whole number, 1 or more.',
);
export const duration: Shape = between(
  0,
  Number.MAX_SAFE_INTEGER / 1000,
  'Give a finite number of milliseconds, 0 or more.',
);
export const timeout: Shape = between(1, LONGEST_TIMER, `Give a number of milliseconds from 1 to ${LONGEST_TIMER}.`);
