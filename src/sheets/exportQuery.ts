import { isDeepStrictEqual } from 'node:util';
import {
  type DocumentNode,
  type ExecutionResult,
  execute,
  type GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  parse,
  validate,
} from 'graphql';
import { CodebookBuildError, CodebookError, collectMistakes } from '../diagnostics/errors.js';
import type { SchemaPlan } from '../schema/plan/types.js';
import { quote } from '../tables/FileFault.js';
import { tableResponse } from '../tables/tableResponse.js';
import type { Cell } from '../tables/types.js';
import { checkHeaders } from './checkOptions.js';
import { joinList } from './listCell.js';
import { leavesOf, listsIn, type Selected, selectFields } from './selectFields.js';
import type { ExportOptions } from './types.js';

interface Layout {
  document: DocumentNode;
  /** Response keys, from the root to the list. */
  list: string[];
  /** A null list may be one that `HIDE` withholds, and not an empty one. */
  mayBeHidden: boolean;
  /** Their paths start at a row. */
  columns: Selected[];
}

export function exportQuery<Data, Variables>(
  schema: GraphQLSchema,
  plan: SchemaPlan,
  request: ExportOptions<Data, Variables>,
  maxRows: number,
): Promise<Response> {
  const options = request as ExportOptions;
  const layout = layOut(schema, plan, options);
  return tableResponse({
    format: options.format,
    fileName: options.fileName ?? layout.list[0] ?? '',
    columns: layout.columns.map(({ header }) => ({ header })),
    pages: readPages(schema, layout, options, maxRows),
  });
}

function layOut(schema: GraphQLSchema, plan: SchemaPlan, { query, variables, headers = {} }: ExportOptions): Layout {
  const mistakes = (...messages: string[]) =>
    new CodebookBuildError(messages.map((message) => ({ coordinate: 'export.query', message })));
  const document = typeof query === 'string' ? parse(query) : query;
  const invalid = validate(schema, document);
  if (invalid.length > 0) throw mistakes(...invalid.map(({ message }) => message));
  const operation = getOperationAST(document);
  if (operation?.operation !== 'query') throw mistakes('An export runs one query, and no mutation or subscription.');

  const [list, ...others] = listsIn(selectFields(schema, plan, document, operation, variables ?? {}));
  if (!list || others.length > 0) {
    const found = list ? [list, ...others].map(({ path }) => path.join('.')).join(' and ') : 'no list';
    throw mistakes(`It selects ${found}. Select one list, whose entries become the rows.`);
  }
  const leaves = leavesOf(list).map((leaf) => ({ ...leaf, path: leaf.path.slice(list.path.length) }));
  const paths = leaves.map(({ path }) => path.join('.'));
  collectMistakes((report) => checkHeaders('export', headers, paths, report));
  const chosen = new Map(Object.entries(headers));
  const columns = leaves.flatMap((leaf) => {
    const header = chosen.get(leaf.path.join('.')) ?? leaf.header;
    return header === false ? [] : { ...leaf, header };
  });
  return { document, list: list.path, mayBeHidden: list.mayBeHidden, columns };
}

async function* readPages(schema: GraphQLSchema, layout: Layout, options: ExportOptions, maxRows: number) {
  const { document, list, columns } = layout;
  const run = options.execute ?? execute;
  let variables = options.variables ?? {};
  for (let count = 0, pages = 1; ; pages++) {
    const args = { schema, document, variableValues: variables, contextValue: options.context };
    const { data, errors } = (await run(args)) as ExecutionResult;
    if (errors?.[0]) throw failure(errors[0], layout, count);
    if (!data) throw new Error('The export failed: its query gave no whole result. Remove any @defer or @stream.');

    const found = valueAt(data, list);
    if (found == null && layout.mayBeHidden) {
      throw new CodebookError('FORBIDDEN', `The list "${list.join('.')}" is hidden from this caller, or is null.`);
    }
    const rows = (found ?? []) as unknown[];
    count += rows.length;
    if (count > maxRows) throw overLimit(maxRows, options);
    yield rows.map((row) => columns.map((column) => toCell(valueAt(row, column.path), column)));

    const changed = await options.next?.(data, variables);
    if (!changed) return;
    const next = { ...variables, ...changed };
    if (isDeepStrictEqual(next, variables) || pages > count + 1000) {
      throw new Error('The export failed: `next` leads to no further rows. Return nothing after the last page.');
    }
    variables = next;
  }
}

function overLimit(maxRows: number, { format }: ExportOptions): CodebookError {
  const remedy = format === 'xlsx' ? 'Narrow it, or export as CSV.' : 'Narrow it.';
  return new CodebookError(
    'BAD_USER_INPUT',
    `The export has more than ${maxRows.toLocaleString('en')} rows. ${remedy}`,
  );
}

/** No `CodebookError`, since a resolver's message may not be safe to show. */
function failure(cause: GraphQLError, { list, columns }: Layout, rowsBefore: number): Error {
  const [index, ...below] = cause.path?.slice(list.length) ?? [];
  const isInList = typeof index === 'number' && list.every((key, at) => cause.path?.[at] === key);
  const keys = below.filter((key) => typeof key === 'string');
  const column = keys.length > 0 && columns.find(({ path }) => keys.every((key, at) => path[at] === key));
  const where = column ? `, column ${quote(column.header)}` : keys.length > 0 ? `, field ${keys.join('.')}` : '';
  // The header is row 1.
  const place = isInList ? ` at row ${rowsBefore + index + 2}${where}` : '';
  return new Error(`The export failed${place}: ${cause.message}`, { cause });
}

/** Below a list, the values of all its entries. */
function valueAt(value: unknown, path: string[], depth = 0): unknown {
  if (value == null || depth === path.length) return value;
  if (Array.isArray(value)) return value.map((entry) => valueAt(entry, path, depth));
  return valueAt((value as Record<string, unknown>)[path[depth] as string], path, depth + 1);
}

function toCell(value: unknown, { isList, isCode }: Selected): Cell {
  if (value == null) return null;
  if (isList && Array.isArray(value)) {
    return joinList(value.flat(Infinity).map((entry) => (entry == null ? '' : toText(entry))));
  }
  // A spreadsheet would round a whole number of 16 digits.
  const isNumber = Number.isFinite(value) && !isCode && !/^-?\d{16,}$/.test(String(value));
  return isNumber || (typeof value === 'boolean' && !isCode) ? (value as Cell) : toText(value);
}

/** A custom scalar may give a Date or any JSON. */
function toText(value: unknown): string {
  const json = (value as { toJSON?(): unknown }).toJSON?.() ?? value;
  return typeof json === 'object' ? JSON.stringify(json) : String(json);
}
