// Prints a Markdown table. An argument keeps the cases whose name contains it; SECONDS_PER_CASE trades time for noise.
import assert from 'node:assert/strict';
import { cpus } from 'node:os';
import { applyCase } from './applyCase.js';
import type { Case } from './Case.js';
import { dictionaryHeap } from './dictionaryHeap.js';
import { encryptedCase } from './encryptedCase.js';
import { gatewayCase } from './gatewayCase.js';
import { interleave } from './interleave.js';
import { labelCases } from './labelCases.js';
import { maskCases } from './maskCases.js';

const SECONDS = Number(process.env.SECONDS_PER_CASE ?? 10);

const isWanted = (name: string): boolean => name.toLowerCase().includes(process.argv[2]?.toLowerCase() ?? '');
const print = (...cells: (string | undefined)[]): void => console.log(`| ${cells.join(' | ')} |`);

async function measure({ name, resultsDiffer, prepare }: Case): Promise<void> {
  const { baseline, library, control, floor, dataLoader } = prepare();
  const contenders = [baseline, library, control, floor, dataLoader].filter((contender) => contender !== undefined);
  const check = async (): Promise<void> => {
    const expected = await baseline.run();
    assert.doesNotMatch(String(expected), /"errors"/);
    for (const { before, run } of resultsDiffer ? [] : contenders) {
      await before?.();
      assert.ok((await run()) === expected, `${name}: a response differs from the baseline's.`);
    }
  };
  await check();
  const results = await interleave(contenders, SECONDS);
  await check();
  const ratios = [control, floor, dataLoader, library].map(
    (each) => each && results[contenders.indexOf(each)]?.ratio.toFixed(2),
  );
  print(name, results[0]?.ms.toPrecision(3), ...ratios);
}

console.log(`Node.js ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}\n`);
print('Case', 'Baseline, ms', 'Control', 'Floor', 'DataLoader per field', 'This library');
print(...Array(6).fill('---'));

// First, since what other cases leave behind is freed at any time.
const HEAP = 'Heap of a 100,000-item dictionary, MB';
if (isWanted(HEAP)) print(HEAP, '', '', '', '', (await dictionaryHeap()).toFixed(1));
for (const each of [...labelCases, gatewayCase, ...maskCases, encryptedCase, applyCase]) {
  if (isWanted(each.name)) await measure(each);
}
