export type { DictSearch, SearchSettings } from '../createSearch.js';
export type { DictTagProps } from '../tags.js';
export type { Dict, DictItem, DictOption, DictTreeOption } from '../types.js';
export { DictProvider, useDictClient } from './DictProvider.js';
export { DictTag } from './DictTag.js';
export { useDict } from './useDict.js';
export { useDictSearch } from './useDictSearch.js';
