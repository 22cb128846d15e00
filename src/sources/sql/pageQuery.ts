import { sql } from 'kysely';
import type { SourceScope } from '../../dictionary/scope.js';
import type { SearchQuery } from '../../dictionary/types.js';
import type { Condition, Dialect } from './dialects/types.js';
import { isSeekable } from './isStorable.js';
import type { TableLookupOptions } from './mapping.js';
import type { Query } from './selectRows.js';
import { columnOf, type Table } from './Table.js';

const never = sql<boolean>`1 = 0`;

/** The rows of one page of a lookup, by `sort` and then by code. */
export function pageQuery(
  table: Table,
  dialect: Dialect,
  options: TableLookupOptions,
  page: SearchQuery,
  scope: SourceScope,
): Query {
  const { parent, enabled, sort, tenant } = options;
  const code = table.column(options.code);
  let query = table.rows(scope).where(code.ref, 'is not', null);

  if (tenant && scope.tenant != null) query = query.where(isNotOverridden(table, dialect, options.code, scope));
  if (enabled && !page.includeDisabled) query = query.where(table.isSet(enabled));
  if (page.parent !== undefined) query = query.where(parent ? table.oneOf(columnOf(parent), [page.parent]) : never);
  if (parent && page.rootsOnly) {
    query = query.where(table.is(columnOf(parent), typeof parent === 'string' ? null : [null, String(parent.root)]));
  }
  if (page.search) {
    const { search } = page;
    const columns = [options.code, options.label, ...labelColumns(options, page.locale)];
    const found = columns.map((name) => dialect.contains(table.column(name).text, search));
    query = query.where(isSeekable(search) ? sql<boolean>`(${sql.join(found, sql` or `)})` : never);
  }

  if (sort) query = query.orderBy(sql`${table.column(sort).ref} is null`).orderBy(table.column(sort).ref);
  return query.orderBy(code.ref).limit(page.limit).offset(page.offset);
}

/** The columns that may hold the label for a locale: those of `zh-Hant` and `zh` for `zh-Hant-TW`. */
function labelColumns({ labels = {} }: TableLookupOptions, locale = ''): string[] {
  const normal = (tag: string) => `${tag.toLowerCase().replaceAll('_', '-')}-`;
  return Object.entries(labels).flatMap(([tag, column]) => (normal(locale).startsWith(normal(tag)) ? column : []));
}

/** Fails for a common row whose code the tenant has too. */
function isNotOverridden(table: Table, dialect: Dialect, codeColumn: string, scope: SourceScope): Condition {
  const code = table.column(codeColumn);
  const isOwn = sql<boolean>`${table.isCommon()} is not true`;
  const ownCodes = table
    .rows(scope)
    .where(isOwn)
    .select([code.ref.as(sql`code`), dialect.exact(code.text).as(sql`exact`)]);
  return sql<boolean>`not exists (select 1 from ${ownCodes} as own
    where own.code = ${code.ref} and own.exact = ${dialect.exact(code.text)} and ${table.isCommon()})`;
}
