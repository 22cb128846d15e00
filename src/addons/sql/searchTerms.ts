import { sql } from 'kysely';
import type { SearchQuery, SourceScope } from '../../index.js';
import { CodebookError } from '../../shared/errors.js';
import { isSeekable } from '../../shared/isStorable.js';
import { nearestLocales } from '../../shared/locale.js';
import type { Condition, Position, Sql } from './dialects/types.js';
import { mayHold } from './jsonLabels.js';
import { labelColumns, namedColumns, type TableLookupOptions } from './mapping.js';
import { anyOf, NEVER, type Table } from './Table.js';
import { treeTerms } from './treeTerms.js';

/**
 * What a row must meet to be in a lookup's list and, for `bestFirst`, how well it matches: lower is better. A search in
 * a JSON column is not `isExact`: its conditions let in more rows.
 */
export function searchTerms(
  table: Table,
  options: TableLookupOptions,
  page: SearchQuery,
  scope: SourceScope,
): { conditions: Condition[]; rank?: Sql; isExact: boolean } {
  const { search } = page;
  if (search && !isSeekable(search)) return { conditions: [NEVER], isExact: true };

  const { plain, json, byLocale } = labelColumns(options);
  const translated = nearestLocales(page.locale ?? '', Object.keys(byLocale)).map((tag) => byLocale[tag]);
  const names = [options.code, plain, ...translated].filter((name) => name !== undefined);
  const withKeywords = [...names, ...[options.keywords ?? []].flat()];
  const holds = (columns: string[], position: Position) =>
    anyOf(columns.map((name) => table.dialect.holds(table.column(name).text, search as string, position)));
  const inJson = search && json ? [mayHold(table.dialect, table.column(json).text, search)] : [];
  const isExact = inJson.length === 0;
  const tree = treeTerms(table, options, scope);

  const conditions = [
    ...filterConditions(table, options, page.filters),
    !page.includeDisabled && table.isEnabled(),
    search ? anyOf([holds(withKeywords, 'anywhere'), ...inJson]) : undefined,
    page.parent !== undefined && tree.isBelow([page.parent]),
    page.rootsOnly && tree.isRoot(),
    scope.tenant != null && isNotOverridden(table, options.code, scope),
  ].filter((condition) => typeof condition === 'object');

  if (!search || !page.bestFirst) return { conditions, isExact };
  return {
    conditions,
    isExact,
    rank: sql`case when ${holds(names, 'whole')} then 0 when ${holds(names, 'start')} then 1 else 2 end`,
  };
}

function filterConditions(table: Table, options: TableLookupOptions, given: SearchQuery['filters'] = {}): Condition[] {
  const declared = new Map(namedColumns(options.filters));
  return Object.entries(given).map(([name, value]) => {
    const column = declared.get(name);
    if (!column) throw new CodebookError('BAD_USER_INPUT', `The lookup has no filter named ${JSON.stringify(name)}.`);
    // A Boolean is 1 or 0 in MySQL and SQLite.
    return table.is(column, value === 'true' || value === 'false' ? value === 'true' : value);
  });
}

/** Fails for a common row whose code the tenant has too. */
function isNotOverridden(table: Table, codeColumn: string, scope: SourceScope): Condition | undefined {
  const isCommon = table.isCommon();
  if (!isCommon) return undefined;
  const code = table.column(codeColumn);
  const ownRows = table.innerRows(scope).where(sql<boolean>`${isCommon} is not true`);
  return sql<boolean>`not exists (select 1 ${table.linked(code, ownRows, code)} and ${isCommon})`;
}
