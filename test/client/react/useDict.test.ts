// @vitest-environment happy-dom
import { DictProvider, useDict } from 'graphql-codebook/react';
import { createElement as h, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { expect, it, onTestFinished, vi } from 'vitest';
import { settle, testServer } from '../testServer.js';

function Label({ type, code }) {
  const dict = useDict(type)[type];
  return `[${dict.loading ? 'loading' : (dict.error?.code ?? dict.label(code))}]`;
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
