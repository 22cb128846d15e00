export type { Codebook } from './Codebook.js';
export type { CacheOptions, KeyvStore } from './cache/types.js';
export { createCodebook } from './createCodebook.js';
export type { DictionaryEditor, ItemChanges, NewItem, StoredDictionary, StoredItem } from './dictionary/editor.js';
export { fromEnum } from './dictionary/fromEnum.js';
export type { CheckedItem } from './dictionary/readItem.js';
export type {
  Code,
  Dictionary,
  Item,
  JsonValue,
  Lookup,
  Scope,
  SearchQuery,
  Source,
  SourceListener,
  SourceScope,
  Tenant,
} from './dictionary/types.js';
export type { EncryptionOptions, Secret } from './encryption/readKeys.js';
export { CodebookBuildError, CodebookError, type ErrorCode, type Mistake } from './errors.js';
export type { CodebookEvent } from './events.js';
export type { BuiltInMask } from './mask/Masks.js';
export type { MaskFunction, MaskOptions, MaskSettings } from './mask/types.js';
export type { Alias, CodebookOptions } from './options.js';
