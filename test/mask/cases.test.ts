import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { buildRows } from '../support/build.js';

const { cases } = JSON.parse(readFileSync(new URL('fixtures/cases.json', import.meta.url), 'utf8'));

it.each(cases)(
  '$func masks $input as $output, in a query and outside one',
  async ({ func, options, input, output }) => {
    const args = Object.entries(options ?? {}).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
    const { run, codebook } = buildRows(`value: String @mask(func: ${func} ${args.join(' ')})`, [{ value: input }]);
    expect(await run('{ rows { value } }')).toEqual({ data: { rows: [{ value: output }] } });
    expect(codebook.mask(func, input, options)).toBe(output);
  },
);
