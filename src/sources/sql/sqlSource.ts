import { createHash } from 'node:crypto';
import type { Source } from '../../dictionary/types.js';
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
  const open = onceDone(() => openLayout(anyDb, dialect, layout));
  const explain = (error: unknown) => explainMisfit(error, anyDb, dialect, options.layout);

  return {
    name: options.name ?? (typeof options.layout === 'string' ? options.layout : nameOf(layout)),
    ttl: options.ttl,
    shared: layout.items.tenant === undefined && layout.types?.tenant === undefined,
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
