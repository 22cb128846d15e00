import { sql } from 'kysely';
import type { Item } from '../../index.js';
import type { JsonValue } from '../../shared/JsonValue.js';
import type { Sql } from './dialects/types.js';
import { readJsonLabels } from './jsonLabels.js';
import { columnOf, type ItemMapping, labelColumns, namedColumns } from './mapping.js';
import type { Query, Row } from './selectRows.js';
import type { Table } from './Table.js';

const INT_MAX = 2 ** 31 - 1;

/** What tables put in a root's parent column. Each marks a root unless an item has it as its code. */
export const USUAL_ROOTS = ['0', '-1', ''];

/** How the rows of a mapping become items, for a source and a lookup alike. */
export function itemColumns(mapping: ItemMapping) {
  const { code, color, isDefault, id, parent, parentId } = mapping;
  const sort = mapping.sort && columnOf(mapping.sort);
  const isDescending = typeof mapping.sort === 'object' && mapping.sort.descending === true;
  const { plain: label, json, byLocale } = labelColumns(mapping);
  const labels = Object.entries(byLocale);
  const keywords = [mapping.keywords ?? []].flat();
  const attrs = namedColumns(mapping.attrs);
  const others = [...labels, ...attrs].map(([, column]) => column);

  /** What a search looks at. */
  const textFields = (table: Table): Record<string, Sql | undefined> => ({
    code: table.text(code),
    label: table.text(label),
    labels: table.text(json),
    ...Object.fromEntries(labels.map(([locale, column]) => [`label.${locale}`, table.text(column)])),
    ...Object.fromEntries(keywords.map((column) => [`keyword.${column}`, table.text(column)])),
  });

  return {
    textFields,
    names: [code, label, json, sort, color, isDefault, id, parent, parentId, ...keywords, ...others],

    fields: (table: Table): Record<string, Sql | undefined> => ({
      ...textFields(table),
      sort: table.text(sort),
      color: table.text(color),
      isDefault: table.flag(isDefault),
      ...Object.fromEntries(attrs.map(([name, column]) => [`text.${name}`, table.text(column)])),
      ...Object.fromEntries(attrs.map(([name, column]) => [`value.${name}`, table.column(column).ref])),
    }),

    /**
     * Orders by `sort`, numbers first and nulls last, then by `id` and code. Rows that are grouped by code take the
     * place of their first.
     */
    inOrder(query: Query, table: Table, { grouped = false } = {}): Query {
      let ordered = query;
      const by = (value: Sql, descending = false) => {
        const key = grouped ? sql`${descending ? sql`max` : sql`min`}(${value})` : value;
        ordered = ordered.orderBy(sql`${key} is null`).orderBy(key, descending ? 'desc' : 'asc');
      };
      const sortable = (name: string) => table.column(name).ordered ?? table.column(name).ref;

      const number = sort && table.column(sort).number;
      if (number) by(number, isDescending);
      if (sort) by(sortable(sort), isDescending);
      if (id && id !== code) by(sortable(id));
      return ordered.orderBy(table.column(code).ref);
    },

    toItem(row: Row): Item {
      const translated = json === undefined ? undefined : readJsonLabels(row.labels);
      const item: Item = {
        code: String(row.code),
        label: row.label ?? translated?.plain ?? String(row.code),
        sort: toSort(row.sort, isDescending),
        enabled: row.enabled !== '0',
        isDefault: row.isDefault === '1',
        color: row.color || undefined,
        parent: row.parent === row.code ? undefined : (row.parent ?? undefined),
      };
      if (translated) item.labels = translated.labels;
      if (labels.length > 0) {
        const translations = labels.map(([locale]) => [locale, row[`label.${locale}`]]);
        item.labels = Object.fromEntries(translations.filter(([, text]) => text));
      }
      if (keywords.length > 0) item.keywords = keywords.flatMap((column) => row[`keyword.${column}`] || []);
      if (attrs.length > 0) {
        item.attrs = Object.fromEntries(
          attrs.map(([name]) => [name, toAttr(row[`value.${name}`], row[`text.${name}`])]),
        );
      }
      return item;
    },
  };
}

/** The nearest 32-bit whole number, or none for what is not a number. A lower one always comes first. */
function toSort(text: string | null | undefined, isDescending: boolean): number | undefined {
  const sort = text?.trim() ? Math.round(Number(text)) * (isDescending ? -1 : 1) : Number.NaN;
  return Number.isNaN(sort) ? undefined : Math.min(Math.max(sort, -INT_MAX - 1), INT_MAX) || 0;
}

/** Keeps a boolean, a bit and a number that the driver read exactly. Anything else is the database's text for it. */
function toAttr(value: unknown, text: string | null | undefined): JsonValue {
  if (typeof value === 'boolean') return value;
  const number = Number(text);
  const exact = typeof value !== 'string' && String(number) === text && Math.abs(number) <= Number.MAX_SAFE_INTEGER;
  return exact ? number : (text ?? null);
}
