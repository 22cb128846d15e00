export { fileSource } from './fileSource.js';
export type { Columns, FileSourceOptions } from './options.js';
