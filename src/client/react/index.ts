export type { Dict, DictItem } from '../types.js';
export { DictProvider, useDictClient } from './DictProvider.js';
export { useDict } from './useDict.js';
