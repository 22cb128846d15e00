import { describe, expect, it } from 'vitest';
import { memorySource } from '../support/build.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const sourceWith = (keywords) => memorySource({ sex: [{ code: 1, label: '男', keywords }] });

describe("an item's keywords", () => {
  it('reach a second instance through the store', async () => {
    const store = new TestStore();
    const source = sourceWith(['nan', 'male']);
    for (const _ of [1, 2]) {
      const { codebook } = startInstance({ sources: [source], cache: { store: store.connect() } });
      expect(await codebook.items('sex')).toMatchObject([{ keywords: ['nan', 'male'] }]);
    }
    expect(source.calls).toHaveLength(1);
  });

  it.each([
    ['nan', ['nan']],
    [['nan', null, ''], ['nan']],
    [[], undefined],
    [null, undefined],
  ])('given as %j are %j', async (given, kept) => {
    const [item] = await startInstance({ sources: [sourceWith(given)] }).codebook.items('sex');
    expect(item.keywords).toEqual(kept);
  });

  it.each([[7], [[{ text: 'nan' }]]])('given as %j are refused, with the cause', async (given) => {
    const { codebook } = startInstance({ sources: [sourceWith(given)] });
    await expect(codebook.items('sex')).rejects.toThrow('its keywords are not a list of strings');
  });
});
