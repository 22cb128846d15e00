import { buildSchema, type GraphQLDirective, isEnumType, isNonNullType } from 'graphql';
import * as v from 'valibot';
import { DICTIONARIES, LOOKUPS } from '../dictionary/SourceGuard.js';
import { directivesSdl } from '../generated/sdl.js';
import { isBuiltInMask } from '../mask/Masks.js';
import { RULE_COORDINATE } from '../plan/rules.js';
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
} from '../shared/checkShape.js';
import type { Report } from '../shared/errors.js';
import { isRecord } from '../shared/isRecord.js';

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
/** Built-in masks that a custom mask of the same name may replace. */
const REPLACEABLE_MASKS = ['HIDE', 'SCAN', 'FORBID'];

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
  { name: text, load: func, ...optional({ list: func, ttl: duration, reloadAhead: flag, shared: flag, watch: func }) },
  { open: true },
);

const lookup = options(
  {
    find: func,
    ...optional({
      search: func,
      findByLabel: func,
      children: func,
      byLabel: flag,
      filters: v.array(text, 'Give an array of names.'),
      ttl: duration,
      reloadAhead: flag,
      maxBatch: count,
    }),
  },
  { open: true },
);

const keyv = v.custom(
  (value) => isRecord(value) && ['get', 'getMany', 'set', 'delete'].every((name) => typeof value[name] === 'function'),
  'Give a Keyv, such as new Keyv({ store }).',
);

/** An alias takes the arguments of `@dict`. */
const alias = v.lazy(() => {
  const { args } = buildSchema(directivesSdl).getDirective('dict') as GraphQLDirective;
  const shapes = args.map(({ name, type }): [string, Shape] => {
    const values = isEnumType(type) && type.getValues().map((value) => value.name);
    const plain = String(type) === 'Boolean' ? flag : name === 'default' ? v.string('Give a string.') : text;
    const shape = values ? v.picklist(values, `Give ${values.slice(0, -1).join(', ')} or ${values.at(-1)}.`) : plain;
    return [name, isNonNullType(type) ? shape : v.optional(shape)];
  });
  return options(Object.fromEntries(shapes));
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

const customMask = v.lazy((given) => (isRecord(given) ? options({ hide: func, keeps: v.optional(func) }) : func));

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
        maxBytes: count,
      }),
    ),
    scope: func,
    can: func,
    access: byName(
      v.message(v.union([v.boolean(), v.pipe(v.string(), v.nonEmpty())]), 'Give true, false or a permission.'),
    ),
    limits: options(optional({ items: count, codes: count })),
    masks: byName(customMask, (name) =>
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
    protectRelated: flag,
    labelsInInfo: flag,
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
