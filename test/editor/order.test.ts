import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ItemTree } from '../../editor/state/ItemTree.js';
import { moveTo } from '../../editor/state/order.js';

/** By `sort`, then by age, as the server lists them. */
function treeOf(oldestFirst) {
  const items = oldestFirst.toSorted((a, b) => (a.sort ?? 1e12) - (b.sort ?? 1e12));
  return new ItemTree(new Map(items.map((item) => [item.code, item])));
}

const itemsOf = (sorts, parent = null) => sorts.map((sort, age) => ({ code: `${parent}${age}`, sort, parent }));

it('puts an item at any place, whatever ties, gaps and blanks the sorts have', () => {
  const sorts = fc.array(fc.option(fc.integer({ min: -2, max: 6 }), { freq: 3 }), { minLength: 1, maxLength: 7 });
  const property = fc.property(sorts, sorts, fc.nat(), fc.nat(), (rootSorts, childSorts, which, where) => {
    const items = [...itemsOf(rootSorts), ...itemsOf(childSorts, 'null0')];
    const tree = treeOf(items);
    const item = items[which % items.length];
    const others = tree.childrenOf(undefined).filter((each) => each !== item);
    const index = where % (others.length + 1);
    const changed = new Map(moveTo(tree, item, { parent: undefined, index }).map(({ code, after }) => [code, after]));
    const roots = treeOf(items.map((each) => changed.get(each.code) ?? each)).childrenOf(undefined);
    expect(roots.map(({ code }) => code)).toEqual(others.toSpliced(index, 0, item).map(({ code }) => code));
  });
  fc.assert(property, { seed: 25, numRuns: 500 });
});

it.each([
  ['numbered', (index) => index * 10],
  ['unnumbered', () => null],
])('changes just two of 1,000 %s items to swap the first two', (_, sortOf) => {
  const items = itemsOf(Array.from({ length: 1000 }, (_, index) => sortOf(index)));
  expect(moveTo(treeOf(items), items[0], { parent: undefined, index: 1 })).toHaveLength(2);
});
