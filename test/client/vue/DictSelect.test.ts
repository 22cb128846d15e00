// @vitest-environment happy-dom
import { mount } from '@vue/test-utils';
import { DictSelect, dictPlugin } from 'graphql-codebook/vue';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { settle, testServer } from '../testServer.js';

function select(props, server = testServer()) {
  const wrapper = mount(DictSelect, {
    props: { debounce: 0, ...props, 'onUpdate:modelValue': (modelValue) => wrapper.setProps({ modelValue }) },
    global: { plugins: [[dictPlugin, server.client]] },
    attachTo: document.body,
  });
  onTestFinished(() => wrapper.unmount());
  const input = wrapper.get('input');
  const texts = (selector) => wrapper.findAll(selector).map((element) => element.text());
  const option = (label) => wrapper.findAll('[role=option]').find((element) => element.text() === label);
  const open = () => input.attributes('aria-expanded') === 'true' || wrapper.trigger('mousedown');
  return {
    ...server,
    wrapper,
    input,
    open,
    model: () => wrapper.props('modelValue'),
    shows: (...labels) => vi.waitFor(() => expect(texts('.dict-select-value')).toEqual(labels)),
    offers: (...labels) => vi.waitFor(() => expect(texts('[role=option]')).toEqual(labels)),
    async choose(label) {
      await open();
      await (await vi.waitUntil(() => option(label))).trigger('click');
    },
    async press(...keys) {
      for (const key of keys) await input.trigger('keydown', { key });
    },
  };
}

const teachers = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => `Teacher ${from + i}`);

describe('a dictionary', () => {
  it('shows a disabled value but does not offer it', async () => {
    const { shows, open, offers, choose, model } = select({ type: 'status', modelValue: 'old' });
    await shows('Auditing');
    await open();
    await offers('Enrolled', 'Left');
    await choose('Left');
    expect(model()).toBe('off');
  });

  it('keeps a numeric model numeric, even after "all" emptied it', async () => {
    const { choose, model } = select({ type: 'gender', modelValue: 1, all: true });
    await choose('All');
    expect(model()).toBeNull();
    await choose('Female');
    expect(model()).toBe(0);
  });

  it.each([
    [{ numeric: true }, '7', 7],
    [{ numeric: true }, '07', '07'],
    [{ modelValue: 1 }, '9007199254740993', '9007199254740993'],
    [{ modelValue: 1n }, '9007199254740993', 9007199254740993n],
    [{ modelValue: true }, 'false', false],
    [{ modelValue: '' }, '7', '7'],
    [{ modelValue: 'a' }, '', ''],
    [{ modelValue: [1], multiple: true }, '7', [1, 7]],
    [{ modelValue: '1,3', multiple: true, separator: ',' }, '7', '1,3,7'],
  ])('with %o turns the code %j into %o', async (props, code, expected) => {
    const server = testServer({ dictionaries: { one: [{ code, label: 'It' }] } });
    const { choose, model, wrapper } = select({ type: 'one', ...props }, server);
    await choose('It');
    expect(model()).toEqual(expected);
    expect(wrapper.findAll('.dict-select-value').at(-1).text()).toBe('It');
  });

  it('adds and removes several', async () => {
    const { choose, press, model, wrapper } = select({ type: 'status', multiple: true, modelValue: ['old'] });
    await choose('Left');
    await choose('Enrolled');
    expect(model()).toEqual(['old', 'off', 'on']);
    await wrapper.get('[aria-label="Remove Auditing"]').trigger('click');
    await press('Backspace');
    expect(model()).toEqual(['off']);
  });

  it('offers a subset, the roots, or the children of a code', async () => {
    const { wrapper, open, offers } = select({ type: 'region', codes: [31, 1101] });
    await open();
    await offers('Haidian', 'Shanghai');
    await wrapper.setProps({ codes: undefined, rootsOnly: true });
    await offers('Beijing', 'Shanghai');
    await wrapper.setProps({ rootsOnly: false, parent: 11 });
    await offers('Haidian');
  });

  it('works by keyboard', async () => {
    const { press, offers, input, model } = select({ type: 'region', 'aria-label': 'Region' });
    await press('ArrowDown');
    await offers('Beijing', 'Haidian', 'Shanghai');
    await press('End', 'ArrowDown', 'ArrowUp');
    expect(document.getElementById(input.attributes('aria-activedescendant')).textContent).toBe('Haidian');
    await press('Enter');
    expect(model()).toBe('1101');
    await input.setValue('SHANG');
    await press('Escape');
    expect(input.attributes()).toMatchObject({ 'aria-expanded': 'false', 'aria-label': 'Region' });
    expect(model()).toBe('1101');
    await input.setValue('SHANG');
    await press('Enter');
    expect(model()).toBe('31');
    await press('Delete');
    expect(model()).toBeNull();
  });

  it('leaves the keys and the unfinished text of an input method alone', async () => {
    const { input, offers, model } = select({ type: 'gender', all: true }, testServer({ locale: 'zh-CN' }));
    input.element.value = 'nan';
    await input.trigger('input', { isComposing: true });
    await offers('全部', '女', '男');
    await input.trigger('keydown', { key: 'Enter', isComposing: true });
    expect(model()).toBeUndefined();
    input.element.value = '男';
    await input.trigger('compositionend');
    await offers('男');
  });

  it('does nothing while disabled', async () => {
    const { wrapper, open, shows } = select({ type: 'gender', modelValue: 1, disabled: true });
    await shows('Male');
    await open();
    expect(wrapper.findAll('ul, button')).toEqual([]);
  });
});

it.each([
  ['gender', false, 'Male'],
  ['teacher', true, 'Teacher 1'],
])('offers to try again when %s fails to load', async (type, remote, label) => {
  const server = testServer();
  server.failNext();
  const { choose, model } = select({ type, remote }, server);
  await choose('Could not load. Try again');
  await choose(label);
  expect(model()).toBe('1');
});

describe('a lookup', () => {
  it('pages, and labels a value that is not on the first page', async () => {
    const { shows, open, offers, choose, model } = select({ type: 'teacher', remote: true, modelValue: 44 });
    await shows('Teacher 44');
    await open();
    await offers(...teachers(1, 20), 'Show more');
    await choose('Show more');
    await offers(...teachers(1, 40), 'Show more');
    await choose('Show more');
    await offers(...teachers(1, 45));
    await choose('Teacher 41');
    expect(model()).toBe(41);
    await shows('Teacher 41');
  });

  it('turns to remote search by itself when it is too long to load whole', async () => {
    const { shows, open, offers } = select({ type: 'teacher', modelValue: 10_001 }, testServer({}, 10_001));
    await shows('Teacher 10001');
    await open();
    await offers(...teachers(1, 20), 'Show more');
  });

  it('searches once typing pauses', async () => {
    const { input, offers, requests } = select({ type: 'teacher', remote: true, debounce: 50 });
    for (const text of ['T', 'Teacher 4', 'Teacher 44']) await input.setValue(text);
    await offers('Teacher 44');
    expect(requests.map(({ search }) => search)).toEqual(['Teacher 44']);
  });

  it('never shows a late answer for an earlier search', async () => {
    const { input, offers, holdNext } = select({ type: 'teacher', remote: true });
    const slow = holdNext();
    await input.setValue('4');
    await slow.reached;
    await input.setValue('44');
    await offers('Teacher 44');
    await slow.release();
    await offers('Teacher 44');
  });

  it('translates its value again for a new locale, and shows an unknown one as its code', async () => {
    const { shows, client, requests } = select({ type: 'teacher', remote: true, multiple: true, modelValue: [44, 99] });
    await shows('Teacher 44', '99');
    await client.setLocale('zh');
    await shows('老师 44', '99');
    await settle();
    expect(requests).toHaveLength(2);
  });

  it('offers a subset', async () => {
    const { open, offers, input } = select({ type: 'teacher', remote: true, codes: [3, 44] });
    await open();
    await offers('Teacher 3', 'Teacher 44');
    await input.setValue('3');
    await offers('Teacher 3');
  });
});

describe('as a form control', () => {
  it.each([
    [{ modelValue: 1 }, ['1']],
    [{ modelValue: null }, ['']],
    [{ modelValue: [1, 0], multiple: true }, ['1', '0']],
    [{ modelValue: [], multiple: true }, []],
    [{ modelValue: '1,0', multiple: true, separator: ',' }, ['1,0']],
  ])('with %j submits %j', (props, expected) => {
    const { wrapper } = select({ type: 'gender', name: 'gender', ...props });
    expect(wrapper.findAll('[name=gender]').map(({ element }) => element.value)).toEqual(expected);
  });

  it('tells of a choice with its item, and not of search text or of the same choice again', async () => {
    const onChange = vi.fn();
    const { input, choose, press } = select({ type: 'teacher', remote: true, onChange });
    await input.setValue('4');
    await input.trigger('change');
    await choose('Teacher 44');
    await input.setValue('44');
    await choose('Teacher 44');
    await press('Backspace');
    expect(onChange.mock.calls).toMatchObject([[{ code: '44', label: 'Teacher 44' }], [null]]);
  });

  it('tells of all its items when it holds several', async () => {
    const onChange = vi.fn();
    await select({ type: 'status', multiple: true, modelValue: ['old'], onChange }).choose('Left');
    expect(onChange.mock.calls).toMatchObject([[[{ code: 'old' }, { code: 'off' }]]]);
  });
});

it('searches its own items without regard to accents, best first', async () => {
  const country = { GQ: 'Equatorial Guinea', GW: 'Guinea-Bissau', GN: 'Guinéa', FR: 'France' };
  const { input, offers } = select({ type: 'country' }, testServer({ dictionaries: { country } }));
  await input.setValue('guinea');
  await offers('Guinéa', 'Guinea-Bissau', 'Equatorial Guinea');
});

it('follows its filters', async () => {
  const { wrapper, input, offers } = select({ type: 'teacher', filters: { subject: 'art' } });
  await input.setValue('r 4');
  await offers('Teacher 4', 'Teacher 40', 'Teacher 42', 'Teacher 44');
  await wrapper.setProps({ filters: { subject: 'math' } });
  await offers('Teacher 41', 'Teacher 43', 'Teacher 45');
});

it('labels 30 remote selects of two types with one request', async () => {
  const server = testServer();
  const selects = teachers(1, 29).map((_, i) => select({ type: 'teacher', remote: true, modelValue: i + 1 }, server));
  await select({ type: 'region', remote: true, modelValue: 11 }, server).shows('Beijing');
  for (const [i, { shows }] of selects.entries()) await shows(`Teacher ${i + 1}`);
  expect(server.requests).toHaveLength(1);
});

describe('a model that does not hold the code', () => {
  it('may be a boolean for the codes 1 and 0', async () => {
    const { shows, choose, model } = select({ type: 'gender', modelValue: true });
    await shows('Male');
    await choose('Female');
    expect(model()).toBe(false);

    const empty = select({ type: 'gender', modelValue: null, boolean: true });
    await empty.choose('Male');
    expect(empty.model()).toBe(true);
  });

  it("may hold an enum's names, which a form submits too", async () => {
    const style = [
      { code: 1, label: 'Pale ale', enumValue: 'IPA' },
      { code: 2, label: 'Stout', enumValue: 'STOUT' },
    ];
    const props = { type: 'style', modelValue: ['IPA'], multiple: true, enum: true, name: 'style' };
    const { shows, choose, model, wrapper } = select(props, testServer({ dictionaries: { style } }));
    await shows('Pale ale');
    await choose('Stout');
    expect(model()).toEqual(['IPA', 'STOUT']);
    expect(wrapper.findAll('[type=hidden]').map(({ element }) => element.value)).toEqual(['IPA', 'STOUT']);
  });
});

describe.each([false, true])('by label, in a static dictionary: %s', (isStatic) => {
  const country = ['Österreich', 'Ägypten', 'Deutschland'].map((label, code) => ({ code, label }));

  it.each([{}, { remote: true }, { remote: true, codes: [0, 1, 2] }])('follows the locale with %j', async (props) => {
    const server = testServer({ locale: 'de', dictionaries: isStatic ? { country } : {} });
    await server.define('country', country);
    const { open, offers, client } = select({ type: 'country', byLabel: true, ...props }, server);
    await open();
    await offers('Ägypten', 'Deutschland', 'Österreich');
    await client.setLocale('sv');
    await offers('Deutschland', 'Ägypten', 'Österreich');
  });
});
