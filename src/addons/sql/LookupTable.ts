import { sql } from 'kysely';
import { SearchRefusal } from '../../addonApi.js';
import type { Item, SearchQuery, SourceScope } from '../../index.js';
import { plainSpelling } from '../../shared/code.js';
import { groupBy } from '../../shared/groupBy.js';
import { runInSlices } from '../../shared/runInSlices.js';
import { arrangeRows } from './arrangeRows.js';
import type { AnyKysely, Column, Condition, Dialect, Sql } from './dialects/types.js';
import { inBatches } from './inBatches.js';
import { itemColumns } from './itemColumns.js';
import { MAY_HOLD_PARAMETERS, mayHold } from './jsonLabels.js';
import { labelColumns, namedColumns, type TableLookupOptions } from './mapping.js';
import { searchTerms } from './searchTerms.js';
import type { Query, Row } from './selectRows.js';
import { settleRepeats } from './settleRepeats.js';
import { anyOf, Table } from './Table.js';
import { treeTerms } from './treeTerms.js';

const MOST_IN_MEMORY = 100_000;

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

  through(db: AnyKysely): LookupTable {
    return new LookupTable(this.table.through(db), this.options, this.columns);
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
    const { plain, json, byLocale } = labelColumns(options);
    const columns = [...(plain ? [plain] : []), ...Object.values(byLocale)];
    const mayShowCode = plain ? sql`${table.column(plain).ref} is null` : sql`1 = 1`;
    const hasLabel = (batch: string[]) =>
      anyOf([
        ...columns.map((name) => table.column(name).near(batch)),
        ...(json ? batch.map((label) => mayHold(table.dialect, table.column(json).text, label)) : []),
        sql<boolean>`(${mayShowCode} and ${this.code.near(batch)})`,
      ]);
    const labelsOf = (item: Item) => [item.label, ...Object.values(item.labels ?? {})];
    return this.findBy(labels, scope, hasLabel, labelsOf, columns.length + 1 + (json ? MAY_HOLD_PARAMETERS : 0));
  }

  children(parents: string[], scope: SourceScope): Promise<Item[]> {
    return this.findBy(parents, scope, treeTerms(this.table, this.options, scope).isBelow, (item) => [item.parent]);
  }

  /** Pages count codes, not rows, so a repeated code never makes one short. */
  async search(page: SearchQuery, scope: SourceScope): Promise<Item[]> {
    const { table, code, columns } = this;
    const { conditions, rank, isExact } = searchTerms(table, this.options, page, scope);
    let matching = this.candidates(scope).where(code.ref, 'is not', null);
    for (const condition of conditions) matching = matching.where(condition);
    if (page.byLabel || !isExact) return this.searchInMemory(matching, page, scope, isExact);

    const paged = (query: Query) => query.limit(page.limit).offset(page.offset);
    if (code.isUnique) {
      const query = columns.inOrder(rank ? matching.orderBy(rank) : matching, table);
      return this.toItems(await this.select(paged(query), scope));
    }

    const exact = table.dialect.exact(code.text);
    const groups = (rank ? matching.orderBy(sql`min(${rank})`) : matching).groupBy([code.ref, exact]);
    const codes = paged(columns.inOrder(groups, table, { grouped: true }).orderBy(exact));
    const query = this.withRepeats(codes, scope);
    // The rank is applied after the repeats are settled, so that it has no say in which row wins.
    const rows = settleRepeats(await this.select(columns.inOrder(query, table), scope, rank));
    const winners = rows.splice(0, new Set(rows.map((row) => row.code)).size);
    if (rank) winners.sort((a, b) => Number(a.rank) - Number(b.rank));
    return [...winners, ...rows].map(columns.toItem);
  }

  /** Reads the texts of all the rows that may be in the list, and then the rest of one page. */
  private async searchInMemory(matching: Query, page: SearchQuery, scope: SourceScope, isExact: boolean) {
    const { table, columns } = this;
    const query = columns.inOrder(this.withRepeats(matching, scope), table).limit(MOST_IN_MEMORY + 1);
    const rows = await table.select(query, columns.textFields(table));
    if (rows.length > MOST_IN_MEMORY) {
      const work = page.byLabel ? 'order by label' : 'search the translations of';
      throw new SearchRefusal(`cannot ${work} more than 100,000 rows. Narrow the list, or search for more text.`);
    }
    const winners = settleRepeats(rows).slice(0, new Set(rows.map(({ code }) => code)).size);
    const all = await runInSlices(arrangeRows(winners, columns.toItem, page, isExact));
    const codes = all.slice(page.offset, page.offset + page.limit);
    const found = groupBy(await this.find(codes, scope), (item) => item.code);
    const groups = codes.map((code) => found.get(code) ?? []);
    return [...groups.flatMap((group) => group.slice(0, 1)), ...groups.flatMap((group) => group.slice(1))];
  }

  private candidates(scope: SourceScope): Query {
    return this.code.isUnique ? this.table.rows(scope) : this.table.innerRows(scope);
  }

  /** All rows of the codes that a query of `candidates` picks. */
  private withRepeats(matching: Query, scope: SourceScope): Query {
    const { table, code } = this;
    return code.isUnique ? matching : table.rows(scope).where(table.isAmong(code, matching, code));
  }

  /** The items that have one of the values. The database finds a few more: collations do, and rows that lose. */
  private async findBy(
    values: string[],
    scope: SourceScope,
    isFound: (batch: string[]) => Condition,
    valuesOf: (item: Item) => unknown[],
    columns = 1,
  ): Promise<Item[]> {
    const answered = new Set<unknown>();
    const find = async (batch: string[]) => {
      const query = this.withRepeats(this.candidates(scope).where(isFound(batch)), scope);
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
