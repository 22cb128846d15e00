import { CodebookError } from '../../diagnostics/errors.js';

import { tableResponse } from '../../tables/tableResponse.js';
import { ATTR_PREFIX, blankItem, cellsOf, type ItemFields, LABEL_PREFIX } from '../cells.js';
import type { EditableDictionary } from './EditableDictionary.js';

/** The items that the editor lists, as a file that an import takes back unchanged. */
export async function exportDictionary(dictionary: EditableDictionary, format: string) {
  if (format !== 'xlsx' && format !== 'csv')
    throw new CodebookError('BAD_USER_INPUT', 'The format must be "xlsx" or "csv".');
  const [stored, inherited] = await Promise.all([dictionary.stored(), dictionary.inherited()]);
  const byCode = new Map<string, ItemFields>([...inherited, ...(stored?.items ?? [])].map((item) => [item.code, item]));
  const items = [...byCode.values()].sort((a, b) => (a.sort ?? Number.MAX_VALUE) - (b.sort ?? Number.MAX_VALUE));
  const rows = items.map((item) => ({ item, cells: cellsOf(item) }));

  const used = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))].sort();
  const withPrefix = (prefix: string) => used.filter((column) => column.startsWith(prefix));
  const columns = [
    ...new Set(['label', ...withPrefix(LABEL_PREFIX), ...cellsOf(blankItem('')).keys(), ...withPrefix(ATTR_PREFIX)]),
  ];
  const page = rows.map(({ item, cells }) => [
    item.code,
    ...columns.map((column) => (column === 'sort' ? item.sort : cells.get(column) || null)),
  ]);

  const name = `${dictionary.type}.${format}`;
  const response = await tableResponse({
    format,
    fileName: name,
    columns: ['code', ...columns].map((column) => ({ header: column, isText: column !== 'sort' })),
    pages: [page],
  });
  const base64 = Buffer.from(await response.arrayBuffer()).toString('base64');
  return { name, mediaType: response.headers.get('content-type') as string, base64 };
}
