import { sql } from 'kysely';
import type { SourceScope } from '../../index.js';
import type { Condition, Sql } from './dialects/types.js';
import { USUAL_ROOTS } from './itemColumns.js';
import { columnOf, type ItemMapping } from './mapping.js';
import { anyOf, NEVER, type Table } from './Table.js';

interface TreeTerms {
  /** The code of a row's parent, which is null for a root that is marked as one. */
  parentCode(): Sql | undefined;
  /** Holds for a row that has no parent among the rows, whatever its parent column says. */
  isRoot(): Condition;
  /** Holds for the rows directly below these codes. */
  isBelow(codes: string[]): Condition;
}

const FLAT: TreeTerms = { parentCode: () => undefined, isRoot: () => sql<boolean>`1 = 1`, isBelow: () => NEVER };

/** Says in SQL what `openLayout` works out in memory: how the rows of a table make a tree. */
export function treeTerms(table: Table, mapping: ItemMapping, scope: SourceScope): TreeTerms {
  const name = mapping.parentId ?? (mapping.parent && columnOf(mapping.parent));
  if (!name) return FLAT;

  const { exact } = table.dialect;
  const code = table.column(mapping.code);
  const link = table.column(name);
  const target = mapping.parentId ? table.column(mapping.id as string) : code;
  const rows = table.innerRows(scope).where(code.ref, 'is not', null);
  const withCode = (codes: string[]) => rows.where(table.oneOf(mapping.code, codes));
  const parentRow = table.linked(link, rows, target, code.text);
  const root = typeof mapping.parent === 'object' ? String(mapping.parent.root) : undefined;
  const isUnusedCode = (mark: string) => sql`not exists ${withCode([mark]).select(code.ref.as('code'))}`;
  const isMarked = () =>
    root === undefined
      ? anyOf(USUAL_ROOTS.map((mark) => sql`(${table.oneOf(name, [mark])} and ${isUnusedCode(mark)})`))
      : table.oneOf(name, [root]);

  return {
    parentCode: () =>
      mapping.parentId
        ? sql`(select min(linked.value) ${parentRow})`
        : sql`case when ${isMarked()} then null else ${link.text} end`,
    isRoot: () =>
      sql`not exists (select 1 ${parentRow} and ${exact(sql`linked.value`)} <> ${exact(code.text)}
        and not (${root === undefined ? NEVER : isMarked()}))`,
    isBelow: (codes) =>
      sql`(${mapping.parentId ? table.isAmong(link, withCode(codes), target) : table.oneOf(name, codes)}
        and ${exact(link.text)} <> ${exact(target.text)})`,
  };
}
