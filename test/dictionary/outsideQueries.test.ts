import { createCodebook, fromEnum } from 'graphql-codebook';
import { describe, expect, it, vi } from 'vitest';
import { build, gender, memoryLookup, memorySource } from '../support/build.js';

const city = [
  { code: 2, label: 'Springfield', sort: 2 },
  { code: 3, label: 'Springfield', sort: 3, enabled: false },
  { code: 1, label: 'Rome', sort: 1, labels: { zh: '罗马' } },
];
const people = [1, 2].map((code) => ({ code, label: `Ada ${code}` }));
const quiet = (options) => createCodebook({ onEvent: () => {}, ...options });

describe('label', () => {
  it('translates in a locale, and gives undefined for null or an unknown code', async () => {
    const { label } = quiet({ dictionaries: { city } });
    const calls = [
      label('city', 1),
      label('city', '1', { locale: 'zh-CN' }),
      label('city', 3n),
      label('city', 9),
      label('city', null),
    ];
    expect(await Promise.all(calls)).toEqual(['Rome', '罗马', 'Springfield', undefined, undefined]);
    await expect(label('town', 1)).rejects.toMatchObject({ code: 'DICT_NOT_FOUND' });
  });

  it('batches calls made together, per tenant', async () => {
    const source = memorySource(({ tenant }) => ({ gender: { 1: `Male at ${tenant}` } }));
    const user = memoryLookup(people);
    const { label } = quiet({ sources: [source], lookups: { user } });
    const calls = [
      label('user', 1),
      label('user', 2),
      label('gender', 1, { tenant: 'a' }),
      label('gender', 1, { tenant: 0 }),
    ];
    expect(await Promise.all(calls)).toEqual(['Ada 1', 'Ada 2', 'Male at a', 'Male at 0']);
    user.items = [{ code: 1, label: 'Renamed' }];
    expect([await label('user', 1), user.calls]).toEqual(['Renamed', [['1', '2'], ['1']]]);
  });
});

describe('code', () => {
  const { code } = quiet({ dictionaries: { city }, lookups: { user: memoryLookup(people, { search: () => people }) } });

  it('finds the code of a label, translated or not', async () => {
    const zh = { locale: 'zh' };
    const calls = [
      code('city', 'Rome'),
      code('city', '罗马', zh),
      code('city', 'Rome', zh),
      code('city', 'rome'),
      code('user', 'Ada 2'),
    ];
    expect(await Promise.all(calls)).toEqual(['1', '1', '1', undefined, '2']);
  });

  it('names the candidates of an ambiguous label', async () => {
    const { code } = quiet({ dictionaries: { city: city.map((item) => ({ ...item, enabled: true })) } });
    await expect(code('city', 'Springfield')).rejects.toMatchObject({
      code: 'CONFLICT',
      message: 'The label "Springfield" is ambiguous in "city": it fits "2", "3".',
    });
  });
});

it('items gives copies in order, which neither it nor the source can change afterwards', async () => {
  const given = structuredClone(city);
  const { items, label } = quiet({ sources: [{ name: 'db', load: () => [{ type: 'city', items: given }] }] });
  const list = await items('city', { locale: 'zh' });
  expect(list.map((item) => [item.code, item.label, item.enabled])).toEqual([
    ['1', '罗马', true],
    ['2', 'Springfield', true],
    ['3', 'Springfield', false],
  ]);
  list[0].labels.zh = 'changed';
  given[2].labels.zh = 'changed';
  expect(await label('city', 1, { locale: 'zh' })).toBe('罗马');
});

describe('preload and verify', () => {
  const SDL = `type Query { a(x: In): ID @dict(type: "gender") b: ID @dict(type: "gendre") c: ID @dict(type: "user") e: E }
    input In { y: ID @dict(type: "lost") } enum E @dict(type: "described") { A }`;
  const create = () => {
    const source = memorySource({ gender, city }, { list: () => [{ type: 'gender' }, { type: 'city' }] });
    return { source, ...build(SDL, {}, { sources: [source], lookups: { user: memoryLookup([]) } }) };
  };

  it('preload makes one load of all that the schema uses or a source lists', async () => {
    const { codebook, source, run } = create();
    await codebook.preload();
    await run('{ dict(type: "city") { code } aLabel }', { rootValue: { a: 1 } });
    expect(source.calls).toEqual([['city', 'described', 'gender', 'gendre', 'lost']]);
  });

  it('verify names every type that nothing provides, before or after apply', async () => {
    const { codebook, schema, original } = create();
    const advice = 'Add it to dictionaries, lookups or a source.';
    const mistakes = [
      { coordinate: 'Query.b', message: `Nothing provides the type "gendre". ${advice} Did you mean "gender"?` },
      { coordinate: 'In.y', message: `Nothing provides the type "lost". ${advice}` },
    ];
    for (const given of [schema, original]) await expect(codebook.verify(given)).rejects.toMatchObject({ mistakes });
  });

  it('verify resolves once all are provided', async () => {
    const { codebook, schema, source } = create();
    Object.assign(source.data, { gendre: gender, lost: {} });
    await expect(codebook.verify(schema)).resolves.toBeUndefined();
  });

  it('both reject when a source cannot answer', async () => {
    const { codebook, schema, source } = create();
    source.fails = true;
    await expect(codebook.preload()).rejects.toMatchObject({ code: 'DICT_UNAVAILABLE' });
    await expect(codebook.verify(schema)).rejects.toMatchObject({ code: 'DICT_UNAVAILABLE' });
  });
});

it("close stops each source's watcher once", async () => {
  const stop = vi.fn();
  const codebook = quiet({ sources: [memorySource({}, { watch: () => stop })] });
  await codebook.close();
  await codebook.close();
  expect(stop).toHaveBeenCalledOnce();
});

it('fromEnum reads numeric and string enums, and refuses a label for no member', () => {
  enum Mixed {
    Off = 0,
    Minus = -1,
    Text = 'text',
  }
  expect(fromEnum(Mixed, { Off: 'Stopped', text: 'Words' })).toEqual([
    { code: 0, label: 'Stopped' },
    { code: -1, label: 'Minus' },
    { code: 'text', label: 'Words' },
  ]);
  expect(() => fromEnum(Mixed, { Of: 'Stopped' })).toThrow('Did you mean "Off"?');
});
