import { createHash } from 'node:crypto';
import { collectMistakes, type Report } from '../../diagnostics/errors.js';
import type { Source } from '../../dictionary/types.js';
import { isRecord } from '../../utils/isRecord.js';
import { checkOptions } from './checkOptions.js';
import { dialectOf } from './dialects/dialectOf.js';
import type { AnyKysely } from './dialects/types.js';
import type { KyselyInstance } from './KyselyInstance.js';
import { layouts } from './layouts.js';
import type { Layout } from './mapping.js';
import { onceDone } from './onceDone.js';
import { openLayout } from './openLayout.js';
import { optionRules } from './optionRules.js';

export interface SqlSourceOptions {
  /** The tables of a known framework, or a mapping of your own. */
  layout: keyof typeof layouts | Layout;
  /** What clients see. Defaults to the layout's name, or to `sql-` and a digest of the mapping. */
  name?: string;
  /** Replaces `cache.ttl` for this source, in ms. */
  ttl?: number;
}

/**
 * Reads dictionaries from tables that already exist. It never writes to them.
 *
 * @example
 * ```ts
 * import { createCodebook } from 'graphql-codebook';
 * import { sqlSource } from 'graphql-codebook/sql';
 * import type { Kysely } from 'kysely';
 *
 * declare const db: Kysely<unknown>;
 *
 * const codebook = createCodebook({ sources: [sqlSource(db, { layout: 'ruoyi' })] });
 * ```
 */
export function sqlSource(db: KyselyInstance, options: SqlSourceOptions): Source & Required<Pick<Source, 'list'>> {
  const anyDb = db as AnyKysely;
  const dialect = collectMistakes((report) => {
    checkOptions(options, optionRules.source, 'sqlSource.options', report);
    if (isRecord(options?.layout)) checkLayout(options.layout as Layout, report);
    return dialectOf(anyDb, 'sqlSource.db', report);
  });
  const layout: Layout = typeof options.layout === 'string' ? layouts[options.layout] : options.layout;
  const open = onceDone(() => openLayout(anyDb, dialect, layout));

  return {
    name: options.name ?? (typeof options.layout === 'string' ? options.layout : nameOf(layout)),
    ttl: options.ttl,
    shared: layout.items.tenant === undefined && layout.types?.tenant === undefined,
    load: async (types, scope) => (await open()).load(types, scope),
    list: async (scope) => (await open()).list(scope),
  };
}

function checkLayout(layout: Layout, report: Report): void {
  const at = 'sqlSource.options.layout';
  const { items, types } = layout;
  checkOptions(layout, optionRules.layout, at, report);
  if (isRecord(types)) checkOptions(types, optionRules.types, `${at}.types`, report);
  if (!isRecord(items)) return;

  checkOptions(items, optionRules.items, `${at}.items`, report);
  if (items.parentId && items.parent) report(`${at}.items.parentId`, 'It cannot go with `parent`. Keep one of them.');
  if (items.parentId && !items.id) report(`${at}.items.parentId`, 'It points at row ids. Name their column in `id`.');
  if (types?.tenant && !types.id && !items.tenant) {
    report(
      `${at}.types.tenant`,
      "Nothing ties an item to a tenant, so all would see every tenant's items. Set `items.tenant` or `types.id`.",
    );
  }
}

/** The same on every instance, since it is part of cache keys, yet it names no table. */
function nameOf(layout: Layout): string {
  const json = JSON.stringify(layout, (_, value) => (/bigint|function/.test(typeof value) ? String(value) : value));
  return `sql-${createHash('sha256').update(json).digest('hex').slice(0, 8)}`;
}
