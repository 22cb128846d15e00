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
import type { SchemaPlan } from '../../addonApi.js';
import { CodebookBuildError, CodebookError, collectMistakes, type ErrorCode } from '../../shared/errors.js';
import { sheetFaults } from '../messages/cells.js';
import { type Message, textOf } from '../messages/Message.js';
import { quote } from '../tables/FileFault.js';
import { tableResponse } from '../tables/tableResponse.js';
import { checkHeaders } from './checkOptions.js';
import { dependsOnLocale, exportCell } from './exportCell.js';
import { exportHeaders } from './exportHeaders.js';
import { LabelColumn } from './LabelColumn.js';
import type { Codes } from './openCodes.js';
import { leavesOf, listsIn, type Selected, selectFields } from './selectFields.js';
import type { ExportOptions } from './types.js';

export interface Exporter {
  schema: GraphQLSchema;
  plan: SchemaPlan;
  maxRows: number;
  utcOffset: string | undefined;
  /** Opens them afresh, so that a long export does not keep every item that it met. */
  openCodes(): Promise<Codes>;
}

interface Layout {
  document: DocumentNode;
  /** Response keys, from the root to the list. */
  list: string[];
  /** A null list may be one that `HIDE` withholds, and not an empty one. */
  mayBeHidden: boolean;
  /** Their paths start at a row. */
  columns: Selected[];
}

export async function exportQuery(exporter: Exporter, options: ExportOptions): Promise<Response> {
  const layout = layOut(exporter, options);
  return tableResponse({
    format: options.format,
    fileName: options.fileName ?? layout.list[0] ?? '',
    columns: layout.columns.map(({ header }) => ({ header })),
    pages: cellsOfPages(exporter, layout, options),
  });
}

function layOut({ schema, plan }: Exporter, { query, variables, headers = {} }: ExportOptions): Layout {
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
  const leaves = leavesOf(list);
  const paths = leaves.map(({ path }) => path.join('.'));
  collectMistakes((report) => checkHeaders('export', headers, paths, report));
  const chosen = new Map(Object.entries(headers));
  const kept = leaves.flatMap((leaf) => {
    const header = chosen.get(leaf.path.join('.')) ?? leaf.header;
    return header === false ? [] : { ...leaf, header };
  });
  const distinct = exportHeaders(kept, chosen);
  const columns = kept.map((column, index) => ({ ...column, header: distinct[index] as string }));
  return { document, list: list.path, mayBeHidden: list.mayBeHidden, columns };
}

async function* cellsOfPages(exporter: Exporter, layout: Layout, options: ExportOptions) {
  const { columns } = layout;
  // Where the scope or a source fails, a query that needs it fails too, and names the row and the column.
  const needsScope = columns.some((column) => column.translations.length > 0 || dependsOnLocale(column));
  const first = needsScope ? await exporter.openCodes().catch(() => undefined) : undefined;
  const labels = await Promise.all(
    columns.map((column) => (first ? ambiguousLabels(column, exporter.plan, first) : [])),
  );
  const document = LabelColumn.select(layout.document, labels.flat());
  const style = { format: options.format, utcOffset: exporter.utcOffset, locale: first?.locale };
  const writers = columns.map((column) => exportCell(column, style));

  for await (const rows of readPages(exporter, { ...layout, document }, options)) {
    const codes = labels.flat().length > 0 ? await exporter.openCodes() : undefined;
    const clarify = async ({ path, translations }: Selected, index: number) => {
      if (!codes || !labels[index]?.length) return undefined;
      const toHolder = path.slice(0, translations[0]?.labelKey === undefined ? -1 : -2);
      const holders = [valueAt(rows, toHolder)].flat(Infinity).filter(Boolean) as Record<string, unknown>[];
      return new Map((await Promise.all(labels[index].map((label) => label.clarify(holders, codes)))).flat());
    };
    const clarified = await Promise.all(columns.map(clarify));
    yield rows.map((row) =>
      writers.map((write, at) => write(valueAt(row, (columns[at] as Selected).path, clarified[at]))),
    );
  }
}

async function ambiguousLabels({ translations }: Selected, plan: SchemaPlan, codes: Codes): Promise<LabelColumn[]> {
  const inputs = [...plan.inputs.values()].flat();
  const labels = translations.map(async (translation) => {
    const allowDisabled = inputs.some(({ dict }) => dict?.allowDisabled && dict.type === translation.plan.dict?.type);
    const label = new LabelColumn(translation, allowDisabled);
    return (await label.isNeeded(codes).catch(() => false)) ? [label] : [];
  });
  return (await Promise.all(labels)).flat();
}

async function* readPages(exporter: Exporter, layout: Layout, options: ExportOptions): AsyncGenerator<unknown[]> {
  const { schema, maxRows } = exporter;
  const { document, list } = layout;
  const run = options.execute ?? execute;
  const refusal = async (code: ErrorCode, message: Message, cause?: ErrorOptions) =>
    new CodebookError(code, textOf(message, (await exporter.openCodes().catch(() => undefined))?.locale), cause);
  let variables = options.variables ?? {};
  for (let count = 0, pages = 1; ; pages++) {
    const args = { schema, document, variableValues: variables, contextValue: options.context };
    const { data, errors: [cause] = [] } = (await run(args)) as ExecutionResult;
    if (cause?.extensions?.code === 'FORBIDDEN') {
      throw await refusal('FORBIDDEN', sheetFaults.EXPORT_FORBIDDEN(), { cause });
    }
    if (cause) throw failure(cause, layout, count);
    if (!data) throw new Error('The export failed: its query gave no whole result. Remove any @defer or @stream.');

    const found = valueAt(data, list);
    if (found == null && layout.mayBeHidden)
      throw await refusal('FORBIDDEN', sheetFaults.EXPORT_HIDDEN(list.join('.')));
    const rows = (found ?? []) as unknown[];
    count += rows.length;
    if (count > maxRows)
      throw await refusal('BAD_USER_INPUT', sheetFaults.EXPORT_TOO_LARGE(maxRows, options.format === 'xlsx'));
    yield rows;

    const changed = await options.next?.(data, variables);
    if (!changed) return;
    const next = { ...variables, ...changed };
    if (isDeepStrictEqual(next, variables) || pages > count + 1000) {
      throw new Error('The export failed: `next` leads to no further rows. Return nothing after the last page.');
    }
    variables = next;
  }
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

/** Below a list, the values of all its entries. `instead` holds other last values, by the object that has them. */
function valueAt(value: unknown, path: string[], instead?: Map<unknown, unknown>, depth = 0): unknown {
  if (value == null || depth === path.length) return value;
  if (Array.isArray(value)) return value.map((entry) => valueAt(entry, path, instead, depth));
  return (
    instead?.get(value) ?? valueAt((value as Record<string, unknown>)[path[depth] as string], path, instead, depth + 1)
  );
}
