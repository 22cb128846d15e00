import { type ObjectNode, parse, type ValueNode } from '@humanwhocodes/momoa';
import type { JsonValue } from '../../dictionary/types.js';
import { FileFault, quote } from '../../tables/FileFault.js';
import { type Layout, matchColumns } from './matchColumns.js';
import type { Columns } from './options.js';
import { type Entry, readEntry } from './readEntry.js';

// JSON.parse would not do: it drops a repeated code, reorders numeric ones, rounds long ones and names no line.

const pairLayout: Layout = { fields: { code: 0, label: 1 }, labels: [], attrs: [] };
const lineOf = (node: ValueNode) => node.loc.start.line;
const isNested = (node: ValueNode) => node.type === 'Object' || node.type === 'Array';
const membersOf = (node: ObjectNode) =>
  node.members.map(({ name, value }) => [name.type === 'String' ? name.value : name.name, value] as const);
const member = (node: ValueNode, key: string) =>
  node.type === 'Object' ? membersOf(node).find(([name]) => name.trim().toLowerCase() === key)?.[1] : undefined;
const isDictionary = (node: ValueNode) => {
  const items = member(node, 'items');
  return member(node, 'type')?.type === 'String' && items !== undefined && isNested(items);
};

function parseTree(text: string): ValueNode {
  try {
    return parse(text, { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    const { message, line } = error as Error & { line?: number };
    throw new FileFault(`This is not valid JSON. ${message}`, line);
  }
}

export function parseJson(text: string, columns: Columns): Entry[] {
  function toValue(node: ValueNode): JsonValue {
    if (node.type === 'Array') return node.elements.map(({ value }) => toValue(value));
    if (node.type === 'Object') return Object.fromEntries(membersOf(node).map(([key, value]) => [key, toValue(value)]));
    if (node.type === 'Number' && Math.abs(node.value) > Number.MAX_SAFE_INTEGER) {
      return text.slice(node.loc.start.offset, node.loc.end.offset);
    }
    return 'value' in node ? node.value : null;
  }

  /** An item's object as one row of a table, with `labels: { zh }` as the column `label.zh`. */
  function toRow(node: ValueNode, code?: string): Map<string, JsonValue> {
    if (node.type !== 'Object') {
      throw new FileFault('This is not an item. Write it as { "code": …, "label": … }.', lineOf(node));
    }
    const row = new Map<string, JsonValue>();
    const [labels, attrs, children] = ['labels', 'attrs', 'children'].map((key) => member(node, key));
    for (const [key, value] of membersOf(node)) {
      if (row.has(key)) throw new FileFault(`The key ${quote(key)} is repeated. Remove one.`, lineOf(value));
      if (value === labels && value.type === 'Object') {
        for (const [locale, label] of membersOf(value)) row.set(`label.${locale}`, toValue(label));
      } else if (!(value === attrs && value.type === 'Object') && !(value === children && value.type === 'Array')) {
        row.set(key, toValue(value));
      }
    }
    return code === undefined ? row : row.set(columns.code ?? 'code', code);
  }

  function readObjects(objects: { node: ValueNode; code?: string }[]): Entry[] {
    const rows: { node: ValueNode; cells: Map<string, JsonValue>; parent?: number }[] = [];
    const add = (node: ValueNode, code?: string, parent?: number) => {
      const index = rows.push({ node, cells: toRow(node, code), parent }) - 1;
      const children = member(node, 'children');
      if (children?.type === 'Array') for (const { value } of children.elements) add(value, undefined, index);
    };
    for (const { node, code } of objects) add(node, code);
    if (!rows[0]) return [];

    const headers = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))];
    const layout = matchColumns(headers, columns, lineOf(rows[0].node));
    const entries: Entry[] = [];
    for (const { node, cells, parent } of rows) {
      const entry = readEntry(
        headers.map((key) => cells.get(key)),
        layout,
        columns,
        lineOf(node),
      );
      const attrs = member(node, 'attrs');
      if (attrs?.type === 'Object') {
        const allowed = membersOf(attrs).filter(([name]) => columns.attrs?.includes(name) ?? true);
        const values = Object.fromEntries(allowed.map(([name, value]) => [name, toValue(value)]));
        entry.item.attrs = { ...entry.item.attrs, ...values };
      }
      const above = parent === undefined ? undefined : entries[parent];
      if (above) {
        entry.item.parent = above.item.code;
        entry.type ||= above.type;
      }
      entries.push(entry);
    }
    return entries;
  }

  /** `[item]`, `{ code: label }` or `{ code: item }`. */
  function readItems(node: ValueNode): Entry[] {
    if (node.type === 'Array') return readObjects(node.elements.map(({ value }) => ({ node: value })));
    if (node.type !== 'Object') {
      throw new FileFault('This is not a dictionary. Write a list of items, or labels by code.', lineOf(node));
    }
    const members = membersOf(node);
    if (members.every(([, value]) => value.type === 'Object')) {
      return readObjects(members.map(([code, value]) => ({ node: value, code })));
    }
    return members.map(([code, label]) => readEntry([code, toValue(label)], pairLayout, {}, lineOf(label)));
  }

  // Under a type that the file's shape gives, an item's own `type` key is its attribute or a repetition.
  function readType(type: string, items: ValueNode, typeName?: string): Entry[] {
    return readItems(items).map((entry) => {
      if (entry.type && entry.type !== type) entry.item.attrs = { type: entry.type, ...entry.item.attrs };
      return { ...entry, type, typeName: typeName ?? entry.typeName };
    });
  }

  function readDictionary(node: ValueNode): Entry[] {
    const [type, name, items] = ['type', 'name', 'items'].map((key) => member(node, key));
    if (type?.type !== 'String' || !items) {
      throw new FileFault('This is not a dictionary. Write it as { "type": …, "items": […] }.', lineOf(node));
    }
    return readType(type.value.trim(), items, name?.type === 'String' ? name.value.trim() : undefined);
  }

  const root = parseTree(text);
  if (isDictionary(root)) return readDictionary(root);
  if (root.type === 'Array' && root.elements.some(({ value }) => isDictionary(value))) {
    return root.elements.flatMap(({ value }) => readDictionary(value));
  }
  const members = root.type === 'Object' ? membersOf(root) : [];
  const isItem = (node: ValueNode) => member(node, columns.label?.toLowerCase() ?? 'label')?.type === 'String';
  if (members.some(([, value]) => isNested(value) && !isItem(value))) {
    return members.flatMap(([type, items]) => readType(type.trim(), items));
  }
  return readItems(root);
}
