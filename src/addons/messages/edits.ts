import { catalogue, type Message } from './Message.js';

const quote = (text: string) => JSON.stringify(text);

/** The part of an item or dictionary that a refusal is about. */
export type Part = Omit<Message, 'code'>;

export const parts = {
  type: { en: 'type', zh: '字典类型' },
  name: { en: 'name', zh: '字典名称' },
  tenant: { en: 'tenant', zh: '租户' },
  code: { en: 'code', zh: '编码' },
  label: { en: 'label', zh: '标签' },
  locale: { en: 'locale', zh: '语言' },
  translation: (locale: string) => ({ en: `label for ${quote(locale)}`, zh: `${quote(locale)} 译文` }),
  parent: { en: 'parent', zh: '上级' },
  color: { en: 'color', zh: '颜色' },
  keyword: { en: 'keyword', zh: '关键词' },
  attrName: { en: 'name of an attribute', zh: '属性名' },
};

/** Values that do not fit in the store. */
export const valueFaults = catalogue({
  NOT_TEXT: ({ en, zh }: Part, kind: string) => ({
    en: `The ${en} must be text, not ${kind}.`,
    zh: `${zh}必须是文本，不能是 ${kind}。`,
  }),
  BLANK_TEXT: ({ en, zh }: Part) => ({
    en: `The ${en} cannot be empty or only spaces.`,
    zh: `${zh}不能为空，也不能只有空格。`,
  }),
  LONG_TEXT: ({ en, zh }: Part, max: number) => ({
    en: `The ${en} is longer than ${max} characters.`,
    zh: `${zh}不能超过 ${max} 个字符。`,
  }),
  UNSTORABLE_TEXT: ({ en, zh }: Part) => ({
    en: `The ${en} holds a NUL character or half of a surrogate pair.`,
    zh: `${zh}含有无法存储的字符（NUL 或不完整的代理对）。`,
  }),
  NULL_LABEL: () => ({ en: 'An item must keep a label; it cannot be null.', zh: '字典项必须有标签。' }),
  BAD_LABELS: () => ({ en: 'The labels must be an object of labels by locale.', zh: '译文必须是以语言为键的对象。' }),
  TOO_MANY_LOCALES: (max: number) => ({
    en: `An item can have labels in at most ${max} locales.`,
    zh: `一个字典项最多有 ${max} 种语言的译文。`,
  }),
  REPEATED_LOCALE: () => ({
    en: 'Two of the labels have the same locale. Keep one.',
    zh: '有两条译文的语言相同，请只保留一条。',
  }),
  BAD_ATTRS: () => ({
    en: 'The attrs must be an object of JSON values by name.',
    zh: '扩展属性必须是以属性名为键的 JSON 对象。',
  }),
  BAD_ATTRS_TEXT: () => ({
    en: 'The attrs must be a JSON object as text, such as "{\\"level\\":2}".',
    zh: '扩展属性必须是 JSON 对象的文本，例如 "{\\"level\\":2}"。',
  }),
  LONG_ATTRS: (max: number) => ({
    en: `The attrs are longer than ${max} characters of JSON.`,
    zh: `扩展属性的 JSON 不能超过 ${max} 个字符。`,
  }),
  PADDED_ATTR_NAME: () => ({
    en: 'The name of an attribute cannot begin or end with a space.',
    zh: '属性名不能以空格开头或结尾。',
  }),
  BAD_KEYWORDS: () => ({ en: 'The keywords must be a list of texts.', zh: '关键词必须是文本列表。' }),
  TOO_MANY_KEYWORDS: (max: number) => ({
    en: `An item can have at most ${max} keywords.`,
    zh: `一个字典项最多有 ${max} 个关键词。`,
  }),
  NOT_A_FLAG: (field: string) => ({
    en: `The field ${field} must be true or false.`,
    zh: `字段 ${field} 必须是 true 或 false。`,
  }),
  SORT_OUT_OF_RANGE: () => ({ en: 'The sort must be a 32-bit whole number.', zh: '排序必须是 32 位整数。' }),
  UNKNOWN_FIELD: (field: string, known: string[]) => ({
    en: `The field ${quote(field)} cannot be set. Use: ${known.join(', ')}.`,
    zh: `不能设置字段 ${quote(field)}。可用的字段：${known.join('、')}。`,
  }),
});

const NEEDS = {
  disabling: { en: 'disable a dictionary', zh: '停用字典' },
  extras: { en: 'keep attributes or keywords', zh: '保存扩展属性或关键词' },
  importing: { en: 'import a file', zh: '导入文件' },
  batches: { en: 'change several items at once', zh: '一次修改多个字典项' },
};

/** What only an `ExtendedEditor` can do. */
export type Need = keyof typeof NEEDS;

const item = (type: string, code: string) => ({
  en: `Item ${quote(code)} of ${quote(type)}`,
  zh: `字典 ${quote(type)} 的字典项 ${quote(code)} `,
});
// Which tenant, and which of its items, is not the editor's to know.
const among = (inTenant: boolean) =>
  inTenant ? { en: " among a tenant's own items", zh: '在某个租户的字典项中' } : { en: '', zh: '' };

/** Edits that clash with what is stored, or that the store or the caller cannot make. */
export const editFaults = catalogue({
  NOT_PERMITTED: (permission: string) => ({
    en: `Editing dictionaries needs the permission "${permission}".`,
    zh: `编辑字典需要 "${permission}" 权限。`,
  }),
  STORE_UNAVAILABLE: (source: string) => ({
    en: `The source "${source}" is unavailable.`,
    zh: `来源 "${source}" 暂不可用。`,
  }),
  NOT_REFRESHED: () => ({
    en: 'Other instances could not be told to refresh. Try again.',
    zh: '未能通知其他实例刷新，请重试。',
  }),
  NOT_EXTENDED: (source: string, need: Need) => ({
    en: `The source "${source}" cannot ${NEEDS[need].en}: its editor is not an ExtendedEditor.`,
    zh: `来源 "${source}" 不能${NEEDS[need].zh}：它的编辑器不是 ExtendedEditor。`,
  }),
  ONE_DICTIONARY_ONLY: (source: string) => ({
    en: `The source "${source}" cannot import several dictionaries at once: its editor has no writeDictionaries.`,
    zh: `来源 "${source}" 不能一次导入多个字典：它的编辑器没有 writeDictionaries。`,
  }),
  TYPE_IS_LOOKUP: (type: string) => ({
    en: `"${type}" is a lookup, which would hide this dictionary. Choose another name.`,
    zh: `"${type}" 已用于查表（lookup），会遮住此字典。请换一个字典类型。`,
  }),
  TYPE_EXISTS: (type: string) => ({
    en: `Dictionary ${quote(type)} already exists.`,
    zh: `字典 ${quote(type)} 已存在。`,
  }),
  TYPE_MISSING: (type: string, inTenant: boolean) => ({
    en: `The store has no dictionary ${quote(type)}${inTenant ? ' for this tenant' : ''}. Create it first.`,
    zh: `${inTenant ? '此租户' : '存储中'}没有字典 ${quote(type)}，请先创建。`,
  }),
  TYPE_CHANGED: (type: string) => ({
    en: `Dictionary ${quote(type)} has changed since that version. Read it again, then repeat the edit.`,
    zh: `字典 ${quote(type)} 已被修改，请查看最新内容后重试。`,
  }),
  CODE_EXISTS: (type: string, code: string) => ({
    en: `Dictionary ${quote(type)} already has the code ${quote(code)}.`,
    zh: `字典 ${quote(type)} 已有编码 ${quote(code)}。`,
  }),
  CODE_MISSING: (type: string, code: string, inTenant: boolean) => ({
    en: `Dictionary ${quote(type)} has no code ${quote(code)}${inTenant ? ' for this tenant. To override a common item, create one with its code' : ''}.`,
    zh: `${inTenant ? '此租户的' : ''}字典 ${quote(type)} 没有编码 ${quote(code)}。${inTenant ? '如需覆盖公共字典项，请用它的编码新建一项。' : ''}`,
  }),
  CODE_GIVEN_TWICE: (code: string) => ({
    en: `The code ${quote(code)} is given twice. Keep one.`,
    zh: `编码 ${quote(code)} 重复了，请只保留一个。`,
  }),
  CODES_IN_USE(type: string, codes: string[]) {
    const named = codes.slice(0, 10).map(quote);
    const [isOne, more] = [codes.length === 1, codes.length - named.length];
    return {
      en: `Rows still hold the ${isOne ? 'code' : 'codes'} ${named.join(', ')}${more ? ` and ${more} more` : ''} of ${quote(type)}. Keep their labels: disable ${isOne ? 'it' : 'them'} instead.`,
      zh: `仍有数据在使用字典 ${quote(type)} 的编码 ${named.join('、')}${more ? ` 等 ${codes.length} 个` : ''}。请改为停用，以保留标签。`,
    };
  },
  ITEM_CHANGED: (type: string, code: string) => ({
    en: `${item(type, code).en} has changed since that version. Read it again, then repeat the edit.`,
    zh: `${item(type, code).zh}已被修改，请查看最新内容后重试。`,
  }),
  HAS_CHILDREN: (type: string, code: string, inTenant: boolean) => ({
    en: `${item(type, code).en} has children${among(inTenant).en}. Move or delete them first.`,
    zh: `${item(type, code).zh}${among(inTenant).zh}还有下级，请先移动或删除下级。`,
  }),
  CYCLE: (type: string, code: string, inTenant: boolean) => ({
    en: `${item(type, code).en} would become its own ancestor${among(inTenant).en}, which is a cycle.`,
    zh: `${item(type, code).zh}${among(inTenant).zh}会成为自己的上级，形成循环。`,
  }),
  PARENT_MISSING: (type: string, parent: string) => ({
    en: `The parent ${quote(parent)} is not in ${quote(type)}. Create it first.`,
    zh: `字典 ${quote(type)} 中没有上级 ${quote(parent)}，请先创建。`,
  }),
});

/** Faults of a file for `importDict`, beside those of files.ts. A file's own text comes quoted and shortened. */
export const importFaults = catalogue({
  BAD_FORMAT: () => ({ en: 'The format must be "xlsx" or "csv".', zh: '格式必须是 "xlsx" 或 "csv"。' }),
  UPLOAD_TOO_LARGE: (megabytes: number) => ({
    en: `The file is over ${megabytes} MB. Split it into several files.`,
    zh: `文件超过 ${megabytes} MB，请拆分成多个文件。`,
  }),
  NOT_BASE64: () => ({
    en: 'The file is not in base64. Encode its bytes, with no `data:` prefix.',
    zh: '文件不是 base64。请对其字节编码，不要带 `data:` 前缀。',
  }),
  NOTHING_TO_IMPORT: () => ({
    en: 'The file has no items. Add a row below the header.',
    zh: '文件中没有字典项，请在表头下添加一行。',
  }),
  TOO_MANY_TYPES: (max: number) => ({
    en: `The file has more than ${max} types. Split it into several files.`,
    zh: `文件中的字典类型超过 ${max} 个，请拆分成多个文件。`,
  }),
  NO_TYPE_COLUMN: () => ({
    en: 'The file has no type column. Add one, or open a dictionary and import the file there.',
    zh: '文件没有“字典类型”列。请添加此列，或打开一个字典后再导入。',
  }),
  COLUMN_TWICE: (header: string) => ({
    en: `Two columns are named ${header}. Rename one.`,
    zh: `有两列都叫 ${header}，请修改其中一列的表头。`,
  }),
  CELL_WITHOUT_HEADER: (cell: string) => ({
    en: `${cell} is under no header. Add one, or put quotes around a cell that holds a comma.`,
    zh: `${cell} 所在的列没有表头。请添加表头；含逗号的单元格请加引号。`,
  }),
  AMBIGUOUS_STATUS: () => ({
    en: 'A status of 0 means enabled in RuoYi and disabled elsewhere. Write 正常 or 停用, or head the column "enabled" or "attrs.status".',
    zh: '状态 0 在若依中表示正常，在其他系统中表示停用。请写“正常”或“停用”，或把表头改为“启用”或“属性.状态”。',
  }),
  OTHER_TYPE: (found: string, wanted: string) => ({
    en: `This row is of the type ${found}, not ${wanted}. Remove it.`,
    zh: `此行的字典类型是 ${found}，不是 ${wanted}，请删除此行。`,
  }),
  CODE_ON_TWO_ROWS: (code: string, row: number) => ({
    en: `The code ${code} is also on row ${row}. Remove one.`,
    zh: `编码 ${code} 与第 ${row} 行重复，请删除其中一行。`,
  }),
  OVERRIDDEN: (source: string, code: string) => ({
    en: `The source "${source}" overrides the store for the code ${code}. Change it there.`,
    zh: `编码 ${code} 已被来源 "${source}" 覆盖，请到那里修改。`,
  }),
  OWN_ANCESTOR: (code: string) => ({
    en: `Item ${code} would become its own ancestor. Change its parent.`,
    zh: `字典项 ${code} 会成为自己的上级，请修改它的上级。`,
  }),
  ORPHAN: (code: string, parent: string) => ({
    en: `The parent ${parent} of ${code} would not be in the store. Add a row for it.`,
    zh: `导入后 ${code} 的上级 ${parent} 将不存在，请为它添加一行。`,
  }),
  NOT_IMPORTED: ({ en, zh }: Message, row?: number) => ({
    en: `Nothing was imported. ${row === undefined ? '' : `Row ${row}: `}${en}`,
    zh: `没有导入任何内容。${row === undefined ? '' : `第 ${row} 行：`}${zh}`,
  }),
  PREVIEW_OUTDATED: () => ({
    en: 'The dictionary has changed since that preview. Preview the file again.',
    zh: '预览之后字典已被修改，请重新预览。',
  }),
});
