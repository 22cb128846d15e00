import { createCodebook } from 'graphql-codebook';
import { expect, it } from 'vitest';
import { memorySource, tick } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { TestStore } from './TestStore.js';

const { pass } = fakeClock();

// A type's tokens are written after its first load, and so may overwrite those of an invalidation.
it.each([
  ['neither', [0, 0]],
  ['the first', [60, 0]],
  ['the second', [0, 60]],
])("keeps an edit made at any moment of a type's first load, when %s write of invalidate is slow", async (_, lags) => {
  for (let editAt = 0; editAt <= 150; editAt += 5) {
    const store = new TestStore();
    const source = memorySource({ sex: { 1: 'old' } });
    const start = (lag = undefined) => createCodebook({ sources: [source], cache: { store: store.connect({ lag }) } });
    const writes = [...lags];
    const [loader, editor] = [start(() => tick(10)), start((way) => way === 'set out' && tick(writes.shift()))];

    loader.label('sex', 1);
    await pass(editAt);
    source.data.sex[1] = 'new';
    editor.invalidate('sex');
    await pass(1100);
    const labels = Promise.all([loader.label('sex', 1), start().label('sex', 1)]);
    await pass(200);
    expect([editAt, ...(await labels)]).toEqual([editAt, 'new', 'new']);
  }
});
