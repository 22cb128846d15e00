import { isEnumType } from 'graphql';
import { labelOf } from '../dictionary/itemValues.js';
import { LIMITS } from '../dictionary/limits.js';
import type { CheckedItem } from '../dictionary/readItem.js';
import type { DictUse } from '../schema/plan/types.js';
import { WORKBOOK_ROWS } from '../tables/limits.js';
import type { Column } from '../tables/writeWorkbook.js';
import { groupBy } from '../utils/groupBy.js';
import { withCode } from './CodeFinder.js';
import { codeValue } from './codeValue.js';
import type { InputColumn, InputColumns } from './InputColumns.js';
import type { Codes } from './openCodes.js';
import { isDateType } from './readDate.js';

export function templateColumns(input: InputColumns, codes: Codes): Promise<Column[]> {
  return Promise.all(
    input.all.map(async (column) => {
      const { type, dict, isList } = column;
      const required = column.requiredWith === '';
      const isTyped = type.name === 'Int' || type.name === 'Float' || isDateType(type);
      return {
        header: input.headerOf(column) + (required ? ' *' : ''),
        required,
        isText: !isTyped || isList || dict !== undefined,
        isList: isList || dict?.separator !== undefined,
        choices: dict ? await labelChoices(column, dict, codes) : plainChoices(column),
      };
    }),
  );
}

function plainChoices({ type }: InputColumn): string[] | undefined {
  if (isEnumType(type)) return type.getValues().map(({ name }) => name);
  return type.name === 'Boolean' ? ['true', 'false'] : undefined;
}

/** The enabled labels, each written so that an import takes it for that item alone. */
async function labelChoices({ type }: InputColumn, dict: DictUse, codes: Codes): Promise<string[] | undefined> {
  const items = (await codes.mayList(dict.type)) ? await allItems(dict.type, codes) : undefined;
  if (!items) return undefined;
  const locales = codes.snapshot.locales();
  const byLabel = groupBy(
    items.filter(({ enabled }) => enabled || dict.allowDisabled),
    (item) => labelOf(item, locales),
  );
  const allCodes = new Set(items.map(({ code }) => code));
  return items
    .filter(({ enabled, code }) => enabled && codeValue(code, type) !== undefined)
    .map((item) => {
      const label = labelOf(item, locales);
      const isClear = byLabel.get(label)?.length === 1 && (label === item.code || !allCodes.has(label));
      return isClear ? label : withCode(item, locales);
    });
}

/** Undefined where they cannot be listed whole: a dropdown that lacks some would mislead. */
async function allItems(type: string, { snapshot }: Codes): Promise<readonly CheckedItem[] | undefined> {
  const lookup = snapshot.catalog.lookups.get(type);
  if (lookup && !lookup.has('search')) return undefined;
  const page = { rootsOnly: false, includeDisabled: true, limit: LIMITS.items + 1, offset: 0 };
  const items = lookup
    ? await lookup.search({ ...page, locale: snapshot.locales()[0] }, snapshot.tenant)
    : (await snapshot.dictionary(type)).dictionary.items;
  return items.length > (lookup ? LIMITS.items : WORKBOOK_ROWS) ? undefined : items;
}
