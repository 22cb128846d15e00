import { type ExtendedChanges, type NewExtendedItem, readItem } from '../../addonApi.js';
import { isRecord } from '../../shared/isRecord.js';
import { isStorable } from '../../shared/isStorable.js';
import { valueFaults as faults, type Part, parts } from '../messages/edits.js';
import { type Message, Refusal } from '../messages/Message.js';

const MAX_KEY = 191;
const MAX_TEXT = 1000;
const MAX_LOCALES = 200;
const MAX_KEYWORDS = 100;
const MAX_ATTRS_JSON = 10_000;

function refuse(reason: Message): never {
  throw new Refusal('BAD_USER_INPUT', reason);
}

function checkText(part: Part, value: unknown, min: 0 | 1, max: number): string {
  if (typeof value !== 'string') refuse(faults.NOT_TEXT(part, value === null ? 'null' : typeof value));
  if (value.trim().length < min) refuse(faults.BLANK_TEXT(part));
  if (value.length > 2 * max || [...value].length > max) refuse(faults.LONG_TEXT(part, max));
  if (!isStorable(value)) refuse(faults.UNSTORABLE_TEXT(part));
  return value;
}

function checkLabels(labels: unknown): Record<string, string> {
  if (!isRecord(labels)) refuse(faults.BAD_LABELS());
  const entries = Object.entries(labels);
  if (entries.length > MAX_LOCALES) refuse(faults.TOO_MANY_LOCALES(MAX_LOCALES));
  return Object.fromEntries(
    entries.map(([locale, label]) => [
      checkText(parts.locale, locale, 1, MAX_KEY),
      checkText(parts.translation(locale), label, 1, MAX_TEXT),
    ]),
  );
}

function checkAttrs(given: unknown): ExtendedChanges['attrs'] {
  const item = readItem({ code: '', label: '', attrs: given });
  if (typeof item === 'string') refuse(faults.BAD_ATTRS());
  const { attrs = {} } = item;
  if (JSON.stringify(attrs).length > MAX_ATTRS_JSON) refuse(faults.LONG_ATTRS(MAX_ATTRS_JSON));
  const names = Object.keys(attrs).map((name) => checkText(parts.attrName, name, 1, MAX_KEY));
  if (names.some((name) => name !== name.trim())) refuse(faults.PADDED_ATTR_NAME());
  return names.length > 0 ? attrs : undefined;
}

function checkKeywords(keywords: unknown): string[] | undefined {
  if (!Array.isArray(keywords)) refuse(faults.BAD_KEYWORDS());
  if (keywords.length > MAX_KEYWORDS) refuse(faults.TOO_MANY_KEYWORDS(MAX_KEYWORDS));
  return keywords.length > 0
    ? Array.from(keywords, (keyword) => checkText(parts.keyword, keyword, 1, MAX_KEY))
    : undefined;
}

const checkFlag = (field: string, value: unknown) =>
  typeof value === 'boolean' ? value : refuse(faults.NOT_A_FLAG(field));

/** Null gives what a new item has. */
const fields: { [Field in keyof ExtendedChanges]-?: (value: unknown) => ExtendedChanges[Field] } = {
  label: (value) => checkText(parts.label, value, 1, MAX_TEXT),
  labels: (value) => checkLabels(value ?? {}),
  sort: (value) =>
    value === null || (typeof value === 'number' && (value | 0) === value) ? value : refuse(faults.SORT_OUT_OF_RANGE()),
  enabled: (value) => checkFlag('enabled', value ?? true),
  isDefault: (value) => checkFlag('isDefault', value ?? false),
  parent: (value) => (value === null ? null : checkText(parts.parent, value, 0, MAX_KEY)),
  color: (value) => (value === null ? null : checkText(parts.color, value, 0, MAX_KEY)),
  attrs: checkAttrs,
  keywords: (value) => checkKeywords(value ?? []),
};

/** Each check returns what to store, or refuses what some database would cut short or change. */
export const checkInput = {
  type: (value: unknown) => checkText(parts.type, value, 1, MAX_KEY),
  tenant: (value: unknown) => checkText(parts.tenant, value, 1, MAX_KEY),
  code: (value: unknown) => checkText(parts.code, value, 0, MAX_KEY),
  name: (value: unknown) => (value == null ? null : checkText(parts.name, value, 0, MAX_TEXT)),
  enabled: (value: unknown) => checkFlag('enabled', value ?? true),

  item: ({ code, ...given }: NewExtendedItem): NewExtendedItem => ({
    code: checkInput.code(code),
    label: checkText(parts.label, given.label, 1, MAX_TEXT),
    ...checkInput.changes(given),
  }),

  changes(changes: ExtendedChanges): ExtendedChanges {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    return Object.fromEntries(
      given.map(([field, value]) =>
        Object.hasOwn(fields, field)
          ? [field, fields[field as keyof ExtendedChanges](value)]
          : refuse(faults.UNKNOWN_FIELD(field, Object.keys(fields))),
      ),
    );
  },
};
