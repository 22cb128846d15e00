import { isEnumType } from 'graphql';
import { LIMITS, labelOf, typeFor } from '../../addonApi.js';
import type { CheckedItem } from '../../index.js';
import { groupBy } from '../../shared/groupBy.js';
import { memoize } from '../../shared/memoize.js';
import { sheetWords } from '../messages/cells.js';
import { textOf } from '../messages/Message.js';
import { WORKBOOK_ROWS } from '../tables/limits.js';
import type { Column } from '../tables/types.js';
import { holdsSeveral } from './CodedColumn.js';
import { codeValue, storedCode } from './codeValue.js';
import { enumText } from './enumText.js';
import type { InputColumn, InputColumns } from './InputColumns.js';
import type { Codes } from './openCodes.js';
import { isDateType } from './readDate.js';
import { clearLabel } from './withCode.js';

/** An entry of a dropdown, and what it gives the columns that depend on this one. */
interface Choice {
  text: string;
  code: string;
  /** Absent where the column has no `@dict`. */
  tree?: Tree;
}

/** All the items of one type. */
interface Tree {
  items: readonly CheckedItem[];
  byCode: Map<string, CheckedItem>;
  children: Map<string | undefined, CheckedItem[]>;
}

interface Dropdowns {
  /** The column that this one depends on. */
  parent?: InputColumn;
  /** By the text in the parent's cell. */
  lists: Map<string, Choice[]>;
  /** For any other row. */
  fallback: Choice[];
}

export async function templateColumns(input: InputColumns, codes: Codes): Promise<Column[]> {
  const columns = input.all.filter(({ isForbidden, requiredWith }) => !isForbidden || requiredWith === '');
  const dropdownsOf = memoize(makeDropdowns);

  /** How many columns lie under this one, in the longest chain. */
  const levelsBelow = (column: InputColumn): number =>
    Math.max(0, ...columns.filter(({ under }) => under === column).map((child) => 1 + levelsBelow(child)));

  async function makeDropdowns(column: InputColumn): Promise<Dropdowns> {
    const { dict } = column;
    if (!dict) return { lists: new Map(), fallback: plainChoices(column, codes.locale) };
    const parent = columns.find((other) => other === (column.under ?? column.typeFrom));
    const above = parent && !holdsSeveral(parent) ? allChoices(await dropdownsOf(parent)) : [];
    const isParent = columns.some(({ under, typeFrom }) => under === column || typeFrom === column);
    const offer = labelChoices(column, codes, levelsBelow(column), isParent);
    const lists = new Map<string, Choice[]>();

    if (parent === column.under && above[0]?.tree) {
      for (const { text, code, tree } of above) if (tree) lists.set(text, offer(tree, code));
    } else if (parent && parent === column.typeFrom && above.length <= LIMITS.types) {
      const types = above.map(({ code }) => typeFor(dict, code));
      const trees = await Promise.all(
        types.map(async (type) => (await codes.mayChoose(type)) && readTree(type, codes)),
      );
      for (const [index, tree] of trees.entries()) if (tree) lists.set((above[index] as Choice).text, offer(tree));
    }
    const whole = dict.typeFrom === undefined && (await readTree(dict.type, codes));
    return { parent, lists, fallback: whole ? offer(whole) : [] };
  }

  const describe = async (column: InputColumn): Promise<Column> => {
    const { type, dict, isList } = column;
    const required = column.requiredWith === '';
    const isTyped = type.name === 'Int' || type.name === 'Float' || isDateType(type);
    const { parent, lists, fallback } = await dropdownsOf(column);
    const textsOf = (list: Choice[]) => list.map(({ text }) => text);
    const choices = new Map(
      [...lists].flatMap(([key, list]) => (list.length > 0 ? [[key, textsOf(list)] as const] : [])),
    );
    return {
      header: input.headerOf(column) + (required ? ' *' : ''),
      required,
      isText: !isTyped || isList || dict !== undefined,
      isList: holdsSeveral(column),
      choices: textsOf(fallback),
      ...(parent && choices.size > 0 && { under: { column: columns.indexOf(parent), choices } }),
    };
  };
  return Promise.all(columns.map(describe));
}

function allChoices({ lists, fallback }: Dropdowns): Choice[] {
  return [...new Map([...lists.values(), fallback].flat().map((choice) => [choice.text, choice])).values()];
}

function plainChoices({ type, forbiddenValues }: InputColumn, locale: string | undefined): Choice[] {
  if (isEnumType(type)) {
    const values = type.getValues().filter(({ name }) => !forbiddenValues.has(name));
    return values.map(({ name }) => ({ text: enumText(name, type, locale), code: storedCode(name, type) }));
  }
  const flags = [sheetWords.YES(), sheetWords.NO()].map((word) => ({ text: textOf(word, locale), code: word.en }));
  return type.name === 'Boolean' ? flags : [];
}

/**
 * Gives the enabled labels of a tree, or of those below a code, each written so that an import takes it for that item
 * alone. A column with `levels` more under it leaves out what cannot fill them, so provinces are not mixed with counties.
 */
function labelChoices(
  { type, dict, forbiddenValues }: InputColumn,
  { snapshot }: Codes,
  levels: number,
  isParent: boolean,
) {
  const locales = snapshot.locales();
  const byLabel = (items: readonly CheckedItem[]) => groupBy(items, (item) => labelOf(item, locales));
  const isUsable = (value: unknown) => value !== undefined && !forbiddenValues.has(value);
  const wholeTrees = new Map<Tree, Map<string, CheckedItem[]>>();

  return (tree: Tree, top?: string): Choice[] => {
    const reaches = ({ code }: CheckedItem, depth: number): boolean =>
      depth === 0 || (tree.children.get(code) ?? []).some((child) => reaches(child, depth - 1));
    const items = top === undefined ? tree.items : below(tree, top);
    // A dropdown is chosen by its parent's text alone, so that text must be clear in the whole tree.
    if (isParent && !wholeTrees.has(tree)) wholeTrees.set(tree, byLabel(tree.items));
    const namesakes = wholeTrees.get(tree) ?? byLabel(items);
    return items
      .filter((item) => item.enabled && isUsable(codeValue(item.code, type)))
      .filter((item) => item.parent === top || reaches(item, levels))
      .map((item) => {
        const label = labelOf(item, locales);
        const rivals = { labelled: namesakes.get(label) ?? [], coded: tree.byCode.get(label) };
        return { text: clearLabel(item, locales, rivals, dict?.allowDisabled), code: item.code, tree };
      });
  };
}

/** Level by level. A set ends a cycle. */
function below({ children }: Tree, code: string): CheckedItem[] {
  const found = new Set(children.get(code));
  for (const item of found) for (const child of children.get(item.code) ?? []) found.add(child);
  return [...found].filter((item) => item.code !== code);
}

/** Undefined where the caller may not list the items, or they cannot be listed whole: a part would mislead. */
async function readTree(type: string, { snapshot, mayList, locale }: Codes): Promise<Tree | undefined> {
  const lookup = snapshot.catalog.lookups.get(type);
  if (!(await mayList(type)) || (lookup && !lookup.has('search'))) return undefined;
  const page = { rootsOnly: false, includeDisabled: true, limit: LIMITS.items + 1, offset: 0 };
  const items = lookup
    ? await lookup.search({ ...page, locale }, snapshot.tenant)
    : (await snapshot.dictionary(type)).dictionary.items;
  if (items.length > (lookup ? LIMITS.items : WORKBOOK_ROWS)) return undefined;
  return {
    items,
    byCode: new Map(items.map((item) => [item.code, item])),
    children: groupBy(items, ({ parent }) => parent),
  };
}
