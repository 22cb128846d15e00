// Prints a Markdown table. An argument keeps the cases whose name contains it; SECONDS_PER_CASE trades time for noise.
import assert from 'node:assert/strict';
import { cpus } from 'node:os';
import { applyCase } from './applyCase.js';
import type { Case } from './Case.js';
import { dictionaryHeap } from './dictionaryHeap.js';
import { interleave } from './interleave.js';
import { labelCases } from './labelCases.js';
import { maskCases } from './maskCases.js';

const SECONDS = Number(process.env.SECONDS_PER_CASE ?? 8);
const HEAP_TARGET = 50;

const isWanted = (name: string): boolean => name.toLowerCase().includes(process.argv[2]?.toLowerCase() ?? '');
const verdict = (value: number, target?: number): string =>
  target ? `${target}${value > target ? ', missed' : ''}` : '';
const print = (...cells: (string | undefined)[]): void => console.log(`| ${cells.join(' | ')} |`);

async function measure({ name, target, resultsDiffer, prepare }: Case): Promise<void> {
  const { floor, library, dataLoader, bare } = prepare();
  const contenders = [floor, library, dataLoader, bare].filter((contender) => contender !== undefined);
  const check = async (): Promise<void> => {
    const expected = await floor.run();
    assert.doesNotMatch(String(expected), /"errors"/);
    for (const { before, run } of resultsDiffer ? [] : contenders) {
      await before?.();
      assert.ok((await run()) === expected, `${name}: a response differs from the floor's.`);
    }
  };
  await check();
  const results = await interleave(contenders, SECONDS);
  await check();
  const [base, ours] = results;
  assert.ok(base && ours);
  const ratios = [dataLoader, bare, library].map((each) => each && results[contenders.indexOf(each)]?.ratio.toFixed(2));
  print(name, base.ms.toPrecision(3), ...ratios, verdict(ours.ratio, target));
}

console.log(`Node.js ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}\n`);
print('Case', 'Floor, ms', 'DataLoader per field', 'Bare resolver', 'This library', 'Target');
print(...Array(6).fill('---'));

// First, since what other cases leave behind is freed at any time.
const HEAP = 'Heap of a 100,000-item dictionary, MB';
if (isWanted(HEAP)) {
  const megabytes = await dictionaryHeap();
  print(HEAP, '', '', '', megabytes.toFixed(1), verdict(megabytes, HEAP_TARGET));
}
for (const each of [...labelCases, ...maskCases, applyCase]) if (isWanted(each.name)) await measure(each);
