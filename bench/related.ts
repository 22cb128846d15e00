// What the search for related places adds to `apply`. Usage: npm run bench:related -- <SDL file> <Type.field>...
import { readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { median } from './median.js';

const ROUNDS = 9;

const [path = '', ...fields] = process.argv.slice(2);
const schema = buildSchema(readFileSync(path, 'utf8'), { assumeValidSDL: true });
const rules = Object.fromEntries(fields.map((field) => [field, { mask: {} }]));

function timeApply(protectRelated: boolean | undefined): number {
  const codebook = createCodebook({ rules, protectRelated, onEvent() {} });
  globalThis.gc?.();
  const start = process.cpuUsage();
  codebook.apply(schema);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const settings = [false, undefined, true];
const rounds = Array.from({ length: ROUNDS }, () => settings.map(timeApply));
const medians = settings.map((_, at) => median(rounds.map((round) => round[at] ?? 0)));
for (const [at, ms] of medians.entries())
  console.log(
    `protectRelated: ${settings[at]}: ${ms.toFixed(0)} ms of CPU, ${(ms / (medians[0] ?? 0)).toFixed(2)} times`,
  );
