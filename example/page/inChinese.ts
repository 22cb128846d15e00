const WORDINGS: [RegExp, string][] = [
  [/^The server cannot be reached/, '无法连接服务器。'],
  [/^"(.*)" is no label or code.* Use one of: (.*)\.$/s, '没有“$1”这个选项。可选：$2。'],
  [/^"(.*)" is no label or code.* Did you mean (.*)\?$/s, '没有“$1”这个选项。是否想填 $2？'],
  [/^"(.*)" is no label or code/s, '没有“$1”这个选项，请检查拼写。'],
  [/ is disabled, so only/, '所选项已停用，只有原本就有该项的学生可以保留。请另选一项。'],
  [/^"(.*)" is disabled/s, '“$1”已停用，请另选一项。'],
  [/^"(.*)" fits several items.* Write (".*")\.$/s, '“$1”对应多个选项，请带上编码：$2。'],
  [/^"(.*)" is not a (?:whole )?number/s, '“$1”不是整数。'],
  [/^This cell is required/, '此项必填。'],
  [/^This column is required/, '文件缺少这一必填列，请补上。'],
  [/^There is no such column\. Did you mean (.*)\?/, '没有这一列。是否想写 $1？'],
  [/^This row looks like a total/, '这一行像是合计行，请删除。'],
  [/^The file has no header row/, '文件没有表头，请使用模板。'],
  [/^The file is larger than 2 MB/, '文件超过 2 MB，请拆分。'],
  [/\b(?:masked|half-edited)\b/, '含有脱敏内容，保存会覆盖真实值。请填写完整的值。'],
  [/\brounded\b/, '数字已被表格软件舍入。请将该列设为文本后重新填写。'],
  [/^An import takes up to 5,000/, '一次最多导入 5000 名学生，请拆分文件。'],
  [/^Several rows have this student number/, '多行使用了同一学号，请只保留一行。'],
  [/^A student number is/, '学号应在 1 到 999999999 之间。'],
  [/^A phone number is/, '手机号应为 7 到 15 位数字，可以以 + 开头。'],
  [/^A name is one line/, '姓名应为一行，1 到 100 个字符。'],
  [/^A note is text/, '备注最多 1000 个字符。'],
  [/^An email looks like/, '邮箱格式应如 ada@example.com。'],
  [/^A student's \w+ cannot be cleared/, '姓名、性别、状态和国家/地区不能为空。'],
];

/** The server explains in English. This words the usual faults in Chinese, and leaves the rare ones as they are. */
export function inChinese(message: string): string {
  for (const [pattern, wording] of WORDINGS) {
    const found = pattern.exec(message);
    if (found) return wording.replace(/\$(\d)/g, (_, group) => found[group]?.replaceAll('" or "', '" 或 "') ?? '');
  }
  return message;
}
