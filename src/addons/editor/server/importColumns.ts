import { canonicalLocale } from '../../../shared/locale.js';
import { importFaults } from '../../messages/edits.js';
import { FileFault, quote } from '../../tables/FileFault.js';
import { foldHeader } from '../../tables/foldText.js';
import { type Layout, matchColumns } from '../../tables/matchColumns.js';
import type { Row } from '../../tables/types.js';
import { ATTR_PREFIX, LABEL_PREFIX } from '../cells.js';

/** What the columns of an uploaded file mean. */
export interface ImportColumns {
  layout: Layout;
  /** The index of each of an item's columns that the file has. */
  indexes: Map<string, number>;
  /** Its rows are dictionaries, as in `sys_dict_type`: the code is a type, and the label its name. */
  listsTypes: boolean;
  /** The index of a column that stands for `enabled` under the header "status". */
  status?: number;
  /** It has the columns of one of RuoYi's tables, where a status of 0 means enabled. */
  isRuoyi: boolean;
  /** The index of RuoYi's mark on a deleted row. */
  deleted?: number;
}

// Headers are written here as `foldHeader` gives them.
const RUOYI_ITEMS = ['dictlabel dictvalue', '字典标签 字典键值', 'dicttype colortype'];
const RUOYI_TYPES = ['dictname dicttype', '字典名称 字典类型', 'name type status deleted'];
const ITEM_HEADERS = 'code value dictvalue 编码 字典键值 label dictlabel 标签 字典标签';
/** Clients can read attributes, so RuoYi's bookkeeping does not become any. */
const BOOKKEEPING =
  'id dictcode 字典编码 tenantid createdept createby createtime updateby updatetime creator updater deleted';

const CHINESE_FIELDS: Record<string, string> = {
  code: '编码',
  label: '标签',
  parent: '上级',
  sort: '排序',
  enabled: '启用',
  isDefault: '默认',
  color: '颜色',
  keywords: '关键词',
  attrs: '属性',
};

/** A header that `importColumns` reads back: `标签.en` for `label.en`. */
export const chineseHeader = (column: string): string =>
  column.replace(/^\w+/, (field) => CHINESE_FIELDS[field] ?? field);

export function importColumns({ cells, number }: Row): ImportColumns {
  const headers = cells.map((cell) => cell.replace(/^标签\./, LABEL_PREFIX).replace(/^属性\./, ATTR_PREFIX));
  const folded = headers.map(foldHeader);
  const find = (names: string) => headers.find((header) => names.split(' ').includes(foldHeader(header)));
  const hasAll = (names: string) => names.split(' ').every((name) => folded.includes(name));

  const listsTypes = RUOYI_TYPES.some(hasAll) && !find(ITEM_HEADERS);
  const isRuoyi = listsTypes || RUOYI_ITEMS.some(hasAll);
  const mapping = listsTypes ? { code: find('dicttype 字典类型 type'), label: find('dictname 字典名称 name') } : {};
  const plain = matchColumns(headers, mapping, number);
  // The editor's own table heads `enabled` so. `fileSource` leaves such a column to its `columns` option.
  const enabled = plain.fields.enabled === undefined ? find('status 状态') : undefined;
  const layout = enabled ? matchColumns(headers, { ...mapping, enabled }, number) : plain;
  if (isRuoyi) {
    layout.attrs = layout.attrs
      .filter(([name]) => !BOOKKEEPING.split(' ').includes(foldHeader(name)))
      .map(([name, index]) => [name === 'css_class' ? 'cssClass' : name, index]);
  }
  return {
    layout,
    indexes: indexesOf(layout, number),
    listsTypes,
    status: enabled ? layout.fields.enabled : undefined,
    isRuoyi,
    deleted: isRuoyi && hasAll('deleted') ? folded.indexOf('deleted') : undefined,
  };
}

function indexesOf({ headers, fields, labels, attrs, keywords = [] }: Layout, line: number): Map<string, number> {
  const columns = new Map<string, number>();
  const indexes = new Set(labels.map(([, index]) => index));
  for (const field of ['label', 'parent', 'sort', 'enabled', 'isDefault', 'color'] as const) {
    const index = fields[field];
    if (index !== undefined && !indexes.has(index)) columns.set(field, index);
  }
  if (keywords[0] !== undefined) columns.set('keywords', keywords[0]);
  const others = [
    ...labels.map(([locale, index]) => [LABEL_PREFIX + locale, index] as const),
    ...attrs.filter(([, index]) => !keywords.includes(index)),
  ];
  for (const [name, index] of others) {
    const written = headers[index] ?? '';
    const column = columnNamed(written.startsWith(LABEL_PREFIX) ? written : name);
    if (columns.has(column)) throw new FileFault(importFaults.COLUMN_TWICE(quote(written)), line);
    columns.set(column, index);
  }
  return columns;
}

function columnNamed(name: string): string {
  if (name.startsWith(LABEL_PREFIX)) return LABEL_PREFIX + canonicalLocale(name.slice(LABEL_PREFIX.length));
  return name.startsWith(ATTR_PREFIX) ? name : ATTR_PREFIX + name;
}
