// @vitest-environment happy-dom
// biome-ignore-all lint/correctness/useHookAtTopLevel: a rule for React, and these are Vue composables
import { mount } from '@vue/test-utils';
import { DictSelect, DictTag, dictPlugin, useDict, useDictSearch } from 'graphql-codebook/vue';
import { describe, expect, it, vi } from 'vitest';
import { createApp, createSSRApp, h, reactive } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { labels, settle, testServer } from '../testServer.js';

const mountWith = (client, component, props) =>
  mount(component, { props, global: { plugins: [[dictPlugin, client]] } });
const shows = (wrapper, text) => vi.waitFor(() => expect(wrapper.text()).toBe(text));

describe('useDict', () => {
  const Page = {
    setup() {
      const { gender, status, nope } = useDict('gender', 'status', 'nope');
      return () =>
        h('p', gender.loading ? 'loading' : `${labels(gender.items)} ${status.label('old')} ${nope.error?.code}`);
    },
  };

  it('renders before the answer, then follows edits and the locale', async () => {
    const { client, requests, define } = testServer();
    const page = mountWith(client, Page);
    expect(page.text()).toBe('loading');
    await shows(page, 'Female,Male Auditing DICT_NOT_FOUND');
    await settle();
    expect(requests).toEqual([{ types: ['gender', 'status', 'nope'] }]);
    await define('status', [{ code: 'old', label: 'Listening' }]);
    await client.setLocale('zh');
    await shows(page, '女,男 Listening DICT_NOT_FOUND');
  });

  it('refetches a dictionary that has grown old when its component renders again', async () => {
    const { client, define } = testServer({ maxAge: 0 });
    const tag = mountWith(client, DictTag, { type: 'gender', value: 0 });
    await shows(tag, 'Female');
    await settle();
    await define('gender', [{ code: 1, label: 'Man' }]);
    await tag.setProps({ value: 1 });
    await shows(tag, 'Man');
  });

  it('renders on a server what was loaded, and fetches nothing else', async () => {
    const { client, requests } = testServer();
    await client.load('gender');
    const app = createSSRApp(() => [
      h(DictSelect, { type: 'gender', modelValue: 1 }),
      h(DictSelect, { type: 'teacher', modelValue: 1, remote: true }),
      h(DictTag, { type: 'status', value: 'on' }),
    ]);
    expect(await renderToString(app.use(dictPlugin, client))).toContain('>Male<');
    await settle();
    expect(requests).toHaveLength(1);
  });

  it('names the remedy when there is no client', () => {
    expect(() => createApp({}).runWithContext(() => useDict('gender'))).toThrow('app.use(dictPlugin, client)');
    expect(() => createApp({}).use(dictPlugin, { url: '/' })).toThrow('createDictClient');
  });
});

describe('DictTag', () => {
  it.each([
    [{ type: 'gender', value: 0 }, ['Female']],
    [{ type: 'gender', value: [1, 0] }, ['Male', 'Female']],
    [{ type: 'status', value: 'on, old,gone', separator: ',' }, ['Enrolled', 'Auditing', 'gone']],
    [{ type: 'gender', value: null }, []],
    [{ type: 'gender', value: '' }, []],
    [{ item: [{ label: '<b>Bold</b>' }, null] }, ['<b>Bold</b>']],
    [{ item: null }, []],
    [{ type: 'gender', value: [1, 7], placeholder: '?' }, ['Male', '?']],
    [{ type: 'gender', value: 7, placeholder: '' }, []],
    [{ type: 'gender', value: null, placeholder: '?' }, []],
    [{ item: null, placeholder: '?' }, ['?']],
  ])('shows %j as %j', async (props, expected) => {
    const { client } = testServer();
    await Promise.all(['gender', 'status'].map(client.load));
    const tags = mountWith(client, DictTag, props).findAll('.dict-tag');
    expect(tags.map((tag) => tag.text())).toEqual(expected);
  });

  it.each([
    ['success', 'var(--dict-success'],
    ['#ff0000', '#ff0000'],
    ['rgb(1 2 3 / 50%)', 'rgb(1 2 3 / 50%)'],
    ['red);position:fixed;(', 'var(--dict-default'],
  ])('paints the colour %s with %s', async (color, painted) => {
    const app = createSSRApp(DictTag, { item: { label: 'A', color } }).use(dictPlugin, testServer().client);
    const html = await renderToString(app);
    expect(html).toContain(`background:color-mix(in srgb, ${painted}`);
    expect(html).not.toContain('position');
  });
});

it('shows the code and not the placeholder when the dictionary failed', async () => {
  const { client, failNext } = testServer();
  failNext();
  await shows(mountWith(client, DictTag, { type: 'gender', value: 1, placeholder: 'Unknown' }), '1');
});

describe("the plugin's label function", () => {
  const Page = {
    render: ({ $label }) => `${$label('gender', 1)}|${$label('status', 'on;x', { separator: ';', placeholder: '?' })}`,
  };

  it('loads, follows changes, and stops listening with its application', async () => {
    const { client, requests } = testServer({ watch: 5 });
    const app = createApp(Page).use(dictPlugin, client, { label: '$label' });
    const element = document.createElement('div');
    app.mount(element);
    await vi.waitFor(() => expect(element.textContent).toBe('Male|Enrolled, ?'));
    await client.setLocale('zh');
    await vi.waitFor(() => expect(element.textContent).toBe('男|Enrolled, ?'));
    app.unmount();
    await settle();
    requests.length = 0;
    await settle();
    expect(requests).toEqual([]);
  });

  it('neither fetches nor watches on a server', async () => {
    const { client, requests } = testServer({ watch: 1 });
    await client.load('gender');
    const app = createSSRApp(() => [h(Page), h(DictSelect, { type: 'gender' })]);
    expect(await renderToString(app.use(dictPlugin, client, { label: '$label' }))).toContain('Male|…');
    await settle();
    expect(requests).toHaveLength(1);
  });

  it('takes no name unasked', () => {
    expect(createApp({}).use(dictPlugin, testServer().client).config.globalProperties).toEqual({});
    expect(() => createApp({}).use(dictPlugin, testServer().client, { label: true })).toThrow('$label');
  });
});

it('useDictSearch follows its value, filters and type', async () => {
  const form = reactive({ type: 'teacher', id: 44, filters: { subject: 'art' } });
  let found: ReturnType<typeof useDictSearch>;
  const page = mountWith(testServer().client, {
    setup() {
      found = useDictSearch(
        () => form.type,
        () => ({ value: form.id, filters: form.filters, pageSize: 2, numeric: true }),
      );
      return () => JSON.stringify(found.options.map(({ value }) => value));
    },
  });
  await shows(page, '[44]');
  found.search();
  await shows(page, '[44,2,4]');
  form.filters.subject = 'math';
  await shows(page, '[44,1,3]');
  form.id = 11;
  await shows(page, '[11,1,3]');
  form.type = 'region';
  expect(found.label(11)).toBeUndefined();
  await vi.waitFor(() => expect(found.label(11)).toBe('Beijing'));
});
