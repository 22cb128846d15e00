export { httpSource } from './httpSource.js';
export type { HttpSourceOptions } from './options.js';
