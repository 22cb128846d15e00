import { isRecord } from '../../utils/isRecord.js';
import type { Rule } from './checkOptions.js';
import { layouts } from './layouts.js';
import type { ItemMapping, ItemTable, Layout, TableLookupOptions, TableMapping, TypeTable } from './mapping.js';

type Rules<Options> = Record<keyof Options, Rule>;

const isName = (value: unknown) => typeof value === 'string' && value !== '';
const isColumn = (value: unknown) => typeof value === 'string' && /^[^.]+$/.test(value);
const isKey = (value: unknown) => ['string', 'number', 'bigint'].includes(typeof value);
const isValues = (values: unknown) =>
  [values].flat().every((value) => value === null || typeof value === 'boolean' || isKey(value));
const isMatch = (value: unknown) =>
  isRecord(value) &&
  Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null &&
  Object.entries(value).every(([name, values]) => isColumn(name) && isValues(values));
const isColumns = (value: unknown) =>
  typeof value === 'object' && value !== null && Object.values(value).every(isColumn);

const column: Rule = { fits: isColumn, wanted: "a column's name, without its table" };
const requiredColumn: Rule = { ...column, required: true };
const columnWith = (key: string, fits: Rule['fits']): Rule => ({
  fits: (value) =>
    isColumn(value) ||
    (isRecord(value) && Object.keys(value).length === 2 && isColumn(value.column) && fits(value[key])),
  wanted: `a column's name, or { column, ${key} }`,
});
const flag = columnWith('value', isValues);
const ttl: Rule = { fits: (value) => typeof value === 'number' && value >= 0, wanted: 'a time in ms, 0 or more' };

const table: Rules<TableMapping> = {
  table: { fits: isName, wanted: "a table's name", required: true },
  where: {
    fits: (value) => typeof value === 'function' || isMatch(value),
    wanted: 'values by column, such as { deleted: 0 }, or a function that returns a Kysely expression',
  },
  except: { fits: isMatch, wanted: 'values by column, such as { deleted: 1 }' },
  tenant: columnWith('common', isKey),
  enabled: flag,
};

const item: Rules<ItemMapping> = {
  ...table,
  code: requiredColumn,
  label: requiredColumn,
  labels: {
    fits: (value) => isRecord(value) && isColumns(value),
    wanted: "columns by locale, such as { en: 'name_en' }",
  },
  sort: column,
  isDefault: flag,
  color: column,
  attrs: { fits: isColumns, wanted: 'a list of columns, or columns by attribute' },
};

const parent = columnWith('root', isKey);

const store = { name: { fits: isName, wanted: 'a name that clients may see' }, ttl };

export const optionRules = {
  store,
  source: {
    ...store,
    layout: {
      fits: (value) => isRecord(value) || (typeof value === 'string' && Object.hasOwn(layouts, value)),
      wanted: `one of ${Object.keys(layouts).join(', ')}, or a mapping { items, types }`,
      required: true,
    },
  } satisfies Record<string, Rule>,
  layout: {
    items: { fits: isRecord, wanted: '{ table, type, code, label }', required: true },
    types: { fits: isRecord, wanted: '{ table, type, name }' },
  } satisfies Rules<Layout>,
  items: { ...item, type: requiredColumn, id: column, parent, parentId: column } satisfies Rules<ItemTable>,
  types: { ...table, type: requiredColumn, name: column, id: column } satisfies Rules<TypeTable>,
  lookup: {
    ...item,
    parent,
    ttl,
    maxBatch: { fits: (value) => Number.isInteger(value) && Number(value) > 0, wanted: 'a whole number above 0' },
  } satisfies Rules<TableLookupOptions>,
};
