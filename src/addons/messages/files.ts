import { catalogue } from './Message.js';

const figure = (count: number) => count.toLocaleString('en');

/** What can be wrong with a file, or with a row whatever it is read as. A file's own text arrives quoted. */
export const files = catalogue({
  OLD_WORKBOOK: () => ({
    en: 'This is an old .xls workbook, or one with a password. Save the sheet as CSV, or as plain xlsx.',
    zh: '这是旧版 .xls 工作簿，或设有密码。请另存为不带密码的 xlsx 或 CSV。',
  }),
  DAMAGED_WORKBOOK: () => ({
    en: 'This is no xlsx workbook, or it is damaged. Save the sheet as CSV, or again as xlsx.',
    zh: '这不是 xlsx 工作簿，或文件已损坏。请重新另存为 xlsx 或 CSV。',
  }),
  OTHER_FORMAT: (format: string) => ({
    en: `This file is ${format}, whatever its name says. Open it in a spreadsheet, and save it as xlsx or CSV.`,
    zh: `这个文件实际上是 ${format} 格式。请用表格软件打开，再另存为 xlsx 或 CSV。`,
  }),
  MARKDOWN_FENCE: () => ({
    en: 'The table is inside a Markdown code fence. Remove the lines that start with ``` or ~~~.',
    zh: '表格外面有 Markdown 代码块标记。请删除以 ``` 或 ~~~ 开头的行。',
  }),
  INVALID_TEXT: (encoding: string) => ({
    en: `The text is not valid ${encoding}. Save the file as UTF-8.`,
    zh: `文件不是有效的 ${encoding} 文本。请另存为 UTF-8 编码。`,
  }),
  ZERO_BYTE: () => ({
    en: 'A zero byte is not text. Save the file as UTF-8.',
    zh: '文件含有不是文本的内容（零字节）。请另存为 UTF-8 编码。',
  }),
  UNCLEAR_ENCODING: (readings: [text: string, encoding: string][]) => ({
    en: `The encoding is unclear: this line reads ${readings.map((one) => one.join(' in ')).join(' and ')}. Save the file as UTF-8 with a BOM.`,
    zh: `无法确定文件的编码：这一行${readings.map(([text, encoding]) => `按 ${encoding} 读作 ${text}`).join('，')}。请另存为“CSV UTF-8”。`,
  }),
  UNCLOSED_QUOTE: () => ({
    en: 'A quote is not closed, or text follows it. Quote the whole cell, and double the quotes in it.',
    zh: '引号没有闭合，或引号后面还有文字。请给整个单元格加上引号，并把其中的引号写两遍。',
  }),

  LINE_TOO_LONG: () => ({
    en: 'A line is over a million characters long. Put each row on a line of its own.',
    zh: '有一行超过了一百万个字符。请每行只写一条数据。',
  }),
  TOO_MANY_ROWS: (limit: number) => ({
    en: `The file has more than ${figure(limit)} rows. Split it into several files.`,
    zh: `文件超过了 ${figure(limit)} 行。请拆分成多个文件。`,
  }),
  TOO_MANY_COLUMNS: (limit: number) => ({
    en: `There are more than ${limit} columns. Put each item on a row of its own.`,
    zh: `文件超过了 ${limit} 列。请每行只写一条数据。`,
  }),
  TOO_MANY_CELLS: () => ({
    en: 'A sheet spans over ten million cells. Delete stray cells below and beside the table.',
    zh: '工作表的范围超过了一千万个单元格。请删除表格下方和右侧多余的单元格。',
  }),
  WORKBOOK_TOO_LARGE: (limit: number) => ({
    en: `The workbook unpacks to too many bytes; the limit is ${limit}. Split it, or save the sheet as CSV.`,
    zh: `工作簿解压后超过了 ${limit} 字节。请拆分文件，或另存为 CSV。`,
  }),
  TOO_MANY_PARTS: () => ({
    en: 'The workbook has too many parts, styles or merged cells. Save the sheet as CSV.',
    zh: '工作簿中的部件、样式或合并单元格过多。请另存为 CSV。',
  }),
  CELL_TOO_LONG: (row: number, header: string) => ({
    en: `Row ${row}, column ${header}: An xlsx cell holds 32,767 characters. Export as CSV.`,
    zh: `第 ${row} 行 ${header} 列：xlsx 单元格最多容纳 32,767 个字符。请导出为 CSV。`,
  }),

  NO_SHEET: (name: string | undefined, found: string[]) => ({
    en: `There is no sheet ${name ?? 'to be seen'}. Found ${found.join(', ') || 'none'}.`,
    zh: `没有${name ? `名为 ${name} ` : '可见'}的工作表。现有：${found.join('、') || '无'}。`,
  }),
  SEVERAL_SHEETS: (names: string[]) => ({
    en: `The sheets ${names.join(', ')} each hold such a table. Join them, or hide all but one.`,
    zh: `工作表 ${names.join('、')} 中都有这样的表格。请合并它们，或只保留一个可见的工作表。`,
  }),
  ONLY_EXAMPLE: (empty: string, example: string) => ({
    en: `The sheet ${empty} has no rows, and ${example} looks like an example. Fill in the first, or rename the second.`,
    zh: `工作表 ${empty} 中没有数据，而 ${example} 看起来只是示例。请填写前者，或给后者改名。`,
  }),

  SECOND_HEADER: () => ({
    en: 'This row looks like a second header, with other columns. Keep one table, with one header above it.',
    zh: '这一行看起来是另一个表头，且各列与前面的不同。请只保留一张表和一个表头。',
  }),
  TOTAL_ROW: () => ({
    en: 'This row looks like a total of the others. Remove it.',
    zh: '这一行看起来是合计行。请删除。',
  }),
  NOTE_ROW: () => ({
    en: 'This row looks like a note, a heading or a footer. Remove it.',
    zh: '这一行看起来是说明、标题或落款。请删除。',
  }),
  FORMULA_ERROR: (header: string) => ({
    en: `The cell under ${header} is a formula that gave no value. Mend it, or type the value.`,
    zh: `${header} 列的公式没有算出结果。请修正公式，或直接填写值。`,
  }),
  ROUNDED_NUMBER: (header: string) => ({
    en: `The cell under ${header} is a number that a spreadsheet rounded. Format the column as text and enter it again.`,
    zh: `${header} 列的数字已被表格软件舍入。请把该列设为文本格式后重新填写。`,
  }),

  ROUNDED_CODE: (code: string) => ({
    en: `Code ${code} is a number that a spreadsheet rounded. Format the column as text and enter it again.`,
    zh: `编码 ${code} 已被表格软件舍入。请把该列设为文本格式后重新填写。`,
  }),
  RIVAL_COLUMNS: (headers: string[], field: string) => ({
    en: `Columns ${headers.join(' and ')} could each be the ${field}. Rename one.`,
    zh: `${headers.join(' 和 ')} 都可能是 ${field} 列。请给其中一列改名。`,
  }),
  NO_COLUMN: (field: 'code' | 'label', found: string[]) => ({
    en: `There is no ${field} column. Found ${found.join(', ') || 'none'}. Name one "${field}".`,
    zh: `缺少必需的列。现有：${found.join('、') || '无'}。请把其中一列命名为“${field === 'code' ? '编码' : '标签'}”。`,
  }),
  NO_CODE: () => ({
    en: 'This item has no code. Give it one, or remove it.',
    zh: '这一项没有编码。请填写编码，或删除这一项。',
  }),
  NO_LABEL: (code: string) => ({
    en: `Code ${code} has no label. Give it one, or remove it.`,
    zh: `编码 ${code} 没有标签。请填写标签，或删除这一项。`,
  }),
  NOT_A_FLAG: (text: string, field: 'enabled' | 'isDefault') => ({
    en: `${text} is not a yes or no for ${field}. Write true or false.`,
    zh: `无法从 ${text} 判断是否${field === 'enabled' ? '启用' : '默认'}。请填写“是”或“否”。`,
  }),
  NOT_A_SORT: (text: string) => ({
    en: `The sort ${text} is not a 32-bit whole number. Write plain digits, such as 1000.`,
    zh: `排序 ${text} 不是整数，或数值过大。请只填写数字，例如 1000。`,
  }),
});

/** Puts the line before a fault of the whole file. */
export const atLine = (line: number) => ({ en: `Line ${line}: `, zh: `第 ${line} 行：` });
