import { catalogue, type Message } from './Message.js';

const shorten = (text: string) => (text.length > 80 ? `${text.slice(0, 80)}…` : text);
const en = (text: string) => JSON.stringify(shorten(text));
const zh = (text: string) => `“${en(text).slice(1, -1)}”`;
const count = (number: number) => number.toLocaleString('en');

/** What a cell could hold instead: all the choices, the first few, or the nearest. */
export interface Hint {
  choices?: string[];
  hasMore?: boolean;
  nearest?: string;
}

function advise({ choices, hasMore, nearest }: Hint) {
  if (choices?.length) {
    return {
      en: `Use one of: ${choices.join(', ')}${hasMore ? ', …' : '.'}`,
      zh: `可选：${choices.join('、')}${hasMore ? '等' : ''}。`,
    };
  }
  return nearest === undefined
    ? { en: 'Check its spelling.', zh: '请检查是否写错。' }
    : { en: `Did you mean ${en(nearest)}?`, zh: `是否想填${zh(nearest)}？` };
}

/** Puts the cell's text before a predicate. A private value has no `text`. */
export function aboutCell(text: string | undefined, predicate: Message): Message {
  return {
    code: predicate.code,
    en: `${text ? en(text) : 'The value'} ${predicate.en}`,
    zh: `${text ? zh(text) : '所填内容'}${predicate.zh}`,
  };
}

const DATE_REMEDY = {
  en: 'Write it as 2024-03-01, or 2024-03-01 08:30.',
  zh: '请写成 2024-03-01 或 2024-03-01 08:30。',
};

/** Each ends a sentence about a cell's text. The Chinese names no GraphQL type or dictionary key: clerks know neither. */
export const cellFaults = catalogue({
  UNKNOWN_LABEL: (type: string, hint: Hint) => ({
    en: `is no label or code in "${type}". ${advise(hint).en}`,
    zh: `不是可选的内容。${advise(hint).zh}`,
  }),
  UNKNOWN_CODE: (type: string) => ({
    en: `is no code in "${type}". Write the code, since labels cannot be looked up.`,
    zh: '不是有效的编码。此列无法按名称查找，请填写编码。',
  }),
  DISABLED_LABEL: (type: string) => ({
    en: `is disabled in "${type}". Choose another, or have it enabled.`,
    zh: '已停用。请另选一项，或请管理员启用。',
  }),
  AMBIGUOUS_LABEL: (type: string, choices: string[]) => ({
    en: `fits several items of "${type}". Write ${choices.map(en).join(' or ') || 'its code instead'}.`,
    zh: `对应多个选项。请改填${choices.map(zh).join('或') || '编码'}。`,
  }),
  NOT_UNDER: (header: string) => ({
    en: `does not belong to this row's ${en(header)}. Correct one of the two.`,
    zh: `不属于本行所填的${zh(header)}。请核对这两列。`,
  }),
  TYPE_NOT_CHOSEN: (header: string) => ({
    en: `depends on this row's ${en(header)}. Fill that in correctly first.`,
    zh: `取决于本行的${zh(header)}。请先正确填写该列。`,
  }),
  TOO_MANY_TYPES: (limit: number) => ({
    en: `was not checked, since this column draws on more than ${limit} dictionaries. Split the file.`,
    zh: `未能检查：此列涉及的字典超过 ${limit} 个。请拆分后分别导入。`,
  }),
  UNFIT_CODE: (type: string) => ({
    en: `has a code that the type ${type} cannot hold. Choose another.`,
    zh: '的编码不能用于此列。请另选一项。',
  }),
  SEPARATOR_IN_CODE: (separator: string) => ({
    en: `has a code that holds the separator ${en(separator)}. Choose another.`,
    zh: `的编码含有分隔符${zh(separator)}，无法保存。请另选一项。`,
  }),
  EMPTY_LIST: () => ({
    en: 'holds no label or code. Write one, or empty the cell.',
    zh: '中没有任何选项。请填写一项，或清空单元格。',
  }),
  AMBIGUOUS_LIST: () => ({
    en: 'could hold one label or several. Put quotes around each label.',
    zh: '无法确定是一项还是多项。请给每一项加上英文双引号。',
  }),
  UNKNOWN_VALUE: (type: string, hint: Hint) => ({
    en: `is not one value of ${type}. ${advise(hint).en}`,
    zh: `不是可选的内容。${advise(hint).zh}`,
  }),
  NOT_A_BOOLEAN: () => ({ en: 'is not a yes or no. Write true or false.', zh: '无法识别。请填“是”或“否”。' }),
  NOT_A_NUMBER: () => ({
    en: 'is not a number. Write plain digits, such as 1234.5.',
    zh: '不是数字。请只填数字，不要带单位，如 1234.5。',
  }),
  NOT_AN_INTEGER: () => ({ en: 'is not a whole number. Write it without decimals.', zh: '不是整数。请去掉小数。' }),
  NUMBER_TOO_LARGE: () => ({
    en: 'is too large. Write a number within ±2,147,483,647.',
    zh: '超出范围。请填写 ±2,147,483,647 以内的数。',
  }),
  AMBIGUOUS_NUMBER: () => ({
    en: 'could be thousands or decimals. Write it with no separator, or with a fourth decimal.',
    zh: '中的符号可能是千位分隔符，也可能是小数点。请去掉千位分隔符，或补足四位小数。',
  }),
  AMBIGUOUS_NUMBERS: () => ({
    en: 'could be one number with thousands, or several. Write each with no separator in it.',
    zh: '无法确定是一个数还是多个数。请去掉千位分隔符。',
  }),
  AMBIGUOUS_DATE: () => ({
    en: `could have its day or its month first. ${DATE_REMEDY.en}`,
    zh: `无法区分月和日。${DATE_REMEDY.zh}`,
  }),
  INCOMPLETE_DATE: () => ({ en: `is not a whole date. ${DATE_REMEDY.en}`, zh: `不是完整的日期。${DATE_REMEDY.zh}` }),
  IMPOSSIBLE_DATE: () => ({ en: 'is not in the calendar. Correct it.', zh: '是不存在的日期或时间。请改正。' }),
  INVALID_DATE: (type: string) => ({
    en: `is not a valid ${type}. Write it as 2024-03-01, or with a zone: 2024-03-01T08:30:00+08:00.`,
    zh: '不符合此列的日期格式。请写成 2024-03-01，或带时区的 2024-03-01T08:30:00+08:00。',
  }),
  INVALID_VALUE: (type: string) => ({ en: `is not a valid ${type}. Correct it.`, zh: '不符合此列的格式。请改正。' }),
  FORMULA_ERROR: () => ({
    en: 'is a formula that gave no value. Mend it, or type the value.',
    zh: '来自没有算出结果的公式。请修正公式，或直接填写。',
  }),
  ROUNDED_NUMBER: () => ({
    en: 'is a number that a spreadsheet rounded. Format the column as text and enter it again.',
    zh: '已被表格软件舍入。请把该列设为文本格式后重新填写。',
  }),
  MASKED_VALUE: () => ({
    en: 'is masked, as in an export. Enter the real value.',
    zh: '已脱敏，导入会覆盖真实内容。请填写完整的真实内容。',
  }),
  FORBIDDEN: () => ({
    en: 'needs a permission that you lack. Remove it.',
    zh: '需要相应权限，您无权填写。请删除。',
  }),
});

/** Whole sentences, about a row, a header or the file. */
export const sheetFaults = catalogue({
  REQUIRED_CELL: () => ({ en: 'This cell is required. Fill it in.', zh: '此项必填，请填写。' }),
  REQUIRED_WITH: (path: string) => ({
    en: `This column is required with "${path}". Add it.`,
    zh: '本行填写了相关的列，此列也必须填写。请在文件中补上此列。',
  }),
  ONE_OF: (fields: string[], headers: string[]) => ({
    en: `Fill in exactly one of ${fields.join(', ')}.`,
    zh: `${headers.map(zh).join('、')}必须填写且只能填写一项。`,
  }),
  CONFLICTING_CELLS: () => ({
    en: 'This cell and an earlier one give different values for one field. Empty one.',
    zh: '此单元格与前面表示同一内容的列不一致。请清空其中一个。',
  }),
  EXTRA_CELL: (delimiter: string | undefined) => ({
    en: `There is a cell beyond the last header. ${delimiter ? `Put quotes around a cell that holds ${en(delimiter)}.` : 'Remove it.'}`,
    zh: `最后一列之后还有内容。${delimiter ? `含有${zh(delimiter)}的单元格请加上英文双引号。` : '请删除。'}`,
  }),
  CELL_WITHOUT_HEADER: () => ({
    en: 'There is a cell in a column that has no header. Remove it, or give the column a header.',
    zh: '没有表头的列中填有内容。请删除，或给该列加上表头。',
  }),
  EMPTY_ROW: () => ({
    en: 'This row fills no column that is imported. Fill one in, or remove the row.',
    zh: '这一行没有填写任何要导入的列。请填写，或删除此行。',
  }),
  AMBIGUOUS_HEADER: (headers: string[]) => ({
    en: `This header fits several fields. Write ${headers.map(en).join(' or ')}.`,
    zh: `此表头对应多个字段。请改为${headers.map(zh).join('或')}。`,
  }),
  DUPLICATE_COLUMN: () => ({
    en: 'An earlier column holds this field too. Remove one.',
    zh: '此列与前面的列重复。请删除其中一列。',
  }),
  UNKNOWN_COLUMN: (meant?: string) => ({
    en: `There is no such column. ${meant ? `Did you mean ${en(meant)}?` : 'Remove it, or correct its header.'}`,
    zh: `模板中没有这一列。${meant ? `是否应为${zh(meant)}？` : '请删除，或改正表头。'}`,
  }),
  MISSING_COLUMN: () => ({
    en: 'This column is required, but the file lacks it. Add it.',
    zh: '文件缺少这一必填列，请补上。',
  }),
  TOO_MANY_ERRORS: (more: number) => ({
    en: `From here on, the list leaves out ${count(more)} more ${more === 1 ? 'error' : 'errors'}.`,
    zh: `自此行起还有 ${count(more)} 处错误未列出。`,
  }),
  NO_HEADER: (headers: string[]) => ({
    en: `The file has no header row. Start it with ${headers.map(en).join(', ')}.`,
    zh: `文件没有表头。请在第一行填写${headers.map(zh).join('、')}。`,
  }),
  FILE_TOO_LARGE: (size: number, limit: number) => ({
    en: `The file has ${size} bytes; the limit is ${limit}. Split it.`,
    zh: `文件有 ${count(size)} 字节，超过了 ${count(limit)} 字节的上限。请拆分后分别导入。`,
  }),
  EXPORT_TOO_LARGE: (limit: number, fitsCsv: boolean) => ({
    en: `The export has more than ${count(limit)} rows. Narrow it${fitsCsv ? ', or export as CSV' : ''}.`,
    zh: `导出的数据超过 ${count(limit)} 行。请缩小范围${fitsCsv ? '，或导出为 CSV' : ''}。`,
  }),
  EXPORT_HIDDEN: (list: string) => ({
    en: `The list "${list}" is hidden from this caller, or is null.`,
    zh: '您无权导出此列表，或列表不存在。',
  }),
  EXPORT_FORBIDDEN: () => ({
    en: 'The export uses a column, a filter or an order that needs a permission that you lack.',
    zh: '导出用到了您无权使用的列、筛选条件或排序。',
  }),
});

/** The words that exports, templates and the file of refused rows hold. */
export const sheetWords = catalogue({
  YES: () => ({ en: 'true', zh: '是' }),
  NO: () => ({ en: 'false', zh: '否' }),
  CODE_HEADER: (header: string) => ({ en: `${header} (code)`, zh: `${header}（编码）` }),
  FAULTS_HEADER: () => ({ en: 'Import errors', zh: '导入错误原因' }),
  FAULT: (header: string, text: string) => ({ en: `${header}: ${text}`, zh: `${header}：${text}` }),
  REJECTED_FILE: () => ({ en: 'Rejected rows', zh: '未导入的行' }),
});
