export type { Dict, DictItem } from '../types.js';
export { DictSelect } from './DictSelect.js';
export { DictTag } from './DictTag.js';
export { dictPlugin } from './dictPlugin.js';
export type { SelectTexts } from './selectTexts.js';
export { useDict } from './useDict.js';
export { useDictClient } from './useDictClient.js';
