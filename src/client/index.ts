export { createDictClient } from './createDictClient.js';
export type {
  Code,
  CodeModel,
  DehydratedDicts,
  Dict,
  DictClient,
  DictClientOptions,
  DictError,
  DictItem,
  DictOption,
  DictTreeOption,
  GraphQLAnswer,
  OptionSettings,
  SearchFilters,
  SearchPage,
  StaticDictionary,
  StaticItem,
} from './types.js';
