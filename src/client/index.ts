export { createDictClient } from './createDictClient.js';
export type {
  Code,
  Dict,
  DictClient,
  DictClientOptions,
  DictError,
  DictItem,
  SearchPage,
  StaticDictionary,
  StaticItem,
} from './types.js';
