// @vitest-environment happy-dom
// biome-ignore-all lint/correctness/useHookAtTopLevel: a rule for React, and some of these are Vue composables
import { mount } from '@vue/test-utils';
import * as forReact from 'graphql-codebook/react';
import * as forVue from 'graphql-codebook/vue';
import { Activity, createElement, StrictMode, useEffect } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { h } from 'vue';
import { labels, settle, testServer } from './testServer.js';

/** A server on which every label begins with the tenant's name. `signIn` changes the tenant, and not the client. */
async function tenants(options = {}) {
  const server = testServer(options, 2);
  async function signIn(tenant) {
    for (const teacher of server.teachers) teacher.label = `${tenant} teacher ${teacher.code}`;
    await server.define('team', [{ code: 1, label: `${tenant} team` }]);
  }
  await signIn('Acme');
  return { ...server, signIn };
}

describe('client.reset()', () => {
  it('forgets at once, keeps static dictionaries, and fetches nothing for a page with no subscriber', async () => {
    const { client, requests, signIn } = await tenants({ maxAge: Infinity, dictionaries: { yesNo: { Y: 'Yes' } } });
    await client.load('team');
    await signIn('Bolt');
    const done = client.reset();
    expect(client.peek('team')).toMatchObject({ items: [], loading: true });
    expect(client.peek('yesNo').label('Y')).toBe('Yes');
    expect(JSON.stringify(client.dehydrate())).not.toContain('Acme');
    await done;
    expect(requests).toHaveLength(1);
    expect(labels(await client.load('team'))).toEqual(['Bolt team']);
  });

  it('loads again for a subscriber, and drops an answer that comes late', async () => {
    const { client, holdNext, signIn } = await tenants();
    const seen = new Set();
    onTestFinished(client.subscribe(() => seen.add(client.peek('team').label(1))));
    const slow = holdNext();
    client.items('team');
    await slow.reached;
    await signIn('Bolt');
    await client.reset();
    expect(client.peek('team').label(1)).toBe('Bolt team');
    await slow.release();
    expect([...seen]).toEqual([undefined, 'Bolt team']);
  });

  it.each([
    ['load', (client) => client.load('team'), ['Bolt team']],
    ['search', (client) => client.search('teacher', '2'), ['Bolt teacher 2']],
    ['find', (client) => client.find('teacher', [1]), ['Bolt teacher 1']],
  ])("gives a %s that was under way the new tenant's answer", async (_, call, expected) => {
    const { client, holdNext, signIn } = await tenants();
    const slow = holdNext();
    const answer = call(client);
    await slow.reached;
    await signIn('Bolt');
    client.reset();
    await slow.release();
    expect(labels(await answer)).toEqual(expected);
  });

  it('does not give an empty list to a load of the same tick', async () => {
    const { client } = await tenants();
    await client.load('team');
    const [items] = await Promise.all([client.load('team'), client.reset()]);
    expect(labels(items)).toEqual(['Acme team']);
  });
});

function mountVue(client) {
  const Page = {
    setup() {
      const { team } = forVue.useDict('team');
      const teachers = forVue.useDictSearch('teacher', { value: 2, pageSize: 1 });
      teachers.search();
      return { team, teachers };
    },
    render() {
      return h('p', [
        `${this.team.label(1)} ${this.$label('team', 1)} ${labels(this.teachers.options)}`,
        h(forVue.DictTag, { type: 'team', value: 1 }),
        h(forVue.DictSelect, { type: 'team', modelValue: 1 }),
        h(forVue.DictSelect, { type: 'teacher', modelValue: 1, remote: true }),
      ]);
    },
  };
  const page = mount(Page, { global: { plugins: [[forVue.dictPlugin, client, { label: '$label' }]] } });
  onTestFinished(() => page.unmount());
  for (const select of page.findAll('.dict-select')) select.trigger('mousedown');
  return { text: () => page.text() };
}

function ReactPage() {
  const { team } = forReact.useDict('team');
  const { options, search } = forReact.useDictSearch('teacher', { value: 2, pageSize: 1 });
  useEffect(() => search(), [search]);
  return [`${team.label(1)} ${labels(options)}`, createElement(forReact.DictTag, { key: 1, type: 'team', value: 1 })];
}

function mountReact(client) {
  const element = document.createElement('div');
  const root = createRoot(element);
  onTestFinished(() => root.unmount());
  function render(mode) {
    const page = createElement(Activity, { mode }, createElement(ReactPage));
    flushSync(() =>
      root.render(createElement(StrictMode, null, createElement(forReact.DictProvider, { client }, page))),
    );
  }
  render('visible');
  return { text: () => element.textContent, render };
}

const showsOnly = (page, tenant, count) =>
  vi.waitFor(() => expect(page.text().match(/Acme|Bolt/g) ?? []).toEqual(Array(count).fill(tenant)), 5000);

describe.each([
  ['Vue', mountVue, 10],
  ['React', mountReact, 4],
])('every hook and component of %s', (_, mountPage, count) => {
  it("loses the first tenant's items before the second's come", async () => {
    const { client, holdNext, signIn } = await tenants();
    const page = mountPage(client);
    await showsOnly(page, 'Acme', count);
    await signIn('Bolt');
    const held = Array.from({ length: 10 }, holdNext);
    client.reset();
    await showsOnly(page, 'Acme', 0);
    await Promise.all(held.map(({ release }) => release()));
    await showsOnly(page, 'Bolt', count);
  });

  it('shows none of them when the new user is refused', async () => {
    let isSignedIn = true;
    const { fetch } = await tenants();
    const { client } = testServer({
      fetch: (...call) => (isSignedIn ? fetch(...call) : new Response('', { status: 401 })),
    });
    const page = mountPage(client);
    await showsOnly(page, 'Acme', count);
    isSignedIn = false;
    await client.reset();
    await settle();
    expect(client.peek('team').error.status).toBe(401);
    await showsOnly(page, 'Acme', 0);
  });
});

it('reaches a React tree that was hidden at the time', async () => {
  const { client, signIn } = await tenants();
  const page = mountReact(client);
  await showsOnly(page, 'Acme', 4);
  page.render('hidden');
  await settle();
  await signIn('Bolt');
  await client.reset();
  page.render('visible');
  expect(page.text()).not.toContain('Acme');
  await showsOnly(page, 'Bolt', 4);
});
