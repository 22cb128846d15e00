import type { Problems } from './findProblems.js';

const count = (n: number, one: string, many = `${one}s`): string => `${n} ${n === 1 ? one : many}`;

export function printProblems({ errors, warnings, dictionaries }: Problems): string {
  const totals = `${count(errors.length, 'error')}, ${count(warnings.length, 'warning')}`;
  return [
    ...errors.map((message) => `error    ${message}\n`),
    ...warnings.map((message) => `warning  ${message}\n`),
    `Checked the schema and ${count(dictionaries, 'dictionary', 'dictionaries')}: ${totals}.\n`,
  ].join('');
}
