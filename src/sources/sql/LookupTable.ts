import { sql } from 'kysely';
import { plainSpelling } from '../../dictionary/code.js';
import type { SourceScope } from '../../dictionary/scope.js';
import type { Item, SearchQuery } from '../../dictionary/types.js';
import { groupBy } from '../../utils/groupBy.js';
import type { AnyKysely, Column, Condition, Dialect, Sql } from './dialects/types.js';
import { inBatches } from './inBatches.js';
import { itemColumns } from './itemColumns.js';
import { namedColumns, type TableLookupOptions } from './mapping.js';
import { searchTerms } from './searchTerms.js';
import type { Query, Row } from './selectRows.js';
import { settleRepeats } from './settleRepeats.js';
import { anyOf, Table } from './Table.js';
import { treeTerms } from './treeTerms.js';

/**
 * The queries of `tableLookup`. Unless codes are known to be unique, each first picks codes and then reads all rows of
 * those codes, so that the same row wins a repeated code however it was found.
 */
export class LookupTable {
  private readonly code: Column;

  private constructor(
    private readonly table: Table,
    private readonly options: TableLookupOptions,
    private readonly columns: ReturnType<typeof itemColumns>,
  ) {
    this.code = table.column(options.code);
  }

  static async open(db: AnyKysely, dialect: Dialect, options: TableLookupOptions): Promise<LookupTable> {
    const columns = itemColumns(options);
    const filters = namedColumns(options.filters).map(([, column]) => column);
    return new LookupTable(await Table.open(db, dialect, options, [...columns.names, ...filters]), options, columns);
  }

  /** Finds by exact text, except that 0.5 finds a decimal column's 0.50, and 0007 a zerofill column's 7. */
  async find(codes: string[], scope: SourceScope): Promise<Item[]> {
    const { near, respell, isDecimal } = this.code;
    const all = this.table.rows(scope);
    // The order only decides which row wins a repeated code.
    const query =
      !this.code.isUnique && (this.options.sort || this.options.id) ? this.columns.inOrder(all, this.table) : all;
    const rows = await inBatches(codes, (batch) => this.select(query.where(near(batch)), scope));

    const plain = (code: string) => (isDecimal ? plainSpelling(code, 'number') : code);
    const asked = new Set(codes.map(plain));
    const items = this.toItems(rows.filter(({ code }) => asked.has(plain(code as string))));
    if (!respell) return items;

    // Padding counts in a code that is text, so such a code is answered as it was asked.
    const byCode = groupBy(this.toItems(rows), (item) => item.code);
    const padded = [...new Set(codes)].filter((code) => code !== respell(code));
    return [...items, ...padded.flatMap((code) => byCode.get(respell(code))?.map((item) => ({ ...item, code })) ?? [])];
  }

  findByLabel(labels: string[], scope: SourceScope): Promise<Item[]> {
    const { table, options } = this;
    const columns = [options.label, ...Object.values(options.labels ?? {})];
    const hasLabel = (batch: string[]) =>
      anyOf([
        ...columns.map((name) => table.column(name).near(batch)),
        sql<boolean>`(${table.column(options.label).ref} is null and ${this.code.near(batch)})`,
      ]);
    const labelsOf = (item: Item) => [item.label, ...Object.values(item.labels ?? {})];
    return this.findBy(labels, scope, hasLabel, labelsOf, columns.length + 1);
  }

  children(parents: string[], scope: SourceScope): Promise<Item[]> {
    return this.findBy(parents, scope, treeTerms(this.table, this.options, scope).isBelow, (item) => [item.parent]);
  }

  /** Pages count codes, not rows, so a repeated code never makes one short. */
  async search(page: SearchQuery, scope: SourceScope): Promise<Item[]> {
    const { table, code, columns } = this;
    const { conditions, rank } = searchTerms(table, this.options, page, scope);
    let matching = table.rows(scope).where(code.ref, 'is not', null);
    for (const condition of conditions) matching = matching.where(condition);
    const paged = (query: Query) => query.limit(page.limit).offset(page.offset);
    if (code.isUnique) {
      const query = columns.inOrder(rank ? matching.orderBy(rank) : matching, table);
      return this.toItems(await this.select(paged(query), scope));
    }

    const exact = table.dialect.exact(code.text);
    const groups = (rank ? matching.orderBy(sql`min(${rank})`) : matching).groupBy([code.ref, exact]);
    const codes = paged(columns.inOrder(groups, table, { grouped: true }).orderBy(exact));
    const query = table.rows(scope).where(table.isAmong(code, codes, code));
    // The rank is applied after the repeats are settled, so that it has no say in which row wins.
    const rows = settleRepeats(await this.select(columns.inOrder(query, table), scope, rank));
    const winners = rows.splice(0, new Set(rows.map((row) => row.code)).size);
    if (rank) winners.sort((a, b) => Number(a.rank) - Number(b.rank));
    return [...winners, ...rows].map(columns.toItem);
  }

  /** The items that have one of the values. The database finds a few more: collations do, and rows that lose. */
  private async findBy(
    values: string[],
    scope: SourceScope,
    isFound: (batch: string[]) => Condition,
    valuesOf: (item: Item) => unknown[],
    columns = 1,
  ): Promise<Item[]> {
    const rows = this.table.rows(scope);
    const answered = new Set<unknown>();
    const find = async (batch: string[]) => {
      const matching = rows.where(isFound(batch));
      const query = this.code.isUnique ? matching : rows.where(this.table.isAmong(this.code, matching, this.code));
      const items = this.toItems(await this.select(this.columns.inOrder(query, this.table), scope));
      const sought = new Set<unknown>(batch);
      const found = new Set<unknown>();
      for (const [code, [winner]] of groupBy(items, (item) => item.code)) {
        if (answered.has(code) || !valuesOf(winner as Item).some((value) => sought.has(value))) continue;
        found.add(code);
        answered.add(code);
      }
      return items.filter(({ code }) => found.has(code));
    };
    return inBatches(values, find, columns);
  }

  private select(query: Query, scope: SourceScope, rank?: Sql): Promise<Row[]> {
    const { table, columns, options } = this;
    return table.select(query, {
      ...columns.fields(table),
      parent: treeTerms(table, options, scope).parentCode(),
      rank,
    });
  }

  private toItems(rows: Row[]): Item[] {
    return (this.code.isUnique ? rows : settleRepeats(rows)).map(this.columns.toItem);
  }
}
