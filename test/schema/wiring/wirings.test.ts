import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createSchool, IN_A_COPY, IN_PLACE, PHONE, RESOLVERS, RIGHT, WAYS } from './school.js';

describe.each(Object.keys(RESOLVERS))('%s', (kind) => {
  it.each(Object.keys(WAYS))('is protected when %s came before apply', async (way) => {
    const { codebook, original, rewire, observe } = createSchool();
    expect(await observe(codebook.apply(rewire(original, way, kind)))).toEqual(RIGHT);
  });

  it.each(Object.keys(IN_PLACE))('is protected with no further call when %s after apply', async (way) => {
    const { codebook, original, rewire, observe, seen, events } = createSchool();
    const schema = rewire(codebook.apply(original), way, kind);
    expect(await observe(schema)).toEqual(RIGHT);
    expect(seen).not.toContain(PHONE);
    await codebook.verify(schema);
    expect(events.filter((event) => event.kind === 'warning')).toEqual([]);
    expect(codebook.apply(schema)).toBe(schema);
  });

  it.each(Object.keys(IN_A_COPY))('is named by verify after %s, until apply protects it again', async (way) => {
    const { codebook, original, rewire, observe, seen, events } = createSchool();
    const named = async (schema) => {
      await codebook.verify(schema);
      return events
        .splice(0)
        .flatMap(({ coordinate }) => coordinate ?? [])
        .sort();
    };
    const copy = rewire(codebook.apply(original), way, kind);
    expect(await named(copy)).toEqual(['Mutation.save', 'User.phone', 'User.secret']);
    const schema = codebook.apply(copy);
    expect(await named(schema)).toEqual([]);
    expect(await observe(schema)).toEqual(RIGHT);
    expect(seen).not.toContain(PHONE);
  });
});

describe('a stand-in that calls a later resolver, as Nest 14 connects a Mercurius loader', () => {
  it.each([
    ['a wrapper', 'a replacement'],
    ['a wrapper that waits, and copies args and info', 'an async replacement'],
    ['a wrapper that asks twice', 'an async replacement'],
  ])('has each step done once, under %s and before %s', async (middleware, loader) => {
    const { codebook, original, rewire, observe } = createSchool();
    const fieldsOf = (schema) => [
      schema.getMutationType().getFields().save,
      ...['phone', 'secret', 'gender'].map((name) => schema.getType('User').getFields()[name]),
    ];
    const loaders = new Map();
    for (const field of fieldsOf(original)) field.resolve = (...args) => loaders.get(field.name)(...args);

    const schema = codebook.apply(rewire(original, 'mapSchema', middleware));
    const applied = fieldsOf(schema).map(({ resolve }) => resolve);
    for (const [at, field] of fieldsOf(rewire(schema, 'assigned in place', loader)).entries()) {
      loaders.set(field.name, field.resolve);
      field.resolve = applied[at];
    }
    expect(await observe(schema)).toEqual(RIGHT);
  });
});

it('lets the plain value into no response, event or stored argument, however such steps are stacked', async () => {
  const step = fc.option(fc.tuple(fc.constantFrom(...Object.keys(WAYS)), fc.constantFrom(...Object.keys(RESOLVERS))), {
    freq: 3,
  });
  const property = fc.asyncProperty(fc.array(step, { minLength: 2, maxLength: 6 }), async (steps) => {
    const { codebook, original, rewire, observe, events, stored } = createSchool();
    const wired = steps.reduce((schema, way) => (way ? rewire(schema, ...way) : codebook.apply(schema)), original);
    expect(await observe(codebook.apply(wired))).toEqual(RIGHT);
    expect(JSON.stringify([events, stored])).not.toContain(PHONE);
  });
  await fc.assert(property, { seed: 20261221, numRuns: 60 });
});
