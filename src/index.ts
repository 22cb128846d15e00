export type { CacheOptions, KeyvStore } from './cache/types.js';
export type { Codebook } from './codebook/Codebook.js';
export { createCodebook } from './codebook/createCodebook.js';
export type { Alias, CodebookOptions } from './codebook/options.js';
export { CodebookBuildError, CodebookError, type ErrorCode, type Mistake } from './diagnostics/errors.js';
export type { CodebookEvent } from './diagnostics/events.js';
export type {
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
  Dictionary,
  Item,
  Lookup,
  SearchQuery,
  Source,
  SourceListener,
  StoredCode,
} from './dictionary/types.js';
export type { EncryptionOptions, Secret } from './encryption/readKeys.js';
export type { BuiltInMask } from './mask/Masks.js';
export type { MaskFunction, MaskOptions, MaskSettings } from './mask/types.js';
export type { DictRule, MaskRule, Rule } from './schema/plan/rules.js';
export type { JsonValue } from './utils/JsonValue.js';
