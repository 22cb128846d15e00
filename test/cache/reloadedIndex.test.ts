import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { IndexedDictionary } from '../../src/dictionary/IndexedDictionary.js';
import { readItems } from '../../src/dictionary/readItem.js';
import { runAtOnce } from '../../src/shared/runInSlices.js';
import { memorySource } from '../support/build.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const code = fc.constantFrom('a', 'b', 'c');
const item = fc.record(
  {
    code,
    label: fc.constantFrom('x', 'y'),
    parent: code,
    enabled: fc.boolean(),
    keywords: fc.array(code, { maxLength: 2 }),
    attrs: fc.constantFrom({ a: [] }, { a: {} }, { a: null }, { a: 1, b: 1 }, { b: 1, a: 1 }),
  },
  { requiredKeys: ['code', 'label'] },
);
const items = fc.array(item, { maxLength: 4 });
const contentOf = (dictionary) => JSON.stringify([[...dictionary.byCode.values()], dictionary.duplicateFlaws()]);

describe('a reloaded dictionary', () => {
  it('equals one built afresh, and is the same index exactly when nothing changed', () => {
    const edits = items.chain((before) =>
      fc.tuple(
        fc.constant(before),
        fc.oneof(
          fc.constant(before),
          fc.shuffledSubarray(before),
          item.map((last) => [...before.slice(0, -1), last]),
        ),
      ),
    );
    const property = fc.property(edits, ([before, after]) => {
      const previous = new IndexedDictionary('t', undefined, readItems(before));
      const reused = readItems(after).map((each) => previous.reuse(each));
      const reloaded = runAtOnce(IndexedDictionary.build('t', undefined, reused, previous));
      const afresh = new IndexedDictionary('t', undefined, readItems(after));
      expect(contentOf(reloaded)).toBe(contentOf(afresh));
      expect(reloaded === previous).toBe(contentOf(previous) === contentOf(afresh));
      const text = JSON.stringify([undefined, afresh.items]);
      expect(reloaded.version).toBe(createHash('sha256').update(text).digest('hex').slice(0, 16));
    });
    fc.assert(property, { numRuns: 500, seed: 1 });
  });

  it('is whole when it takes many slices to read, merge and share', async () => {
    const labels = (label) => Array.from({ length: 20_000 }, (_, code) => ({ code, label: `${label} ${code}` }));
    const store = new TestStore();
    const source = memorySource({ sex: labels('old') });
    const start = () =>
      startInstance({
        dictionaries: { sex: { other: 'Other' } },
        sources: [source],
        cache: { store: store.connect(), storeTimeout: 20_000 },
      }).codebook;
    const codebook = start();
    expect(await codebook.label('sex', 19_999)).toBe('old 19999');
    source.data.sex = labels('new');
    await codebook.invalidate('sex');
    for (const reader of [codebook, start()]) {
      const asked = [0, 19_999, 'other'].map((code) => reader.label('sex', code));
      expect(await Promise.all(asked)).toEqual(['new 0', 'new 19999', 'Other']);
    }
    expect(source.calls).toHaveLength(2);
  });
});
