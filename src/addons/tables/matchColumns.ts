import { files } from '../messages/files.js';
import { FileFault, quote } from './FileFault.js';
import { foldHeader as fold } from './foldText.js';
import { MAX_COLUMNS } from './limits.js';

/** The header, or JSON key, that holds each field. `false` keeps a usual header from being read as that field. */
export interface Columns {
  code?: string;
  label?: string;
  type?: string | false;
  /** The dictionary's own name. */
  typeName?: string | false;
  sort?: string | false;
  parent?: string | false;
  /** `{ header: 'status', yes: '0' }` says which value means enabled. */
  enabled?: string | false | { header: string; yes: string };
  isDefault?: string | false | { header: string; yes: string };
  color?: string | false;
  /** Headers by locale, such as `{ zh: 'Chinese' }`. */
  labels?: Record<string, string>;
  /** The header or headers of more text for `search` to match, such as pinyin. */
  keywords?: string | string[] | false;
  /** The headers that become attributes, which clients can read. Default: all that are left. */
  attrs?: string[];
}

/** For each field, groups of usual headers: the first group that the file has decides. */
const usualHeaders = {
  code: ['code', 'key 编码 代码 编号 键 字典键值 数据键值 dictvalue itemvalue itemcode', 'value 值 键值 字典值', 'id'],
  label: ['label', 'name text 名称 标签 文本 字典标签 数据标签 dictlabel itemtext itemname', 'title', 'value 值'],
  type: ['type', 'dicttype 类型 字典类型'],
  typeName: ['typename dictname 类型名称 字典名称'],
  sort: ['sort', 'order sortorder dictsort 排序 顺序 字典排序'],
  parent: ['parent', 'parentcode 上级 父级 上级编码 父级编码 父编码'],
  enabled: ['enabled', 'active isenabled isactive 启用 是否启用'],
  isDefault: ['isdefault', 'default 默认 是否默认'],
  color: ['color', 'colour listclass colortype itemcolor 颜色'],
};

export type Field = keyof typeof usualHeaders;

/** Where each part of an item is, as indexes into the headers. */
export interface Layout {
  headers: string[];
  fields: Partial<Record<Field, number>>;
  labels: [locale: string, index: number][];
  attrs: [name: string, index: number][];
  keywords?: number[];
}

const usualKeywords = 'keywords keyword 关键词 关键字';
const fieldNames = Object.keys(usualHeaders) as Field[];

function mappedHeader(columns: Columns, field: Field): string | false | undefined {
  const column = columns[field];
  return typeof column === 'object' ? column.header : column;
}

function localeOf(header: string): string | undefined {
  const tag = /^(?:label[._]|(?:name|text|名称|标签)\.)([a-z]{2,3}(?:[-_][a-z\d]{2,8})*)$/i.exec(header.trim())?.[1];
  try {
    return tag && Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

export function isLabelHeader(header: string): boolean {
  return usualHeaders.label.some((names) => names.split(' ').includes(fold(header)));
}

/** How many of the headers name a field, which tells a header from a title or a row. */
export function countKnownHeaders(headers: string[], columns: Columns): number {
  const known = fieldNames.flatMap((field) => {
    const mapped = mappedHeader(columns, field);
    return mapped ? [fold(mapped)] : usualHeaders[field].join(' ').split(' ');
  });
  return headers.filter((header) => known.includes(fold(header)) || localeOf(header)).length;
}

export function matchColumns(headers: string[], columns: Columns, line: number): Layout {
  if (headers.length > MAX_COLUMNS) {
    throw new FileFault(files.TOO_MANY_COLUMNS(MAX_COLUMNS), line);
  }
  const fields: Layout['fields'] = {};
  const taken = new Set<number>();
  const found = () => headers.slice(0, 20).map(quote);

  const take = (option: string, indexes: number[]): number | undefined => {
    if (indexes.length > 1) {
      const rivals = indexes.map((index) => quote(headers[index] ?? ''));
      throw new FileFault(files.RIVAL_COLUMNS(rivals, option), line, `\`columns.${option}\``);
    }
    if (indexes[0] !== undefined) taken.add(indexes[0]);
    return indexes[0];
  };
  const where = (fits: (header: string, index: number) => boolean) =>
    headers.flatMap((header, index) => (fits(header, index) ? [index] : []));
  const takeMapped = (option: string, name: string): number => {
    const exact = where((header) => header === name);
    const index = take(option, exact.length > 0 ? exact : where((header) => fold(header) === fold(name)));
    if (index !== undefined) return index;
    throw new FileFault(
      `There is no column ${quote(name)}, which \`columns.${option}\` names. Found ${found().join(', ') || 'none'}.`,
      line,
    );
  };

  for (const field of fieldNames) {
    const mapped = mappedHeader(columns, field);
    if (mapped) fields[field] = takeMapped(field, mapped);
  }
  const labels = new Map(Object.entries(columns.labels ?? {}).map(([tag, name]) => [tag, takeMapped('labels', name)]));

  const isFree = (names: string) => (header: string, index: number) =>
    !taken.has(index) && names.split(' ').includes(fold(header));
  // In a file of `id` and `value` alone, the value is the label.
  if (headers.map(fold).sort().join() === 'id,value' && taken.size === 0)
    fields.code = take('code', where(isFree('id')));
  for (const field of fieldNames) {
    if (mappedHeader(columns, field) !== undefined) continue;
    for (const names of usualHeaders[field]) fields[field] ??= take(field, where(isFree(names)));
  }
  // Beside a column for the dictionary's value, 编号 may only number the rows.
  if (columns.code === undefined && fields.code !== undefined && fold(headers[fields.code] ?? '') === '编号')
    take('code', [fields.code, ...where(isFree('键值 字典值'))]);
  for (const [index, header] of headers.entries()) {
    const locale = taken.has(index) ? undefined : localeOf(header);
    if (!locale || labels.has(locale)) continue;
    take(
      'labels',
      where((other) => localeOf(other) === locale),
    );
    labels.set(locale, index);
  }
  fields.label ??= [...labels.values()][0];

  for (const field of ['code', 'label'] as const) {
    if (fields[field] !== undefined) continue;
    throw new FileFault(files.NO_COLUMN(field, found()), line, `\`columns.${field}\``);
  }
  // A column that is found by its usual header stays an attribute as well.
  const keywords =
    columns.keywords === undefined
      ? where(isFree(usualKeywords))
      : [columns.keywords || []].flat().map((name) => takeMapped('keywords', name));
  const attrs: Layout['attrs'] =
    columns.attrs?.map((name) => [name, takeMapped('attrs', name)]) ??
    where((header, index) => header !== '' && !taken.has(index)).map((index) => [headers[index] ?? '', index]);
  return { headers, fields, labels: [...labels], attrs, keywords };
}
