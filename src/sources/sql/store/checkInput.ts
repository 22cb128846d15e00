import { CodebookError } from '../../../diagnostics/errors.js';
import type { ExtendedChanges, NewExtendedItem } from '../../../dictionary/editor.js';
import { readItem } from '../../../dictionary/readItem.js';
import { isRecord } from '../../../utils/isRecord.js';
import { isStorable } from '../isStorable.js';

const MAX_KEY = 191;
const MAX_TEXT = 1000;
const MAX_LOCALES = 200;
const MAX_KEYWORDS = 100;
const MAX_ATTRS_JSON = 10_000;

function refuse(message: string): never {
  throw new CodebookError('BAD_USER_INPUT', message);
}

function checkText(what: string, value: unknown, min: 0 | 1, max: number): string {
  if (typeof value !== 'string') refuse(`The ${what} must be text, not ${value === null ? 'null' : typeof value}.`);
  if (value.trim().length < min) refuse(`The ${what} cannot be empty or only spaces.`);
  if (value.length > 2 * max || [...value].length > max) refuse(`The ${what} is longer than ${max} characters.`);
  if (!isStorable(value)) refuse(`The ${what} holds a NUL character or half of a surrogate pair.`);
  return value;
}

function checkLabels(labels: unknown): Record<string, string> {
  if (!isRecord(labels)) refuse('The labels must be an object of labels by locale.');
  const entries = Object.entries(labels);
  if (entries.length > MAX_LOCALES) refuse(`An item can have labels in at most ${MAX_LOCALES} locales.`);
  return Object.fromEntries(
    entries.map(([locale, label]) => [
      checkText('locale', locale, 1, MAX_KEY),
      checkText(`label for ${JSON.stringify(locale)}`, label, 1, MAX_TEXT),
    ]),
  );
}

function checkAttrs(given: unknown): ExtendedChanges['attrs'] {
  const item = readItem({ code: '', label: '', attrs: given });
  if (typeof item === 'string') refuse('The attrs must be an object of JSON values by name.');
  const { attrs = {} } = item;
  if (JSON.stringify(attrs).length > MAX_ATTRS_JSON)
    refuse(`The attrs are longer than ${MAX_ATTRS_JSON} characters of JSON.`);
  const names = Object.keys(attrs).map((name) => checkText('name of an attribute', name, 1, MAX_KEY));
  if (names.some((name) => name !== name.trim())) refuse('The name of an attribute cannot begin or end with a space.');
  return names.length > 0 ? attrs : undefined;
}

function checkKeywords(keywords: unknown): string[] | undefined {
  if (!Array.isArray(keywords)) refuse('The keywords must be a list of texts.');
  if (keywords.length > MAX_KEYWORDS) refuse(`An item can have at most ${MAX_KEYWORDS} keywords.`);
  return keywords.length > 0 ? Array.from(keywords, (keyword) => checkText('keyword', keyword, 1, MAX_KEY)) : undefined;
}

const checkFlag = (what: string, value: unknown) =>
  typeof value === 'boolean' ? value : refuse(`The field ${what} must be true or false.`);

/** Null gives what a new item has. */
const fields: { [Field in keyof ExtendedChanges]-?: (value: unknown) => ExtendedChanges[Field] } = {
  label: (value) => checkText('label', value, 1, MAX_TEXT),
  labels: (value) => checkLabels(value ?? {}),
  sort: (value) =>
    value === null || (typeof value === 'number' && (value | 0) === value)
      ? value
      : refuse('The sort must be a 32-bit whole number.'),
  enabled: (value) => checkFlag('enabled', value ?? true),
  isDefault: (value) => checkFlag('isDefault', value ?? false),
  parent: (value) => (value === null ? null : checkText('parent', value, 0, MAX_KEY)),
  color: (value) => (value === null ? null : checkText('color', value, 0, MAX_KEY)),
  attrs: checkAttrs,
  keywords: (value) => checkKeywords(value ?? []),
};

/** Each check returns what to store, or refuses what some database would cut short or change. */
export const checkInput = {
  type: (value: unknown) => checkText('type', value, 1, MAX_KEY),
  tenant: (value: unknown) => checkText('tenant', value, 1, MAX_KEY),
  code: (value: unknown) => checkText('code', value, 0, MAX_KEY),
  name: (value: unknown) => (value == null ? null : checkText('name', value, 0, MAX_TEXT)),
  enabled: (value: unknown) => checkFlag('enabled', value ?? true),

  item: ({ code, ...given }: NewExtendedItem): NewExtendedItem => ({
    code: checkInput.code(code),
    label: checkText('label', given.label, 1, MAX_TEXT),
    ...checkInput.changes(given),
  }),

  changes(changes: ExtendedChanges): ExtendedChanges {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    return Object.fromEntries(
      given.map(([field, value]) =>
        Object.hasOwn(fields, field)
          ? [field, fields[field as keyof ExtendedChanges](value)]
          : refuse(`The field ${JSON.stringify(field)} cannot be set. Use: ${Object.keys(fields).join(', ')}.`),
      ),
    );
  },
};
