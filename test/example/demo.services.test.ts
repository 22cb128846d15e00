import { createClient } from '@keyv/redis';
import { expect, it, onTestFinished } from 'vitest';
import { redisNamespace } from '../../example/redisNamespace.js';
import { createDatabase } from '../sources/sql/databases.js';
import { staff, startDemo } from './startDemo.js';

const REDIS_URL = process.env.TEST_REDIS_URL ?? 'redis://127.0.0.1:6379';

const ON_LEAVE = '{ students(filter: { status: ["leave"] }, limit: 1) { rows { statusLabel } } }';
const BY_PHONE = `{ students(filter: { phone: "13712345678" }) { total rows { id name phone teacherName } } }`;

it.each(['sqlite', 'postgres', 'mysql'])(
  'shares edits through %s and Redis, and keeps them over a restart',
  async (kind) => {
    const database = await createDatabase(kind);
    onTestFinished(() => database.drop());
    const env = { DATABASE_URL: kind === 'sqlite' ? `sqlite:${database.address}` : database.address, REDIS_URL };

    const redis = await createClient({ url: REDIS_URL, socket: { reconnectStrategy: false } }).connect();
    const ownKeys = () => redis.keys(`${redisNamespace(env.DATABASE_URL)}*`);
    onTestFinished(async () => {
      for (const key of await ownKeys()) await redis.del(key);
      await redis.close();
    });

    async function start() {
      const demo = await startDemo(env);
      onTestFinished(() => demo.stop());
      return { ...demo, label: async () => (await demo.ask(ON_LEAVE)).data.students.rows[0].statusLabel };
    }

    const [one, other] = [await start(), await start()];
    expect(await other.label()).toBe('On leave');
    const stored = await one.ask('{ storedDict(type: "status") { items { code version } } }', staff);
    const { version } = stored.data.storedDict.items.find(({ code }) => code === 'leave');
    const edits = `mutation {
    updateDictItem(type: "status", code: "leave", version: "${version}", changes: { label: "Away 🌴" }) { code }
    updateStudent(id: 3, changes: { name: "𠮷田", phone: "13712345678", teacherId: 2 }) { id }
  }`;
    expect((await one.ask(edits, staff)).errors).toBeUndefined();
    // Well within the minute for which the other instance would keep its label without Redis.
    await expect.poll(other.label, { timeout: 10_000 }).toBe('Away 🌴');
    expect(await ownKeys()).not.toEqual([]);

    await Promise.all([one.stop(), other.stop()]);
    const restarted = await start();
    expect(await restarted.label()).toBe('Away 🌴');
    expect((await restarted.ask(BY_PHONE, staff)).data.students).toEqual({
      total: 1,
      rows: [{ id: '3', name: '𠮷田', phone: '13712345678', teacherName: 'Li Fang' }],
    });
    const rows = await database.db.selectFrom('school_student').select('phone').execute();
    expect(rows).toHaveLength(1000);
    expect(JSON.stringify(rows)).not.toContain('13712345678');

    const file =
      'Student no.,Name,Gender,Status,Country,Teacher\n2,Ada,Female,Enrolled,France,\n1001,𠮷田,Male,Enrolled,Japan,Li Fang';
    const imported = await restarted.post('/students/import', file, staff);
    expect(await imported.json()).toEqual({ added: 1, updated: 1, unchanged: 0, errors: [] });
    const noted = await restarted.ask(
      'mutation { updateStudent(id: 1001, changes: { addToNote: "新生" }) { note teacherName } }',
    );
    expect(noted).toEqual({ data: { updateStudent: { note: '新生', teacherName: 'Li Fang' } } });
  },
  90_000,
);
