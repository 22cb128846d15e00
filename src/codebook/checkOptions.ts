import * as v from 'valibot';
import {
  byName,
  checkShape,
  count,
  duration,
  flag,
  func,
  options,
  type Shape,
  text,
  timeout,
} from '../diagnostics/checkShape.js';
import type { Report } from '../diagnostics/errors.js';
import { DICTIONARIES, LOOKUPS } from '../dictionary/SourceGuard.js';
import { isBuiltInMask } from '../mask/Masks.js';
import { RULE_COORDINATE } from '../schema/plan/rules.js';
import { isRecord } from '../utils/isRecord.js';

const NAME = /^(?!__)[A-Za-z_]\w*$/;
const TAKEN_DIRECTIVES = [
  'dict',
  'mask',
  'encrypted',
  'skip',
  'include',
  'deprecated',
  'specifiedBy',
  'oneOf',
  'defer',
  'stream',
];
/** Built in, but a custom mask of the same name stands. */
const REPLACEABLE_MASKS = ['HIDE', 'SCAN'];

function badName(name: string): string | false {
  const isName = NAME.test(name) && !['true', 'false', 'null'].includes(name);
  return !isName && 'That is no GraphQL name. Use letters, digits and "_".';
}

/** Every one of these options may be left out. */
function optional(entries: Record<string, Shape>): Record<string, Shape> {
  return Object.fromEntries(Object.entries(entries).map(([key, shape]) => [key, v.optional(shape)]));
}

const dictionary = v.custom(
  (value) => Array.isArray(value) || (isRecord(value) && !(Symbol.iterator in value)),
  'Give { code: label } or an array of items.',
);

const source = options(
  { name: text, load: func, ...optional({ list: func, ttl: duration, shared: flag, watch: func }) },
  { open: true },
);

const lookup = options(
  {
    find: func,
    ...optional({
      search: func,
      findByLabel: func,
      children: func,
      filters: v.array(text, 'Give an array of names.'),
      ttl: duration,
      maxBatch: count,
    }),
  },
  { open: true },
);

const keyv = v.custom(
  (value) => isRecord(value) && ['get', 'getMany', 'set', 'delete'].every((name) => typeof value[name] === 'function'),
  'Give a Keyv, such as new Keyv({ store }).',
);

const alias = options({
  type: text,
  ...optional({
    from: text,
    pick: text,
    as: text,
    separator: text,
    default: v.string('Give a string.'),
    onMissing: v.picklist(['NULL', 'CODE', 'ERROR'], 'Give NULL, CODE or ERROR.'),
    allowDisabled: flag,
  }),
});

// The arguments are checked when a schema is read, as those of any directive.
const directive = v.custom(isRecord, "Give an object of the directive's arguments.");
const rule = v.pipe(
  v.custom(
    (value) => !isRecord(value) || Object.values(value).some((args) => args !== undefined),
    'It is empty. Give it dict, mask or encrypted.',
  ),
  options(optional({ dict: directive, mask: directive, encrypted: directive })),
);

const suffix = v.message(
  v.union([v.literal(false), v.pipe(v.string(), v.regex(/^\w+$/))]),
  'Give letters, digits and "_", or false.',
);

const codebookOptions = options(
  optional({
    dictionaries: byName(dictionary),
    sources: v.array(source, 'Give an array.'),
    lookups: byName(lookup),
    cache: options(
      optional({
        store: keyv,
        ttl: duration,
        recheck: duration,
        staleIfError: duration,
        storeTimeout: timeout,
        loadTimeout: timeout,
        maxItems: count,
      }),
    ),
    scope: func,
    can: func,
    access: byName(
      v.message(v.union([v.boolean(), v.pipe(v.string(), v.nonEmpty())]), 'Give true, false or a permission.'),
    ),
    limits: options(optional({ items: count, codes: count })),
    masks: byName(func, (name) =>
      isBuiltInMask(name) && !REPLACEABLE_MASKS.includes(name)
        ? 'That is a built-in mask. Choose another name.'
        : badName(name),
    ),
    encryption: options(optional({ keys: v.unknown(), indexSecret: v.unknown(), allowPlaintext: flag, legacy: func })),
    aliases: byName(alias, (name) =>
      TAKEN_DIRECTIVES.includes(name) ? `@${name} exists. Choose another name.` : badName(name),
    ),
    rules: byName(
      rule,
      (name) =>
        !RULE_COORDINATE.test(name) &&
        'That is no coordinate. Write Type, Type.field, Type.field(argument:) or *.field.',
    ),
    suffixes: options(optional({ label: suffix, item: suffix })),
    onEvent: func,
  }),
);

/** Reports every option of the wrong shape. */
export function checkOptions(given: unknown, report: Report): void {
  checkShape(codebookOptions, given, 'options', report);
  if (isRecord(given) && Array.isArray(given.sources)) checkSourcesTogether(given.sources, report);
}

function checkSourcesTogether(sources: ({ name?: unknown; editor?: unknown } | null)[], report: Report): void {
  const names = new Set<unknown>([DICTIONARIES, LOOKUPS]);
  for (const [index, entry] of sources.entries()) {
    if (entry?.name && names.has(entry.name))
      report(`options.sources[${index}].name`, `"${entry.name}" is taken. Give it another name.`);
    names.add(entry?.name);
  }
  if (sources.filter((entry) => entry?.editor).length > 1)
    report('options.sources', 'Mutations can edit only one source. Keep one store.');
}
