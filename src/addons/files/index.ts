export type { Columns } from '../tables/matchColumns.js';
export { fileSource } from './fileSource.js';
export type { FileSourceOptions } from './options.js';
