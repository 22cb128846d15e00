// What SCAN misses and what it hides wrongly, on generated notes. The generator is seeded, so the rates repeat.
import { createCodebook } from 'graphql-codebook';

const NOTES = 20_000;
const codebook = createCodebook();

let state = 20261221;
function below(limit: number): number {
  state = (state * 48271) % 2147483647;
  return state % limit;
}

const pick = <T>(...choices: T[]): T => choices[below(choices.length)] as T;
const from = (alphabet: string, count: number): string =>
  Array.from({ length: count }, () => alphabet[below(alphabet.length)]).join('');
const digits = (count: number): string => from('0123456789', count);
const hex = (count: number): string => from('0123456789abcdef', count);
const two = (value: number): string => String(value).padStart(2, '0');
const day = (firstYear: number, years: number, gap = ''): string =>
  [firstYear + below(years), two(1 + below(12)), two(1 + below(28))].join(gap);
const time = (gap = ''): string => [two(below(24)), two(below(60)), two(below(60))].join(gap);
const fullWidth = (text: string): string =>
  text.replace(/[!-~]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0));

function grouped(text: string, gap: string, ...sizes: number[]): string {
  const [size, ...rest] = sizes;
  return size === undefined || size >= text.length
    ? text
    : text.slice(0, size) + gap + grouped(text.slice(size), gap, ...rest);
}

const mobile = (): string => `1${3 + below(7)}${digits(9)}`;
const region = (): string => pick('110105', '310104', '440305', '510107', '650102');

function idCard(): string {
  const body = region() + day(1940, 80) + digits(3);
  const weights = [7, 9, 10, 5, 8, 4, 2, 1, 6, 3, 7, 9, 10, 5, 8, 4, 2];
  return body + '10X98765432'[weights.reduce((sum, weight, at) => sum + weight * Number(body[at]), 0) % 11];
}

function bankCard(): string {
  const body = pick(
    `62${digits(16)}`,
    `62${digits(13)}`,
    `4${digits(14)}`,
    `5${1 + below(5)}${digits(13)}`,
    `37${digits(12)}`,
  );
  const worth = [...body].reverse().map((digit, at) => (at % 2 ? Number(digit) : Number('0246813579'[Number(digit)])));
  return body + ((10 - (worth.reduce((sum, each) => sum + each) % 10)) % 10);
}

function iban(): string {
  const [country, account] = pick(['DE', digits(18)], ['GB', `NWBK${digits(14)}`], ['FR', digits(23)]) as string[];
  const number = BigInt([...`${account}${country}00`].map((character) => Number.parseInt(character, 36)).join(''));
  return country + two(98 - Number(number % 97n)) + account;
}

function mistyped(text: string): string {
  const at = text.length - 2 - below(3);
  return text.slice(0, at) + ((Number(text[at]) + 1 + below(9)) % 10) + text.slice(at + 1);
}

/** By the mask that fits them. */
const PRIVATE: Record<string, Record<string, () => string>> = {
  PHONE: {
    'Chinese mobile, unbroken or in groups': () => grouped(mobile(), pick('', ' ', '-'), 3, 4),
    'The same, full-width': () => fullWidth(grouped(mobile(), pick('', ' ', '-'), 3, 4)),
    'The same, after a country code': () =>
      pick('+86', '+86 ', '0086-', '(+86) ', '86') + grouped(mobile(), pick('', ' '), 3, 4),
    'The same, in pairs': () => grouped(mobile(), ' ', 3, 2, 2, 2),
    'Other mobile, with + and a country code': () =>
      pick(`+1 (415) 555-${digits(4)}`, `+44 7${digits(3)} ${digits(6)}`, `+852 9${digits(3)} ${digits(4)}`),
    'The same, with dots': () => pick(`+1.202.555.${digits(4)}`, `+33.6.${grouped(digits(8), '.', 2, 2, 2)}`),
    'Other mobile, without': () => pick(`(415) 555-${digits(4)}`, `07${digits(3)} ${digits(6)}`),
  },
  EMAIL: {
    Email: () =>
      `${pick(digits(9), `${from('abcdefgh', 4)}.${from('mnopqrst', 5)}`)}@${pick('qq.com', 'mail.example.org')}`,
  },
  ID_CARD: {
    'ID card, unbroken or in groups': () => grouped(idCard(), pick('', ' '), 6, 8),
    'ID card with one wrong digit': () => mistyped(idCard()),
    'ID card of 15 digits': () => region() + day(1940, 50).slice(2) + digits(3),
  },
  BANK_CARD: {
    'Bank card, unbroken or in groups': () => grouped(bankCard(), pick('', ' ', '-'), 4, 4, 4, 4),
    'Bank card with one wrong digit': () => mistyped(bankCard()),
  },
  // SCAN keeps the same ends of an IBAN.
  CREDIT_CODE: { 'IBAN, unbroken or in groups': () => grouped(iban(), pick('', ' '), 4, 4, 4, 4, 4, 4) },
};

const HARMLESS: Record<string, () => string> = {
  'Date and time': () => pick(`${day(2000, 30, '-')} ${time(':')}`, day(2000, 30) + time(), day(2000, 30, '.')),
  Amount: () => pick(`¥${digits(1 + below(9))}.${digits(2)}`, Number(digits(1 + below(12))).toLocaleString('en')),
  'Signed amount or coordinate': () => `+${1 + below(179)}.${digits(pick(2, 4, 6))}`,
  'Two capitals and 13 to 22 digits': () => from('ABCDEFGHIJKLMNOPQRSTUVWXYZ', 2) + 0 + digits(12 + below(10)),
  'Order number that starts with a date': () => day(2015, 15) + digits(4 + below(12)),
  'Timestamp or snowflake id': () => pick(`17${digits(8)}`, `17${digits(11)}`, `1${digits(18)}`),
  'UUID, hash or IP address': () =>
    pick(grouped(hex(32), '-', 8, 4, 4, 4), hex(40), [0, 0, 0, 0].map(() => below(256)).join('.')),
  'List of five numbers below 10,000': () => [0, 0, 0, 0, 0].map(() => below(10_000)).join(' '),
  'Any 11 digits': () => 1 + below(9) + digits(10),
  'Any 16 to 19 digits': () => 1 + below(9) + digits(15 + below(4)),
};

/** What stands before and after a value. A third of the notes have another number one space away. */
function surroundings(): [string, string] {
  return pick(
    ['家长来电，请联系', '，下午再确认。'],
    ['备注：', ''],
    ['Called about ', ', will follow up.'],
    ['See (', ') for details'],
    [`${day(2020, 6, '-')} `, ' 已核对'],
    ['Noted ', ` ${1 + below(20)} times`],
  );
}

/** The share of notes that fail a test, which gets the value and the scanned note from the value's place on. */
function share(make: () => string, fails: (value: string, shown: string) => boolean): number {
  let failed = 0;
  for (let note = 0; note < NOTES; note++) {
    const [before, after] = surroundings();
    const value = make();
    if (fails(value, codebook.mask('SCAN', before + value + after).slice(before.length))) failed++;
  }
  return failed / NOTES;
}

/** Whether any letter or digit shows that the value's own mask hides. */
function isMissed(func: string, value: string, shown: string): boolean {
  const own = codebook.mask(func, value);
  if (func === 'EMAIL') return !shown.startsWith(own);
  return [...own].some((character, at) => character === '*' && /[\p{L}\p{N}]/u.test(shown[at] ?? ''));
}

const percent = (share: number): string => `${(share * 100).toFixed(2)}%`;

console.log('| Private value | Missed |\n| --- | --- |');
for (const [func, makers] of Object.entries(PRIVATE)) {
  for (const [name, make] of Object.entries(makers)) {
    console.log(`| ${name} | ${percent(share(make, (value, shown) => isMissed(func, value, shown)))} |`);
  }
}
console.log('\n| Harmless value | Hidden wrongly |\n| --- | --- |');
for (const [name, make] of Object.entries(HARMLESS)) {
  console.log(`| ${name} | ${percent(share(make, (value, shown) => !shown.startsWith(value)))} |`);
}

function cpuTime(texts: string[]): number {
  const times = [0, 1, 2].map(() => {
    const start = process.cpuUsage();
    for (const text of texts) codebook.mask('SCAN', text);
    return process.cpuUsage(start).user / 1000;
  });
  return Math.min(...times);
}

// Linear time gives a ratio near 1, and quadratic time one near 100.
console.log('\n| 1 MB of | CPU time | Against 100 × 10 kB |\n| --- | --- | --- |');
for (const unit of [
  '请联系13900001111或ann@x.com。',
  '1',
  '1 ',
  '139 ',
  '+1 ',
  'a',
  'a@',
  'a.',
  '@a.a',
  '１',
  'DE89 ',
  '+1.22',
]) {
  const repeated = (bytes: number): string => unit.repeat(bytes / Buffer.byteLength(unit));
  const [long, short] = [cpuTime([`${repeated(1e6)}@`]), cpuTime(Array(100).fill(`${repeated(1e4)}@`))];
  console.log(`| ${JSON.stringify(unit)} | ${long.toFixed(0)} ms | ${(long / short).toFixed(1)} |`);
}
