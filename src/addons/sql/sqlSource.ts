import { createHash } from 'node:crypto';
import type { Source, SourceListener } from '../../index.js';
import { checkArguments, sourceShape } from './checkArguments.js';
import type { AnyKysely, Dialect } from './dialects/types.js';
import type { KyselyInstance } from './KyselyInstance.js';
import { layouts } from './layouts.js';
import type { Layout } from './mapping.js';
import { onceDone } from './onceDone.js';
import { openLayout } from './openLayout.js';

export interface SqlSourceOptions {
  /** The tables of a known framework, or a mapping of your own. */
  layout: keyof typeof layouts | Layout;
  /** What clients see. Defaults to the layout's name, or to `sql-` and a digest of the mapping. */
  name?: string;
  /** Replaces `cache.ttl` for this source, in ms. */
  ttl?: number;
  /**
   * Whether all tenants get the same rows. Default: true, unless the layout has a tenant column. Set it to false if
   * the connection decides whose rows it sees, as under row-level security.
   */
  shared?: boolean;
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
  const dialect = checkArguments('sqlSource', anyDb, options, sourceShape);
  const layout: Layout = typeof options.layout === 'string' ? layouts[options.layout] : options.layout;
  const hasTenant = layout.items.tenant !== undefined || layout.types?.tenant !== undefined;
  if (hasTenant && options.shared)
    throw new TypeError('sqlSource: a layout with a tenant column cannot be shared. Remove `shared: true`.');
  const listeners = new Set<SourceListener>();
  const open = onceDone(async () => {
    const opened = await openLayout(anyDb, dialect, layout);
    const table = hasTenant || options.shared !== undefined ? undefined : await findSecured(anyDb, dialect, layout);
    if (table) for (const listener of listeners) listener.failed(new Error(`The table "${table}" ${SECURED}`));
    return opened;
  });
  const explain = (error: unknown) => explainMisfit(error, anyDb, dialect, options.layout);

  return {
    name: options.name ?? (typeof options.layout === 'string' ? options.layout : nameOf(layout)),
    ttl: options.ttl,
    shared: options.shared ?? !hasTenant,
    watch(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    load: (types, scope) =>
      open()
        .then(({ load }) => load(types, scope))
        .catch(explain),
    list: (scope) =>
      open()
        .then(({ list }) => list(scope))
        .catch(explain),
  };
}

const SECURED =
  'has row-level security, yet its rows are cached once for all tenants. If tenants see different rows, give sqlSource shared: false, and return the tenant from scope. Otherwise give it shared: true.';

/** The first of the layout's tables that is under row-level security, if the database can say. */
async function findSecured(db: AnyKysely, dialect: Dialect, { items, types }: Layout): Promise<string | undefined> {
  for (const { table } of types ? [items, types] : [items]) {
    if (await dialect.hidesRows?.(db, table).catch(() => false)) return table;
  }
  return undefined;
}

const MISSING_NAME = /unknown column|no such (column|table)|(column|relation|table) .* does(n't| not) exist/i;
/** PostgreSQL's messages may be in another language. */
const MISSING_NAME_CODES: unknown[] = ['42703', '42P01', 'ER_NO_SUCH_TABLE'];

/** Throws the error again. If a named layout lacks a table or column, it adds which other one the database fits. */
async function explainMisfit(error: unknown, db: AnyKysely, dialect: Dialect, given: string | Layout): Promise<never> {
  const { message = '', code } = Object(error);
  if (typeof given !== 'string' || !(MISSING_NAME.test(message) || MISSING_NAME_CODES.includes(code))) throw error;

  for (const [name, layout] of Object.entries(layouts)) {
    const fits =
      name !== given &&
      (await openLayout(db, dialect, layout)
        .then(({ load }) => load([''], {}))
        .catch(() => false));
    if (fits) {
      throw new Error(
        `The tables do not fit the layout '${given}': ${message.replace(/\.$/, '')}. They fit layout: '${name}'.`,
      );
    }
  }
  throw error;
}

/** The same on every instance, since it is part of cache keys, yet it names no table. */
function nameOf(layout: Layout): string {
  const json = JSON.stringify(layout, (_, value) => (/bigint|function/.test(typeof value) ? String(value) : value));
  return `sql-${createHash('sha256').update(json).digest('hex').slice(0, 8)}`;
}
