import { importFaults } from '../../messages/edits.js';
import { isChinese, Refusal } from '../../messages/Message.js';
import { tableResponse } from '../../tables/tableResponse.js';
import { ATTR_PREFIX, blankItem, cellsOf, type ItemFields, LABEL_PREFIX } from '../cells.js';
import type { EditableDictionary } from './EditableDictionary.js';
import { chineseHeader } from './importColumns.js';

/** The items that the editor lists, as a file that an import takes back unchanged. */
export async function exportDictionary(dictionary: EditableDictionary, format: string, locale?: string | null) {
  if (format !== 'xlsx' && format !== 'csv') throw new Refusal('BAD_USER_INPUT', importFaults.BAD_FORMAT());
  const [stored, inherited] = await Promise.all([dictionary.stored(), dictionary.inherited()]);
  const byCode = new Map<string, ItemFields>([...inherited, ...(stored?.items ?? [])].map((item) => [item.code, item]));
  const items = [...byCode.values()].sort((a, b) => (a.sort ?? Number.MAX_VALUE) - (b.sort ?? Number.MAX_VALUE));
  const rows = items.map((item) => ({ item, cells: cellsOf(item) }));

  const used = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))].sort();
  const withPrefix = (prefix: string) => used.filter((column) => column.startsWith(prefix));
  const columns = [
    ...new Set(['label', ...withPrefix(LABEL_PREFIX), ...cellsOf(blankItem('')).keys(), ...withPrefix(ATTR_PREFIX)]),
  ];
  const say = (en: string, zh: string) => (isChinese(locale) ? zh : en);
  function cellOf({ item, cells }: (typeof rows)[number], column: string) {
    if (column === 'sort') return item.sort;
    if (column === 'enabled' || column === 'isDefault') return item[column] ? say('true', '是') : say('false', '否');
    return cells.get(column) || null;
  }
  const page = rows.map((row) => [row.item.code, ...columns.map((column) => cellOf(row, column))]);

  const name = `${dictionary.type}.${format}`;
  const response = await tableResponse({
    format,
    fileName: name,
    columns: ['code', ...columns].map((column) => ({
      header: say(column, chineseHeader(column)),
      isText: column !== 'sort',
    })),
    pages: [page],
  });
  const base64 = Buffer.from(await response.arrayBuffer()).toString('base64');
  return { name, mediaType: response.headers.get('content-type') as string, base64 };
}
