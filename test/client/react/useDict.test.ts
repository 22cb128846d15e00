// @vitest-environment happy-dom
import { DictProvider, DictTag, useDict, useDictSearch } from 'graphql-codebook/react';
import { createElement as h, lazy, StrictMode, Suspense, useEffect } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { expect, it, onTestFinished, vi } from 'vitest';
import { settle, testServer } from '../testServer.js';

function Label({ type, code }) {
  const dict = useDict(type)[type];
  return `[${dict.loading ? 'loading' : (dict.error?.code ?? dict.label(code))}]`;
}

function Teacher({ value, subject, open }) {
  const { options, search } = useDictSearch('teacher', { value, filters: { subject }, pageSize: 2 });
  useEffect(() => {
    if (open) search();
  }, [open, search]);
  return `${options.map(({ value }) => value)};`;
}

function mount(client) {
  const element = document.createElement('div');
  const root = createRoot(element);
  onTestFinished(() => root.unmount());
  return {
    render: (...children) => root.render(h(StrictMode, null, h(DictProvider, { client }, ...children))),
    shows: (text) => vi.waitFor(() => expect(element.textContent).toBe(text)),
  };
}

it('renders before the answer, with one request for all components', async () => {
  const { client, requests, holdNext } = testServer();
  const { render, shows } = mount(client);
  const slow = holdNext();
  render(h(Label, { type: 'gender', code: 0 }), h(Label, { type: 'status', code: 'old' }), h(Label, { type: 'nope' }));
  await shows('[loading][loading][loading]');
  await slow.release();
  await shows('[Female][Auditing][DICT_NOT_FOUND]');
  await settle();
  expect(requests).toEqual([{ types: ['gender', 'status', 'nope'] }]);
});

it('follows the locale and a change of type', async () => {
  const { client } = testServer();
  const { render, shows } = mount(client);
  render(h(Label, { type: 'gender', code: 1 }));
  await shows('[Male]');
  await client.setLocale('zh');
  await shows('[男]');
  render(h(Label, { type: 'status', code: 'on' }));
  await shows('[Enrolled]');
});

it('does not render again for a type that it does not use', async () => {
  const { client } = testServer();
  await client.load('gender');
  const Counted = vi.fn(() => useDict('gender').gender.items.length);
  const { render, shows } = mount(client);
  render(h(Counted));
  await shows('2');
  Counted.mockClear();
  await client.load('status');
  await settle();
  expect(Counted).not.toHaveBeenCalled();
});

it('renders on a server what was loaded, and fetches nothing else', async () => {
  const { client, requests } = testServer();
  await client.load('gender');
  const page = h(DictProvider, { client }, h(Label, { type: 'gender', code: 1 }), h(Label, { type: 'status' }));
  expect(renderToString(page)).toBe('[Male]<!-- -->[loading]');
  await settle();
  expect(requests).toHaveLength(1);
});

it('names the remedy when there is no provider', () => {
  expect(() => renderToString(h(Label, { type: 'gender' }))).toThrow('<DictProvider client={client}>');
});

it('hydrates a lazy boundary as the server rendered it, though a sibling has loaded the dictionary', async () => {
  const page = (client, Late) =>
    h(
      DictProvider,
      { client },
      h(Label, { type: 'gender', code: 0 }),
      h(Suspense, null, h(Late, { type: 'gender', code: 1 }), h(Late, { type: 'status', code: 'on' })),
    );
  const onServer = testServer().client;
  await onServer.load('status');
  const element = document.createElement('div');
  element.innerHTML = renderToString(page(onServer, Label));

  const { client, requests } = testServer({ initial: onServer.dehydrate() });
  let arrive: (module: object) => void;
  const code = new Promise((resolve) => {
    arrive = resolve;
  });
  const complaints = vi.spyOn(console, 'error');
  onTestFinished(() => complaints.mockRestore());
  const root = hydrateRoot(
    element,
    page(
      client,
      lazy(() => code),
    ),
    { onRecoverableError: console.error },
  );
  onTestFinished(() => root.unmount());
  await vi.waitFor(() => expect(element.textContent).toBe('[Female][loading][Enrolled]'));
  arrive({ default: Label });
  await vi.waitFor(() => expect(element.textContent).toBe('[Female][Male][Enrolled]'));
  expect(complaints).not.toHaveBeenCalled();
  expect(requests).toEqual([{ types: ['gender'] }]);
});

it('shows tags for codes and items, as text, with a placeholder for an unknown code', async () => {
  const { client, requests } = testServer();
  const { render, shows } = mount(client);
  render(
    h(DictTag, { type: 'status', value: 'old,gone', separator: ',', placeholder: '?' }),
    h(DictTag, { type: 'teacher', item: { label: '<b>Li</b>', color: 'success' } }),
  );
  await shows('Auditing?<b>Li</b>');
  expect(requests).toEqual([{ types: ['status'] }]);
});

it('labels the values of 30 searches with one request, and follows a change of filters', async () => {
  const { client, requests } = testServer();
  const { render, shows } = mount(client);
  const codes = Array.from({ length: 30 }, (_, i) => i + 11);
  render(...codes.map((value) => h(Teacher, { value })));
  await shows(`${codes.join(';')};`);
  expect(requests).toHaveLength(1);

  render(h(Teacher, { value: 11, subject: 'art', open: true }));
  await shows('11,2,4;');
  render(h(Teacher, { value: 11, subject: 'math', open: true }));
  await shows('11,1,3;');
});
