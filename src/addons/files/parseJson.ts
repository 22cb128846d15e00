import { didYouMean } from '../../shared/didYouMean.js';
import type { JsonValue } from '../../shared/JsonValue.js';
import { visitEach, type Work } from '../../shared/runInSlices.js';
import { FileFault, quote } from '../tables/FileFault.js';
import { MAX_COLUMNS } from '../tables/limits.js';
import type { Columns } from '../tables/matchColumns.js';
import { isLabelHeader, type Layout, matchColumns } from '../tables/matchColumns.js';
import { type Entry, readEntry } from '../tables/readEntry.js';
import type { FileSourceOptions } from './options.js';
import { type Branch, type Json, parseJsonc } from './parseJsonc.js';

type Add = (entry: Entry) => void;
type JsonObject = Branch & { keys: string[] };

const pairLayout: Layout = { headers: ['code', 'label'], fields: { code: 0, label: 1 }, labels: [], attrs: [] };

const isBranch = (node: Json | undefined): node is Branch => typeof node === 'object' && node !== null;
const isObject = (node: Json | undefined): node is JsonObject => isBranch(node) && node.keys !== undefined;
const isArray = (node: Json | undefined): node is Branch => isBranch(node) && node.keys === undefined;
const membersOf = ({ keys, values }: JsonObject) => keys.map((key, at) => [key, values[at] as Json] as const);
const isDictionary = (node: Json) => typeof member(node, 'type') === 'string' && isBranch(member(node, 'items'));

/** An object with more keys than an item can have holds codes, not members. */
function member(node: Json, key: string): Json | undefined {
  if (!isObject(node) || node.keys.length > MAX_COLUMNS) return undefined;
  return node.values[node.keys.findIndex((name) => name.trim().toLowerCase() === key)];
}

function toValue(node: Json): JsonValue {
  if (isObject(node)) return Object.fromEntries(membersOf(node).map(([key, value]) => [key, toValue(value)]));
  return isBranch(node) ? node.values.map(toValue) : node;
}

function* some(nodes: Json[], fits: (node: Json) => boolean): Work<boolean> {
  let found = false;
  yield* visitEach(nodes, (node) => {
    found ||= fits(node);
  });
  return found;
}

/** Gives each item of a JSON file, whichever of the usual shapes it has. */
export function* parseJson(text: string, options: FileSourceOptions, add: Add): Work<void> {
  const { columns = {}, key = [] } = options;
  const root = [key].flat().reduce(descend, yield* parseJsonc(text));
  // `{ "a": { "name": "A" } }` could also be the type "a" with the code "name", unless the file is of another type.
  const holdsNoTypes = options.type !== undefined && isObject(root) && !root.keys.includes(options.type);
  const isItem = (node: Json) =>
    typeof member(node, columns.label?.toLowerCase() ?? 'label') === 'string' ||
    (holdsNoTypes && isObject(node) && node.keys.some(isLabelHeader));

  if (isDictionary(root)) {
    yield* readDictionary(root, 1, columns, add);
  } else if (isArray(root) && (yield* some(root.values, isDictionary))) {
    for (const [at, node] of root.values.entries()) yield* readDictionary(node, root.lines[at] as number, columns, add);
  } else if (isObject(root) && (yield* some(root.values, (node) => isBranch(node) && !isItem(node)))) {
    const plain = root.values.findIndex((node) => !isBranch(node));
    if (plain >= 0) {
      const inner = quote(root.keys[root.values.findIndex(isBranch)] as string);
      throw notADictionary(root.lines[plain], ` If the items are under ${inner}, set the \`key\` option to that.`);
    }
    for (const [type, items] of membersOf(root)) yield* readItems(items, columns, underType(type, undefined, add));
  } else {
    yield* readItems(root, columns, add);
  }
}

function descend(node: Json, key: string): Json {
  const keys = isObject(node) ? node.keys : [];
  if (isObject(node) && keys.includes(key)) return node.values[keys.indexOf(key)] as Json;
  const found = didYouMean(key, keys.slice(0, 100)) || ` Found ${keys.slice(0, 10).map(quote).join(', ') || 'none'}.`;
  throw new FileFault(`There is no key ${quote(key)}, which the \`key\` option names.${found}`);
}

function notADictionary(line?: number, hint = ''): FileFault {
  return new FileFault(`This is not a dictionary. Write a list of items, or labels by code.${hint}`, line);
}

function* readDictionary(node: Json, line: number, columns: Columns, add: Add): Work<void> {
  const [type, name, items] = ['type', 'name', 'items'].map((key) => member(node, key));
  if (typeof type !== 'string' || !isBranch(items)) {
    throw new FileFault('This is not a dictionary. Write it as { "type": …, "items": […] }.', line);
  }
  yield* readItems(items, columns, underType(type, typeof name === 'string' ? name.trim() : undefined, add));
  yield;
}

/** Under a type that the file's shape gives, an item's own `type` key is its attribute or a repetition. */
function underType(given: string, typeName: string | undefined, add: Add): Add {
  const type = given.trim();
  return (entry) => {
    if (entry.type && entry.type !== type) entry.item.attrs = { type: entry.type, ...entry.item.attrs };
    add({ ...entry, type, typeName: typeName ?? entry.typeName });
  };
}

/** `[item]`, `{ code: label }` or `{ code: item }`. */
function* readItems(node: Json, columns: Columns, add: Add): Work<void> {
  if (!isBranch(node)) throw notADictionary(1);
  const { keys, values, lines } = node;
  if (keys && !values.every(isObject)) {
    return yield* visitEach(keys.entries(), ([at, code]) =>
      add(readEntry([code, toValue(values[at] as Json)], pairLayout, {}, lines[at] as number)),
    );
  }
  if (values.length === 0) return;

  const headers = new Set<string>();
  yield* visitEach(itemsIn(node), (item) => {
    for (const header of toRow(item, columns).keys()) headers.add(header);
  });
  const layout = matchColumns([...headers], columns, lines[0] as number);
  const ancestors: Entry[] = [];
  yield* visitEach(itemsIn(node), (item) => {
    const row = toRow(item, columns);
    const cells = layout.headers.map((header) => row.get(header));
    const entry = readEntry(cells, layout, columns, item.node.line);
    const attrs = member(item.node, 'attrs');
    if (isObject(attrs)) {
      const allowed = membersOf(attrs).filter(([name]) => columns.attrs?.includes(name) ?? true);
      entry.item.attrs = { ...entry.item.attrs, ...Object.fromEntries(allowed.map(([k, v]) => [k, toValue(v)])) };
    }
    const parent = ancestors[item.depth - 1];
    if (parent) {
      entry.item.parent = parent.item.code;
      entry.type ||= parent.type;
    }
    ancestors[item.depth] = entry;
    add(entry);
  });
}

interface ItemNode {
  node: JsonObject;
  /** The key that it stands under. */
  code: string | undefined;
  depth: number;
}

/** Each item, followed by its `children`. */
function* itemsIn({ keys, values, lines }: Branch, depth = 0): Generator<ItemNode> {
  for (const [at, node] of values.entries()) {
    if (!isObject(node)) throw new FileFault('This is not an item. Write it as { "code": …, "label": … }.', lines[at]);
    yield { node, code: keys?.[at], depth };
    const children = member(node, 'children');
    if (isArray(children)) yield* itemsIn(children, depth + 1);
  }
}

/** An item's object as one row of a table, with `labels: { zh }` as the column `label.zh`. */
function toRow({ node, code }: ItemNode, columns: Columns): Map<string, JsonValue> {
  const row = new Map<string, JsonValue>();
  for (const [at, key] of node.keys.entries()) {
    const value = node.values[at] as Json;
    if (row.has(key)) throw new FileFault(`The key ${quote(key)} is repeated. Remove one.`, node.lines[at]);
    const name = isBranch(value) && key.trim().toLowerCase();
    if (name === 'labels' && isObject(value)) {
      for (const [locale, label] of membersOf(value)) row.set(`label.${locale}`, toValue(label));
    } else if (!(name === 'attrs' && isObject(value)) && !(name === 'children' && isArray(value))) {
      row.set(key, toValue(value));
    }
  }
  return code === undefined ? row : row.set(columns.code ?? 'code', code);
}
