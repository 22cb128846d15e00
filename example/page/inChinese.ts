const WORDINGS: [RegExp, string][] = [
  [/^The server cannot be reached/, '无法连接服务器。'],
  [/ is disabled, so only/, '所选项已停用，只有原本就有该项的学生可以保留。请另选一项。'],
  [/^The file is larger than 2 MB/, '文件超过 2 MB，请拆分。'],
  [/\b(?:masked|half-edited)\b/, '含有脱敏内容，保存会覆盖真实值。请填写完整的值。'],
  [/^An import takes up to 5,000/, '一次最多导入 5000 名学生，请拆分文件。'],
  [/^Several rows have this student number/, '多行使用了同一学号，请只保留一行。'],
  [/^A student number is/, '学号应在 1 到 999999999 之间。'],
  [/^A phone number is/, '手机号应为 7 到 15 位数字，可以以 + 开头。'],
  [/^A name is one line/, '姓名应为一行，1 到 100 个字符。'],
  [/^A note is text/, '备注最多 1000 个字符。'],
  [/^An email looks like/, '邮箱格式应如 ada@example.com。'],
  [/^A student's \w+ cannot be cleared/, '姓名、性别、状态和国家/地区不能为空。'],
];

/** The demo's own checks explain in English. This words the usual ones in Chinese, and leaves the rest as they are. */
export function inChinese(message: string): string {
  return WORDINGS.find(([pattern]) => pattern.test(message))?.[1] ?? message;
}
