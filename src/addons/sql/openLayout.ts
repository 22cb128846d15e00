import type { Dictionary, Item, SourceScope } from '../../index.js';
import { groupBy } from '../../shared/groupBy.js';
import type { AnyKysely, Dialect } from './dialects/types.js';
import { inBatches } from './inBatches.js';
import { itemColumns, USUAL_ROOTS } from './itemColumns.js';
import { columnOf, type Layout } from './mapping.js';
import type { Row } from './selectRows.js';
import { settleRepeats } from './settleRepeats.js';
import { Table } from './Table.js';

/** Reads a layout's dictionaries with one query for each of its tables. */
export async function openLayout(db: AnyKysely, dialect: Dialect, { items, types }: Layout) {
  const columns = itemColumns(items);
  const parent = items.parentId ?? (items.parent && columnOf(items.parent));
  const [itemTable, typeTable] = await Promise.all([
    Table.open(db, dialect, items, [...columns.names, items.type]),
    types && Table.open(db, dialect, types, [types.type, types.name, types.id]),
  ]);

  /** The rows of the wanted types or of all, a tenant's own before the common ones. */
  async function typeRows(scope: SourceScope, wanted?: string[]): Promise<Row[]> {
    if (!types || !typeTable) return [];
    const query = typeTable.rows(scope).orderBy(typeTable.column(types.id ?? types.type).ref);
    const fields = { type: typeTable.text(types.type), name: typeTable.text(types.name), id: typeTable.text(types.id) };
    const rows = await (wanted
      ? inBatches(wanted, (batch) => typeTable.select(query.where(typeTable.oneOf(types.type, batch)), fields))
      : typeTable.select(query, fields));
    return rows.sort((a, b) => Number(b.common === '0') - Number(a.common === '0'));
  }

  function itemRows(scope: SourceScope, keys: string[]): Promise<Row[]> {
    const query = columns.inOrder(itemTable.rows(scope), itemTable);
    const fields = {
      ...columns.fields(itemTable),
      type: itemTable.text(items.type),
      id: itemTable.text(items.id),
      parent: itemTable.text(parent),
    };
    return inBatches(keys, (batch) => itemTable.select(query.where(itemTable.oneOf(items.type, batch)), fields));
  }

  /** Items that point at a type's row take its type, and belong to its tenant. */
  async function itemRowsOf(owners: Row[], scope: SourceScope): Promise<Row[]> {
    const byId = groupBy(owners, (owner) => owner.id);
    const rows = await itemRows(
      scope,
      [...byId.keys()].filter((id) => id != null),
    );
    return rows.flatMap((row) =>
      (byId.get(String(row.type)) ?? []).map(({ type, common }) => ({
        ...row,
        type,
        common: common === '0' ? common : row.common,
      })),
    );
  }

  /** Repeated codes and missing parents are passed on: the codebook settles them the same way, and reports them. */
  function toItems(rows: Row[], enabled: boolean): Item[] {
    const codes = new Map(rows.map((row) => [items.parentId ? row.id : row.code, row.code]));
    const parentOf = ({ parent }: Row) => {
      if (parent == null) return undefined;
      if (items.parentId) return codes.get(parent);
      if (typeof items.parent === 'object') return parent === String(items.parent.root) ? undefined : parent;
      return USUAL_ROOTS.includes(parent) ? codes.get(parent) : parent;
    };

    return settleRepeats(rows).map((row) => {
      const item = columns.toItem({ ...row, parent: parentOf(row) });
      item.enabled &&= enabled;
      return item;
    });
  }

  return {
    async load(wanted: string[], scope: SourceScope): Promise<Dictionary[]> {
      const owners = await typeRows(scope, wanted);
      const rows = await (types?.id ? itemRowsOf(owners, scope) : itemRows(scope, wanted));
      const ownersByType = byType(owners);
      const rowsByType = byType(rows);
      return [...new Set([...ownersByType.keys(), ...rowsByType.keys()])].map((type) => {
        const own = ownersByType.get(type) ?? [];
        return { type, name: nameOf(own), items: toItems(rowsByType.get(type) ?? [], own[0]?.enabled !== '0') };
      });
    },

    async list(scope: SourceScope): Promise<{ type: string; name?: string }[]> {
      const owners = await typeRows(scope);
      const type = itemTable.column(items.type).text;
      // Without `exact`, a collation would fold `Sex` into `sex`.
      const fields = { type, exact: dialect.exact(type) };
      const used: Row[] = types?.id ? [] : await itemTable.select(itemTable.rows(scope).distinct(), fields);
      return [...byType([...owners, ...used])]
        .map(([type, rows]) => ({ type, name: nameOf(rows) }))
        .sort((a, b) => (a.type < b.type ? -1 : 1));
    },
  };
}

const byType = (rows: Row[]) =>
  groupBy(
    rows.filter(({ type }) => type != null),
    ({ type }) => type as string,
  );

const nameOf = (rows: Row[]) => rows.find((row) => row.name)?.name ?? undefined;
