import { EventEmitter, on } from 'node:events';
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import { createCodebook } from 'graphql-codebook';
import { useCodebook } from 'graphql-codebook/yoga';
import { createSchema, createYoga } from 'graphql-yoga';
import { describe, expect, it, vi } from 'vitest';
import { deferred, faults, memorySource } from '../support/build.js';
import { createSchool } from './createSchool.js';
import { serverContract } from './serverContract.js';
import { serveYoga } from './serveYoga.js';

const STATUS = '{ students(status: "A") { statusLabel } }';
const statusIs = (statusLabel) => ({ data: { students: [{ statusLabel }] } });

async function readAll(events) {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

describe('Yoga over HTTP', () => {
  serverContract(async (school) => (await serveYoga(school)).send);

  describe('subscriptions', () => {
    async function serveFeed(options = {}) {
      const school = createSchool(options);
      const feed = new EventEmitter();
      const subscribed = [];
      school.typeDefs.push(`type Subscription {
        changed(status: String @dict(type: "status"), phone: String @encrypted @mask(func: PHONE)): Student
      }`);
      const changed = {
        subscribe(_, args) {
          subscribed.push(args);
          return on(feed, 'student');
        },
        resolve: ([student]) => student,
      };
      const { listen } = await serveYoga({ ...school, resolvers: { ...school.resolvers, Subscription: { changed } } });
      const publish = (...streams) => {
        feed.emit('student', school.students[0]);
        return Promise.all(streams.map(async (stream) => (await stream.next()).value.data.changed));
      };
      return { ...school, listen, publish, subscribed };
    }

    it('show a label that was renamed between two events', async () => {
      const { listen, publish, renameActive, teachers } = await serveFeed();
      const stream = await listen('subscription { changed(status: "A") { statusLabel teacherName } }');
      expect(await publish(stream)).toEqual([{ statusLabel: 'Active', teacherName: 'Ms Li' }]);
      await renameActive('Enrolled');
      teachers.items[0].label = 'Dr Li';
      expect(await publish(stream)).toEqual([{ statusLabel: 'Enrolled', teacherName: 'Dr Li' }]);
    });

    it('reveal one event to each subscriber by their own permission, asked again for the next', async () => {
      const allowed = new Set(['staff']);
      const { listen, publish } = await serveFeed({ can: ({ caller }) => allowed.has(caller) });
      const query = 'subscription { changed { phone } }';
      const streams = [await listen(query, { caller: 'staff' }), await listen(query)];
      expect(await publish(...streams)).toEqual([{ phone: '13812345678' }, { phone: '138****5678' }]);
      allowed.clear();
      expect(await publish(...streams)).toEqual([{ phone: '138****5678' }, { phone: '138****5678' }]);
    });

    it.each(['status: "X"', 'status: "L"', 'phone: "138****5678"'])('refuse %s before subscribing', async (args) => {
      const { listen, subscribed } = await serveFeed();
      const results = await readAll(await listen(`subscription { changed(${args}) { id } }`));
      expect(results.map(faults)).toEqual([['changed: BAD_USER_INPUT']]);
      expect(subscribed).toEqual([]);
    });

    it('give subscribe the ciphertext of an encrypted argument', async () => {
      const { listen, subscribed, codebook } = await serveFeed();
      await listen('subscription { changed(phone: "13812345678") { id } }');
      expect(subscribed.map(({ phone }) => codebook.decrypt(phone))).toEqual(['13812345678']);
    });

    it('take the locale from Accept-Language', async () => {
      const { listen, publish } = await serveFeed();
      const stream = await listen('subscription { changed { statusLabel } }', { headers: { 'accept-language': 'zh' } });
      expect(await publish(stream)).toEqual([{ statusLabel: '在读' }]);
    });
  });

  describe('@defer and @stream', () => {
    const plugins = () => [useDeferStream()];
    const patchesOf = (results) => results.flatMap(({ incremental = [] }) => incremental);

    it('send the first part while a deferred label still loads, and mask the rest', async () => {
      const school = createSchool();
      const { listen } = await serveYoga(school, { plugins: plugins() });
      const load = deferred();
      school.source.hold = load.promise;
      const stream = await listen('{ students { id ... @defer { statusLabel phone } } }');
      expect((await stream.next()).value.data).toEqual({ students: [{ id: '1' }, { id: '2' }, { id: '3' }] });
      load.resolve();
      expect(new Set(patchesOf(await readAll(stream)).map(({ data }) => data))).toEqual(
        new Set([
          { statusLabel: 'Active', phone: '138****5678' },
          { statusLabel: 'Left', phone: '139****4321' },
          { statusLabel: null, phone: null },
        ]),
      );
      expect(school.source.calls).toEqual([['status']]);
    });

    it('show one version of a dictionary in all parts', async () => {
      const school = createSchool();
      const slow = deferred();
      school.typeDefs.push('extend type Query { slow: Student }');
      school.resolvers.Query.slow = () => slow.promise;
      const { listen } = await serveYoga(school, { plugins: plugins() });
      const stream = await listen('{ students(status: "A") { statusLabel } ... @defer { slow { statusLabel } } }');
      expect((await stream.next()).value.data).toEqual(statusIs('Active').data);
      await school.renameActive('Enrolled');
      slow.resolve(school.students[0]);
      expect(patchesOf(await readAll(stream)).map(({ data }) => data)).toEqual([{ slow: { statusLabel: 'Active' } }]);
    });

    it('label and mask streamed rows', async () => {
      const { listen } = await serveYoga(createSchool(), { plugins: plugins() });
      const [first, ...rest] = await readAll(
        await listen('{ students @stream(initialCount: 1) { teacherName phone } }'),
      );
      expect([...first.data.students, ...patchesOf(rest).flatMap(({ items }) => items)]).toEqual([
        { teacherName: 'Ms Li', phone: '138****5678' },
        { teacherName: 'Mr Wu', phone: '139****4321' },
        { teacherName: 'Ms Li', phone: null },
      ]);
    });
  });

  describe('batched requests', () => {
    const query = '{ students(status: "A") { phone } }';
    const phonesOf = async (response) => (await response.json()).map(({ data }) => data.students[0].phone);

    it("keep one operation's reveal from the others in its batch", async () => {
      const context = ({ params }) => ({ caller: params.extensions.caller });
      const { post } = await serveYoga(createSchool(), { batching: true, context });
      const batch = ['staff', 'guest', 'staff', 'guest'].map((caller) => ({ query, extensions: { caller } }));
      expect(await phonesOf(await post(batch))).toEqual(['13812345678', '138****5678', '13812345678', '138****5678']);
    });

    it("keep one batch's reveal from another, and share one load", async () => {
      const school = createSchool();
      const { post } = await serveYoga(school, { batching: true });
      const batches = ['staff', 'guest'].map((caller) => post([{ query }, { query }], { 'x-caller': caller }));
      expect(await Promise.all(batches.map((batch) => batch.then(phonesOf)))).toEqual([
        ['13812345678', '13812345678'],
        ['138****5678', '138****5678'],
      ]);
      expect(school.source.calls).toEqual([['status']]);
    });
  });
});

describe('useCodebook', () => {
  it.each([
    ['is applied already', ({ codebook }, schema) => codebook.apply(schema)],
    ['comes as a promise', async (_, schema) => schema],
    ['is chosen for each request', (_, schema) => () => schema],
  ])('masks once, from the first request on, when the schema %s', async (_, give) => {
    const school = createSchool();
    const schema = give(school, createSchema({ typeDefs: school.typeDefs, resolvers: school.resolvers }));
    const { send } = await serveYoga(school, { schema });
    const query = '{ students(status: "A") { phone } }';
    const masked = { data: { students: [{ phone: '138****5678' }] } };
    expect(await Promise.all([send(query), send(query)])).toEqual([masked, masked]);
    expect(await send(STATUS)).toEqual(statusIs('Active'));
    expect(await send(query)).toEqual(masked);
  });

  const MISTAKEN = 'type Query { phone: String @mask(func: PHONE), age: Int @mask }';

  it('throws a mistake in the schema when the server is created', () => {
    const codebook = createCodebook();
    const schema = createSchema({ typeDefs: [codebook.typeDefs, MISTAKEN] });
    expect(() => createYoga({ schema, plugins: [useCodebook(codebook)] })).toThrow('Query.age');
  });

  it.each([
    ['comes as a promise', async (schema) => schema],
    ['is chosen for each request', (schema) => () => schema],
  ])('never serves a schema with a mistake that %s', async (_, give) => {
    const codebook = createCodebook();
    const school = {
      codebook,
      typeDefs: [codebook.typeDefs, MISTAKEN],
      resolvers: { Query: { phone: () => '13812345678' } },
    };
    const { send } = await serveYoga(school, { schema: give(createSchema(school)) });
    for (let request = 0; request < 3; request++) {
      const result = await send('{ phone }');
      expect(result.data).toBeUndefined();
      expect(result.errors).toHaveLength(1);
    }
  });

  it.each([
    ['zh-CN,zh;q=0.9,en;q=0.8', '在读'],
    ['en;q=0.5, ZH-cn;q=0.8', '在读'],
    ['*, zh;q=0.1', '在读'],
    ['en-GB,zh;q=0.9', 'Active'],
    ['zh;q=0', 'Active'],
    [';;,=,zh;q=x', 'Active'],
  ])('reads Accept-Language: %s', async (header, label) => {
    const { send } = await serveYoga(createSchool());
    expect(await send(STATUS, { headers: { 'accept-language': header } })).toEqual(statusIs(label));
  });

  it("lets the scope's locale override the header", async () => {
    const { send } = await serveYoga(createSchool({ scope: () => ({ locale: 'en' }) }));
    expect(await send(STATUS, { headers: { 'accept-language': 'zh' } })).toEqual(statusIs('Active'));
  });

  it('adds Accept-Language to Vary, beside what CORS puts there', async () => {
    const cors = { origin: ['https://a.example', 'https://b.example'] };
    const { post } = await serveYoga(createSchool(), { cors });
    const varyOf = async (headers) => (await post({ query: STATUS }, headers)).headers.get('vary').split(/, */).sort();
    expect(await varyOf({})).toEqual(['Accept-Language']);
    expect(await varyOf({ origin: 'https://a.example' })).toEqual(['Accept-Language', 'Origin']);
  });

  it('closes the codebook when the server is disposed', async () => {
    const stopWatching = vi.fn();
    const { yoga } = await serveYoga(createSchool({ sources: [memorySource({}, { watch: () => stopWatching })] }));
    expect(stopWatching).not.toHaveBeenCalled();
    await yoga.dispose();
    expect(stopWatching).toHaveBeenCalledOnce();
  });

  it("keeps its errors' messages and codes while Yoga masks a resolver's", async () => {
    const school = createSchool();
    school.resolvers.Student = { email: () => Promise.reject(new Error('no column email')) };
    const { send } = await serveYoga(school, { maskedErrors: { isDev: false } });
    const { errors } = await send('{ students(status: "A") { email } dict(type: "nothing") { code } }');
    expect(
      errors.map(({ message, extensions }) => [extensions?.code ?? 'INTERNAL_SERVER_ERROR', message]).sort(),
    ).toEqual([
      ['DICT_NOT_FOUND', expect.stringContaining('"nothing"')],
      ['INTERNAL_SERVER_ERROR', 'Unexpected error.'],
    ]);
  });
});
