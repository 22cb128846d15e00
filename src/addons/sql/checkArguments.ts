import * as v from 'valibot';
import { byName, checkShape, count, duration, flag, func, options, type Shape, text } from '../../shared/checkShape.js';
import { didYouMean } from '../../shared/didYouMean.js';
import { collectMistakes } from '../../shared/errors.js';
import { isRecord } from '../../shared/isRecord.js';
import { dialectOf } from './dialects/dialectOf.js';
import type { AnyKysely, Dialect } from './dialects/types.js';
import { layouts } from './layouts.js';

/** Throws every mistake in the options of a function whose `db` is not known yet. */
export function checkOptions(name: string, given: unknown, shape: Shape): void {
  collectMistakes((report) => checkShape(shape, given, `${name}.options`, report));
}

/** Throws every mistake in the `db` and `options` that a function was given. Otherwise it gives the database's dialect. */
export function checkArguments(name: string, db: AnyKysely, given: unknown, shape: Shape): Dialect {
  return collectMistakes((report) => {
    checkShape(shape, given, `${name}.options`, report);
    return dialectOf(db, `${name}.db`, report);
  });
}

const optional = (entries: Record<string, Shape>) =>
  Object.fromEntries(Object.entries(entries).map(([name, shape]) => [name, v.optional(shape)]));

const isColumn = (value: unknown) => typeof value === 'string' && /^[^.]+$/.test(value);
const isKey = (value: unknown) => ['string', 'number', 'bigint'].includes(typeof value);
const isValue = (value: unknown) => value === null || typeof value === 'boolean' || isKey(value);
/** Not an instance of a class, such as a Kysely expression, whose lack of keys would match every row. */
const isPlain = (value: unknown) => isRecord(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
const refuseColumn = (name: string) => !isColumn(name) && "Use a column's name, without its table.";

const column = v.custom(isColumn, "Give a column's name, without its table.");
const key = v.custom(isKey, 'Give a string, a number or a bigint.');
const values = v.custom(
  (given) => [given].flat().every(isValue),
  'Give a string, number, bigint, boolean or null, or a list of them.',
);
const columnOr = (entries: Record<string, Shape>): Shape =>
  v.lazy((given) => (isRecord(given) ? options({ column, ...entries }) : column));
const namedColumns = v.lazy((given) => (Array.isArray(given) ? v.array(column) : byName(column)));
const match = (remedy: string) => v.lazy((given) => (isPlain(given) ? byName(values, refuseColumn) : v.never(remedy)));

const tenantKey = v.custom(
  isKey,
  'Give { column, common }, or { column, default } where each tenant has a whole copy.',
);

const tableEntries = {
  table: text,
  ...optional({
    where: v.lazy((given) =>
      typeof given === 'function'
        ? v.unknown()
        : match('Give values by column, such as { deleted: 0 }, or a function that returns a Kysely expression.'),
    ),
    except: match('Give values by column, such as { deleted: 1 }.'),
    tenant: v.lazy((given) =>
      columnOr(isRecord(given) && 'default' in given ? { default: key } : { common: tenantKey }),
    ),
    enabled: columnOr({ value: values }),
    disabled: columnOr({ value: values }),
  }),
};

/** The options of a table of items, with those that only a source or only a lookup has. */
const itemTable = (more: Record<string, Shape>): Shape =>
  v.lazy((given) => {
    const { parent, id, labels } = isRecord(given) ? given : ({} as Record<string, unknown>);
    const linkById = id ? column : v.never('It points at row ids. Name their column in `id`.');
    return options({
      ...tableEntries,
      code: column,
      label: typeof labels === 'string' ? v.optional(column) : column,
      ...optional({
        labels: typeof labels === 'string' ? column : byName(column),
        keywords: v.lazy((keywords) => (Array.isArray(keywords) ? v.array(column) : column)),
        sort: columnOr({ descending: v.optional(flag) }),
        isDefault: columnOr({ value: values }),
        color: column,
        attrs: namedColumns,
        id: column,
        parent: columnOr({ root: key }),
        parentId: parent ? v.never('It cannot go with `parent`. Keep one of them.') : linkById,
      }),
      ...more,
    });
  });

const UNTIED =
  "Nothing ties an item to a tenant, so all would see every tenant's items. Set `items.tenant` or `types.id`.";

const layout = v.lazy((given): Shape => {
  if (!isRecord(given)) {
    const names = Object.keys(layouts);
    const hint = typeof given === 'string' ? didYouMean(given, names) : '';
    return v.picklist(names, `Give one of ${names.join(', ')}, or a mapping { items, types }.${hint}`);
  }
  const isTied = Object(given.items).tenant || Object(given.types).id;
  const types = options({
    ...tableEntries,
    type: column,
    ...optional({ name: column, id: column, ...(isTied ? {} : { tenant: v.never(UNTIED) }) }),
  });
  return options({ items: itemTable({ type: column }), types: v.optional(types) });
});

export const sourceShape = options({ layout, ...optional({ name: text, ttl: duration, shared: flag }) });

export const lookupShape = itemTable(
  optional({ filters: namedColumns, ttl: duration, reloadAhead: flag, maxBatch: count }),
);

const purpose = v.nullish(v.string("Give the column's purpose, or null if its @encrypted has none."));

export const reencryptShape = v.lazy((given) => {
  const { key, columns } = Object(given);
  const refuse = (name: string) => refuseColumn(name) || (name === key && 'The key cannot be encrypted. Use another.');
  const isEmpty = isPlain(columns) && Object.keys(columns).length === 0;
  return options({
    table: text,
    key: column,
    columns: isEmpty ? v.never("Give purposes by column, such as { phone: 'phone' }.") : byName(purpose, refuse),
    ...optional({ batchSize: count, onProgress: func }),
  });
});
