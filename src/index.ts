export type { CacheOptions, KeyvStore, Stats } from './cache/types.js';
export type { Codebook } from './codebook/Codebook.js';
export { createCodebook } from './codebook/createCodebook.js';
export type { Alias, CodebookOptions } from './codebook/options.js';
export type {
  DictionaryBatch,
  DictionaryEditor,
  ExtendedDictionary,
  ExtendedEditor,
  ExtendedItem,
  ItemBatch,
  ItemChanges,
  NewItem,
  StoredDictionary,
  StoredItem,
} from './dictionary/editor.js';
export { fromEnum } from './dictionary/fromEnum.js';
export type { Limits } from './dictionary/limits.js';
export type { CheckedItem } from './dictionary/readItem.js';
export type { Scope, SourceScope, Tenant } from './dictionary/scope.js';
export type {
  Code,
  CodesQuery,
  Dictionary,
  Item,
  Lookup,
  SearchQuery,
  Source,
  SourceListener,
  StoredCode,
} from './dictionary/types.js';
export type { EncryptionOptions, Secret } from './encryption/readKeys.js';
export type { CodebookEvent } from './events.js';
export type { BuiltInMask } from './mask/Masks.js';
export type { CustomMask, MaskFunction, MaskOptions, MaskSettings } from './mask/types.js';
export type { DictRule, MaskRule, Rule } from './plan/rules.js';
export { CodebookBuildError, CodebookError, type ErrorCode, type Mistake } from './shared/errors.js';
export type { JsonValue } from './shared/JsonValue.js';
