import type { CacheSettings } from '../cache/types.js';
import { Catalog } from '../dictionary/Catalog.js';
import { IndexedDictionary } from '../dictionary/IndexedDictionary.js';
import { readItems } from '../dictionary/readItem.js';
import type { EditableSource } from '../dictionary/types.js';
import { Cipher } from '../encryption/Cipher.js';
import { readKeys } from '../encryption/readKeys.js';
import { createEmit, type Emit } from '../events.js';
import { Masks } from '../mask/Masks.js';
import type { SchemaOptions } from '../plan/DirectiveReader.js';
import { Executions } from '../request/Executions.js';
import type { Runtime } from '../resolve/types.js';
import { buildBuiltInSchema } from '../schema/roots/buildBuiltInSchema.js';
import { EnumValues } from '../schema/roots/EnumValues.js';
import { buildTypeDefs } from '../schema/typeDefs.js';
import { collectMistakes, type Report } from '../shared/errors.js';
import { isRecord } from '../shared/isRecord.js';
import { checkOptions } from './checkOptions.js';
import type { CodebookOptions } from './options.js';

const CACHE_DEFAULTS: Omit<CacheSettings, 'maxBytes'> = {
  ttl: 60_000,
  recheck: 1000,
  staleIfError: 24 * 3_600_000,
  storeTimeout: 250,
  loadTimeout: 5000,
  maxItems: 500_000,
};

/** The default of `maxBytes` is 128 MB, and grows with a `maxItems` that was raised. */
const BYTES_PER_ITEM = 256;

const SUFFIX_DEFAULTS: SchemaOptions['suffixes'] = { label: 'Label', item: 'Item' };

export interface Parts extends Runtime {
  emit: Emit;
  access: ReadonlyMap<string, boolean | string>;
  typeDefs: string;
  schemaOptions: SchemaOptions;
}

/** Checks the options, all at once, and builds a codebook's parts from them. */
export function createParts(options: CodebookOptions): Parts {
  const { dictionaries, keys } = collectMistakes((report) => {
    checkOptions(options, report);
    const { label, item } = { ...SUFFIX_DEFAULTS, ...defined(options?.suffixes) };
    if (label && label === item) report('options.suffixes', `Label and item both end in "${label}". Change one.`);
    return { dictionaries: readDictionaries(options, report), keys: readKeys(options?.encryption, report) };
  });

  const { sources = [], masks = {}, scope, can } = options;
  const { store, ...times } = options.cache ?? {};
  const emit = createEmit(options.onEvent);
  const lookups = new Map(Object.entries(options.lookups ?? {}));
  const maxBytes = BYTES_PER_ITEM * Math.max(times.maxItems ?? 0, CACHE_DEFAULTS.maxItems);
  const settings = { ...CACHE_DEFAULTS, maxBytes, ...defined(times) };
  const catalog = new Catalog({ dictionaries, sources, lookups, store, settings, emit });
  const access = new Map(Object.entries(options.access ?? {}));
  const executions = new Executions({ catalog, emit, scope, can, limits: options.limits, access });
  const cipher = new Cipher(keys);

  const aliases = new Map(
    Object.entries(options.aliases ?? {}).map(([name, alias]) => [name, { ...defined(alias), type: alias.type }]),
  );
  const typeDefs = buildTypeDefs(Object.keys(masks), aliases);
  const editable = sources.find((source) => source.editor) as EditableSource | undefined;
  const enumValues = new EnumValues();
  const schemaOptions = {
    builtInSchema: buildBuiltInSchema(typeDefs, editable, executions, emit, enumValues),
    enumValues,
    aliases,
    rules: new Map(Object.entries(options.rules ?? {})),
    masks: new Masks(masks),
    hasKeys: cipher.hasKeys,
    suffixes: { ...SUFFIX_DEFAULTS, ...defined(options.suffixes) },
    protectRelated: options.protectRelated,
    labelsInInfo: options.labelsInInfo ?? true,
  };
  return { catalog, cipher, executions, emit, access, typeDefs, schemaOptions };
}

function readDictionaries(options: CodebookOptions, report: Report): Map<string, IndexedDictionary> {
  const dictionaries = new Map<string, IndexedDictionary>();
  for (const [type, given] of Object.entries(isRecord(options?.dictionaries) ? options.dictionaries : {})) {
    const at = `options.dictionaries.${type}`;
    if (typeof given !== 'object' || given === null) continue;
    if (Object.hasOwn(options.lookups ?? {}, type)) report(at, 'It is in lookups too. A type is one or the other.');
    const items = readItems(
      Array.isArray(given) ? given : Object.entries(given).map(([code, label]) => ({ code, label })),
    );
    if (typeof items === 'string') report(at, `In it, ${items}. Give each item a code and a string label.`);
    else dictionaries.set(type, new IndexedDictionary(type, undefined, items));
  }
  return dictionaries;
}

/** An option that is undefined is one that was left out. */
function defined<T extends object>(given: T | undefined): Partial<T> {
  return Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;
}
