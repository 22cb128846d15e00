import type { Item, JsonValue } from '../../dictionary/types.js';
import type { Sql } from './dialects/types.js';
import type { Flag, ItemMapping } from './mapping.js';
import type { Row } from './selectRows.js';
import type { Table } from './Table.js';

const INT_MAX = 2 ** 31 - 1;

/** How the columns of a mapping become an item. */
export interface ItemColumns {
  names: (Flag | undefined)[];
  fields(table: Table): Record<string, Sql | undefined>;
  toItem(row: Row): Item;
}

export function itemColumns(mapping: ItemMapping): ItemColumns {
  const { code, label, sort, color, isDefault } = mapping;
  const labels = Object.entries(mapping.labels ?? {});
  const attrs = Array.isArray(mapping.attrs)
    ? mapping.attrs.map((column) => [column, column] as const)
    : Object.entries(mapping.attrs ?? {});

  return {
    names: [code, label, sort, color, isDefault, ...[...labels, ...attrs].map(([, column]) => column)],
    fields: (table) => ({
      code: table.text(code),
      label: table.text(label),
      sort: table.text(sort),
      color: table.text(color),
      isDefault: table.flag(isDefault),
      ...Object.fromEntries(labels.map(([locale, column]) => [`label.${locale}`, table.text(column)])),
      ...Object.fromEntries(attrs.map(([name, column]) => [`text.${name}`, table.text(column)])),
      ...Object.fromEntries(attrs.map(([name, column]) => [`value.${name}`, table.column(column).ref])),
    }),
    toItem(row) {
      const item: Item = {
        code: String(row.code),
        label: row.label ?? String(row.code),
        sort: toSort(row.sort),
        enabled: row.enabled !== '0',
        isDefault: row.isDefault === '1',
        color: row.color || undefined,
      };
      if (labels.length > 0) {
        const translations = labels.map(([locale]) => [locale, row[`label.${locale}`]]);
        item.labels = Object.fromEntries(translations.filter(([, text]) => text));
      }
      if (attrs.length > 0) {
        item.attrs = Object.fromEntries(
          attrs.map(([name]) => [name, toAttr(row[`value.${name}`], row[`text.${name}`])]),
        );
      }
      return item;
    },
  };
}

/** The nearest 32-bit whole number, or none for what is not a number. */
function toSort(text: string | null | undefined): number | undefined {
  const sort = text?.trim() ? Math.round(Number(text)) : Number.NaN;
  return Number.isNaN(sort) ? undefined : Math.min(Math.max(sort, -INT_MAX - 1), INT_MAX) || 0;
}

/** Keeps a boolean, a bit and a number that the driver read exactly. Anything else is the database's text for it. */
function toAttr(value: unknown, text: string | null | undefined): JsonValue {
  if (typeof value === 'boolean') return value;
  const number = Number(text);
  const exact = typeof value !== 'string' && String(number) === text && Math.abs(number) <= Number.MAX_SAFE_INTEGER;
  return exact ? number : (text ?? null);
}
