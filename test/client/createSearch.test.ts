import { expect, it, onTestFinished, vi } from 'vitest';
import { createSearch, viewSearch } from '../../src/client/createSearch.js';
import { labels, settle, testServer } from './testServer.js';

function start(type, settings, server = testServer()) {
  const search = createSearch(server.client, type);
  const stop = search.subscribe(() => {});
  onTestFinished(stop);
  search.configure({ debounce: 0, ...settings });
  const view = () => viewSearch(search, search.peek(), settings);
  const offers = (...values) => vi.waitFor(() => expect(view().options.map(({ value }) => value)).toEqual(values));
  return { ...server, view, offers, stop };
}

it('keeps the current value among the options, behind the matches of a text', async () => {
  const { view, offers } = start('teacher', { value: [3, 99], numeric: true, pageSize: 2 });
  await offers(3);
  view().search(new Event('focus'));
  await offers(3, 1, 2);
  view().loadMore();
  await offers(1, 2, 3, 4);
  view().search(' 44 ');
  await offers(44, 3);
  expect(view()).toMatchObject({ loading: false, hasMore: false });
});

it('offers a disabled value as disabled', async () => {
  const { view } = start('status', { value: 'old' });
  await vi.waitFor(() => expect(view().options).toEqual([{ value: 'old', label: 'Auditing', disabled: true }]));
});

it('fetches a page once however often it is asked, and tries a failed one again', async () => {
  const { view, offers, requests, failNext } = start('teacher', { pageSize: 1 });
  view().search();
  expect(view()).toMatchObject({ loading: true, loadingMore: false });
  await offers('1');
  failNext();
  view().loadMore();
  view().loadMore();
  expect(view()).toMatchObject({ loading: false, loadingMore: true });
  await vi.waitFor(() => expect(view()).toMatchObject({ hasMore: true, error: { code: 'DICT_UNAVAILABLE' } }));
  view().loadMore();
  await offers('1', '2');
  expect([view().error, requests.map(({ offset }) => offset)]).toEqual([undefined, [0, 1, 1]]);
});

it("reports a failure to find the value's label, and tries again at the next search", async () => {
  const server = testServer();
  server.failNext();
  const { view } = start('teacher', { value: 44 }, server);
  await vi.waitFor(() => expect(view().error.message).toContain('offline'));
  view().search();
  await vi.waitFor(() => expect([view().label(44), view().error]).toEqual(['Teacher 44', undefined]));
});

it('reports an undeclared filter', async () => {
  const { view } = start('teacher', { filters: { campus: 1n } });
  view().search();
  await vi.waitFor(() => expect(view().error).toMatchObject({ code: 'BAD_USER_INPUT' }));
});

it('translates the value and the matches for a new locale', async () => {
  const { view, offers, client } = start('teacher', { value: 44, pageSize: 1 });
  view().search();
  await offers('44', '1');
  await client.setLocale('zh');
  await vi.waitFor(() => expect(labels(view().options)).toEqual(['老师 44', '老师 1']));
});

it('sends no search after its component has gone', async () => {
  const { view, stop, requests } = start('teacher', { debounce: 5 });
  view().search('4');
  stop();
  await settle();
  expect(requests).toEqual([]);
});
