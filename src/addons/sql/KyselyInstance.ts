/**
 * A `Kysely<DB>`, for any `DB`. It is not that class's type, because Kysely 0.28 declares the class twice, and a
 * CommonJS project's would not fit an ES module's.
 */
export interface KyselyInstance {
  withoutPlugins(): unknown;
  transaction(): unknown;
}
