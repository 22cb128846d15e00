export { layouts } from './layouts.js';
export type { ColumnValue, Flag, ItemTable, Layout, Match, TableLookupOptions, TypeTable } from './mapping.js';
export {
  type ReencryptOptions,
  type ReencryptProgress,
  type ReencryptResult,
  reencryptTable,
} from './reencrypt/reencryptTable.js';
export { type SqlSourceOptions, sqlSource } from './sqlSource.js';
export { type SqlStore, type SqlStoreOptions, sqlStore } from './store/sqlStore.js';
export { tableLookup } from './tableLookup.js';
