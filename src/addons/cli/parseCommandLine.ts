import { parseArgs } from 'node:util';
import { didYouMean } from '../../shared/didYouMean.js';
import type { AuditSettings } from './audit/runAudit.js';
import { CommandError, MISUSE } from './CommandError.js';

export const HELP = `Usage: graphql-codebook <command> [options]

Commands:
  schema                 Print the SDL that clients see, added fields included.
  types [type...]        Print dictionaries as TypeScript: those named, or all.
  check                  Fail on a type that nothing provides, and warn of lesser faults.
  audit                  Run queries, and name each field that shows what a mask hides.

Options:
  -c, --config <file>    The module that exports codebook and schema.
                         Default: codebook.config.{ts,mts,cts,js,mjs,cjs} in this folder.
  -o, --out <file>       schema, types: write this file instead of printing.
      --subgraph         schema: print a federation subgraph's SDL, with its @key and the like.
      --tenant <tenant>  types, check: read this tenant's dictionaries.
      --locale <tag>     types: the language of the labels.
                         check: a language that every item must have. May be repeated.
      --codes <kind>     types: write codes as "text" or "number".
                         Default: as the schema's fields hold them.
      --strict           check: fail on warnings too.
      --queries <glob>   audit: files of queries, for fields that need arguments. May be repeated.
      --max-queries <n>  audit: the most queries to run. Default: 1000.
      --timeout <ms>     audit: how long to wait for one query. Default: 10000.
  -h, --help             Print this text.
  -v, --version          Print the version.

Exit codes: 0 success, 1 a failed check or audit, or a fault, 2 misuse.
`;

const OPTIONS = {
  config: { type: 'string', short: 'c' },
  out: { type: 'string', short: 'o' },
  subgraph: { type: 'boolean' },
  tenant: { type: 'string' },
  locale: { type: 'string', multiple: true },
  codes: { type: 'string' },
  strict: { type: 'boolean' },
  queries: { type: 'string', multiple: true },
  'max-queries': { type: 'string' },
  timeout: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const COMMANDS = {
  schema: ['config', 'out', 'subgraph'],
  types: ['config', 'out', 'tenant', 'locale', 'codes'],
  check: ['config', 'tenant', 'locale', 'strict'],
  audit: ['config', 'queries', 'max-queries', 'timeout'],
};

const REPEATABLE = ['check --locale', 'audit --queries'];

export interface CommandLine extends AuditSettings {
  command: keyof typeof COMMANDS | 'help' | 'version';
  types: string[];
  config?: string;
  out?: string;
  subgraph?: boolean;
  tenant?: string;
  locales: string[];
  codes?: 'text' | 'number';
  strict?: boolean;
}

const misuse = (message: string) => new CommandError(`${message}\nSee graphql-codebook --help.`, MISUSE);

const isCommand = (word: string): word is keyof typeof COMMANDS => Object.hasOwn(COMMANDS, word);

export function parseCommandLine(args: string[]): CommandLine {
  const { values, positionals, tokens } = readArgs(args);
  const { help, version, locale: locales = [], codes, 'max-queries': maxQueries, timeout, ...rest } = values;
  const [command, ...types] = positionals;
  if (help || version) return { command: help ? 'help' : 'version', types, locales };

  if (command === undefined) throw misuse('Name a command: schema, types, check or audit.');
  if (!isCommand(command)) {
    throw misuse(`There is no command "${command}".${didYouMean(command, Object.keys(COMMANDS))}`);
  }
  if (command !== 'types' && types.length > 0) throw misuse(`${command} takes options only, not "${types[0]}".`);

  const seen = new Set<string>();
  for (const { name, value } of tokens.filter((token) => token.kind === 'option')) {
    if (!COMMANDS[command].includes(name)) throw misuse(`${command} does not take --${name}.`);
    // An unset shell variable gives this, and would otherwise check the wrong tenant without a word.
    if (value === '') throw misuse(`--${name} is empty.`);
    if (seen.has(name) && !REPEATABLE.includes(`${command} --${name}`)) throw misuse(`${command} takes one --${name}.`);
    seen.add(name);
  }
  const badLocale = locales.find((tag) => !/^[a-z\d]+([-_][a-z\d]+)*$/i.test(tag));
  if (badLocale) throw misuse(`--locale takes one language tag, such as zh-CN, not "${badLocale}".`);
  if (codes !== undefined && codes !== 'text' && codes !== 'number') {
    throw misuse(`--codes is "text" or "number", not "${codes}".`);
  }
  const limits = { maxQueries: wholeNumber('max-queries', maxQueries), timeout: wholeNumber('timeout', timeout) };
  return { ...rest, ...limits, command, types, locales, codes };
}

function wholeNumber(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw misuse(`--${option} takes a whole number from 1 to 999999999, not "${text}".`);
}

function readArgs(args: string[]) {
  const config = { args, options: OPTIONS, allowPositionals: true, tokens: true } as const;
  for (const token of parseArgs({ ...config, strict: false }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(OPTIONS, token.name)) continue;
    const known = Object.keys(OPTIONS).map((name) => `--${name}`);
    throw misuse(`There is no option ${token.rawName}.${didYouMean(token.rawName, known)}`);
  }
  try {
    return parseArgs(config);
  } catch (error) {
    throw misuse((error as Error).message);
  }
}
