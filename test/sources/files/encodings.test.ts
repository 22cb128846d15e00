import { describe, expect, it } from 'vitest';
import { readItems } from './scratch.js';

/** An encoder made by running Node's decoder over every one-byte and two-byte character. */
function encoderFor(encoding) {
  const table = new Map([['𠮷', [0x95, 0x34, 0xb2, 0x35]]]);
  const add = (...bytes) => {
    const text = new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
    if (!table.has(text)) table.set(text, bytes);
  };
  for (let byte = 0; byte < 256; byte++) add(byte);
  if (!/^(?:windows|mac|koi)/.test(encoding)) {
    for (let lead = 0x81; lead < 0xff; lead++) for (let trail = 0x40; trail < 0xff; trail++) add(lead, trail);
  }
  return (text) => Buffer.from([...text].flatMap((character) => table.get(character) ?? expect.fail(character)));
}

const gbk = encoderFor('gb18030');
const western = encoderFor('windows-1252');
const table = (labels) => `code,label\r\n${labels.map((label, code) => `${code},${label}\r\n`).join('')}`;
const labelsOf = async (bytes, options = {}) => (await readItems('t.csv', bytes, options)).map(({ label }) => label);
const rows = (text) => text.split('|').map((pair) => [pair.split('/')]);

describe.concurrent('a two-row file', () => {
  const chinese = rows(
    '男/女|是/否|正常/停用|A型/B型|A级/B级|A类/C区|深圳/东莞|状态/通知|学校/小时|专业/诙谐|VIP会员/普通|𠮷田/山本|（空）/无|啟用/停用|Café/男',
  );
  const european = rows(
    'Café/Thé|München/Köln|Größe/Maß|Ação/Não|Été/Hiver|Männlich/Weiblich|Sí/No|5 €/10 £|“new”/it’s|°C/m²|élève/créée|Español/¿Qué?|Œuvre/à faire|µm/±5|Ärzte/Übung',
  );

  it.each(chinese)('is read as GBK: %j', async (labels) => {
    expect(await labelsOf(gbk(table(labels)))).toEqual(labels);
  });

  it.each(european)('is read as Windows-1252: %j', async (labels) => {
    expect(await labelsOf(western(table(labels)))).toEqual(labels);
  });

  it.each([
    ...chinese,
    ...european,
    ...rows('да/нет|Аргентина/Америкалық Самоа|Ангола/Ауғанстан|Ω/μ|¥/£|Muž/Žena|כן/לא|남/여|👍/👎'),
  ])('is read as UTF-8: %j', async (labels) => {
    expect(await labelsOf(table(labels))).toEqual(labels);
  });

  it.each([
    ['windows-1252', ['AÇÃO', 'FIM']],
    ['windows-1252', ['Öl', 'Gas']],
    ['gb18030', ['女', 'other']],
    ['gb18030', ['開', '關']],
    ['macintosh', ['Bahreïn', 'Inde']],
    ['big5', ['男', '女']],
    ['shift_jis', ['男性', '女性']],
    ['euc-kr', ['사용 안함', '사용']],
    ['windows-1251', ['Да', 'Нет']],
    ['windows-1251', ['Москва', 'Казань']],
    ['windows-1251', ['МОСКВА', 'КАЗАНЬ']],
    ['koi8-r', ['Москва', 'Казань']],
    ['windows-1253', ['Ελλάδα', 'Κύπρος']],
    ['euc-kr', ['서울', '부산']],
    ['euc-kr', ['남성', '여성']],
    ['euc-kr', ['남', '여']],
    ['euc-kr', ['승인', '대기']],
    ['windows-1250', ['Łódź', 'Kraków']],
    ['windows-1250', ['Gdańsk', 'Poznań']],
    ['windows-1250', ['Mężczyzna', 'Kobieta']],
    ['windows-1250', ['Plzeň', 'Brno']],
    ['windows-1250', ['Győr', 'Pécs']],
    ['windows-1254', ['İzmir', 'Muş']],
  ])('asks for the encoding option rather than guess at %s %j', async (encoding, labels) => {
    const bytes = encoderFor(encoding)(table(labels));
    await expect(labelsOf(bytes)).rejects.toThrow(/t\.csv, line 2: The encoding is unclear.*`encoding` option/);
    expect(await labelsOf(bytes, { encoding })).toEqual(labels);
  });
});

it('shows the readings of the first line where they differ', async () => {
  await expect(labelsOf(encoderFor('windows-1251')(table(['Москва', 'Казань'])))).rejects.toThrow(
    /line 2: .*"0,填耜忄" in gbk and "0,Москва" in windows-1251/,
  );
  await expect(labelsOf(encoderFor('windows-1250')(table(['Kraków', 'Gdańsk'])))).rejects.toThrow(
    /line 3: .*"1,Gdañsk" in windows-1252 and "1,Gdańsk" in windows-1250/,
  );
});

it('reads a long file whole, wherever its characters and line breaks fall', async () => {
  const labels = Array.from({ length: 12_000 }, (_, code) => (code < 6000 ? 'plain' : `状态\r\n${code}`));
  const text = table(labels.map((label) => `"${label}"`));
  for (const bytes of [text, gbk(text)])
    expect(await labelsOf(bytes)).toEqual(labels.map((one) => one.replace('\r', '')));
});

describe.concurrent('Unicode', () => {
  const text = table(['男', 'Café']);
  const utf16 = (value) => Buffer.from(value, 'utf16le');

  it.each([
    ['UTF-8 with a BOM', `\uFEFF${text}`],
    ['UTF-8', text],
    ['UTF-16LE with a BOM', utf16(`\uFEFF${text}`)],
    ['UTF-16BE with a BOM', utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16LE', utf16(text)],
    ['UTF-16BE', utf16(text).swap16()],
  ])('reads %s, even under an encoding option that is out of date', async (_, bytes) => {
    expect(await labelsOf(bytes)).toEqual(['男', 'Café']);
    expect(await labelsOf(bytes, { encoding: 'gbk' })).toEqual(['男', 'Café']);
  });

  it('names the line of a damaged byte', async () => {
    const bytes = Buffer.concat([
      Buffer.from(table(['中华人民共和国', '美利坚合众国'])),
      Buffer.from([0x32, 0x2c, 0xe7]),
    ]);
    await expect(labelsOf(bytes)).rejects.toThrow('line 4: The text is not valid utf-8');
  });
});

it('reads Chinese headers in GBK', async () => {
  expect(await readItems('t.csv', gbk('编码,名称\n1,男\n'))).toEqual([{ code: '1', label: '男' }]);
});

it('tells a workbook from text', async () => {
  await expect(labelsOf(Buffer.from('PK\x03\x04\0\0'))).rejects.toThrow('Save the sheet as CSV');
});
