import { beforeEach, describe, expect, it } from 'vitest';
import { faults } from '../support/build.js';
import { createSchool } from './createSchool.js';

const ENROL = 'mutation ($input: StudentInput!) { enrol(input: $input) { statusLabel phone } }';
const PRIVATE = '{ students(status: "A") { email phone diet dietLabel dietItem { code } } }';
const hidden = { email: 'a****@example.com', phone: '138****5678', diet: '*', dietLabel: null, dietItem: null };
const revealed = { ...hidden, phone: '13812345678', diet: 'v', dietLabel: 'Vegetarian', dietItem: { code: 'v' } };

/** What holds on every server. `serve(school)` gives `send(query, { variables?, caller? })`, which gives JSON. */
export function serverContract(serve, options = {}) {
  let school: ReturnType<typeof createSchool>;
  let send: (query: string, request?: object) => Promise<{ data?: unknown; errors?: unknown }>;
  beforeEach(async () => {
    school = createSchool(options);
    const served = await serve(school);
    send = (query, request) => served(query, { caller: 'guest', ...request });
    return () => school.codebook.close();
  });

  describe('labels', () => {
    it('come from dictionaries in code', async () => {
      expect(await send('{ students { gender genderLabel } dict(type: "gender") { code label } }')).toEqual({
        data: {
          students: [
            { gender: 0, genderLabel: 'Female' },
            { gender: 1, genderLabel: 'Male' },
            { gender: null, genderLabel: null },
          ],
          dict: [
            { code: '0', label: 'Female' },
            { code: '1', label: 'Male' },
          ],
        },
      });
    });

    it('come from a cold source in one load, and then from memory', async () => {
      const query = '{ students { statusLabel statusItem { color } hobbiesLabel } }';
      const students = [
        { statusLabel: 'Active', statusItem: { color: 'green' }, hobbiesLabel: 'Chess,Music' },
        { statusLabel: 'Left', statusItem: { color: null }, hobbiesLabel: 'Music' },
        { statusLabel: null, statusItem: null, hobbiesLabel: null },
      ];
      expect(await send(query)).toEqual({ data: { students } });
      expect(await send(query)).toEqual({ data: { students } });
      expect(school.source.calls).toEqual([['hobby', 'status']]);
    });

    it('are loaded together with the types that variables name, and without skipped ones', async () => {
      const query = `query ($type: String!, $brief: Boolean!) {
        students(status: "A") { statusLabel hobbiesLabel @skip(if: $brief) }
        dict(type: $type) { label }
      }`;
      expect(await send(query, { variables: { type: 'subject', brief: true } })).toEqual({
        data: { students: [{ statusLabel: 'Active' }], dict: [{ label: 'Maths' }, { label: 'Physics' }] },
      });
      expect(school.source.calls).toEqual([['status', 'subject']]);
    });

    it('follow a chain through a lookup, with one find for each request', async () => {
      const query = '{ students { teacherName subjectName } }';
      const li = { teacherName: 'Ms Li', subjectName: 'Maths' };
      const wu = { teacherName: 'Mr Wu', subjectName: 'Physics' };
      expect(await send(query)).toEqual({ data: { students: [li, wu, li] } });
      school.teachers.items[1].label = 'Dr Wu';
      expect(await send(query)).toEqual({ data: { students: [li, { ...wu, teacherName: 'Dr Wu' }, li] } });
      expect(school.teachers.calls).toEqual([
        ['7', '8'],
        ['7', '8'],
      ]);
    });

    it('take a locale', async () => {
      const query = 'query ($locale: String) { students(status: "A") { statusLabel(locale: $locale) } }';
      expect(await send(query, { variables: { locale: 'zh-CN' } })).toEqual({
        data: { students: [{ statusLabel: '在读' }] },
      });
      expect(await send(query)).toEqual({ data: { students: [{ statusLabel: 'Active' }] } });
    });

    it('show an edit in the next request', async () => {
      const query = '{ students(status: "A") { statusLabel } }';
      expect(await send(query)).toEqual({ data: { students: [{ statusLabel: 'Active' }] } });
      await school.renameActive('Enrolled');
      expect(await send(query)).toEqual({ data: { students: [{ statusLabel: 'Enrolled' }] } });
    });

    it('fail alone, with a code, when a code or type is unknown', async () => {
      const result = await send('{ students { clubLabel } dict(type: "nothing") { code } }');
      expect(result.data).toEqual({
        students: [{ clubLabel: 'Chess' }, { clubLabel: null }, { clubLabel: null }],
        dict: null,
      });
      expect(faults(result).sort()).toEqual(['dict: DICT_NOT_FOUND', 'students.1.clubLabel: DICT_CODE_NOT_FOUND']);
    });

    it("keep a failing source's message from the client", async () => {
      school.source.fails = true;
      const result = await send('{ students { id statusLabel } }');
      expect(result.data).toEqual({ students: ['1', '2', '3'].map((id) => ({ id, statusLabel: null })) });
      expect(faults(result).sort()).toEqual([0, 1].map((row) => `students.${row}.statusLabel: DICT_UNAVAILABLE`));
      expect(JSON.stringify(result)).not.toContain('secret_table');
    });
  });

  describe('masks', () => {
    it("hide a value, and a masked code's label and item", async () => {
      expect(await send(PRIVATE)).toEqual({ data: { students: [hidden] } });
      expect(school.eventsOf('reveal')).toEqual([]);
    });

    it('reveal to a caller with the permission, and to no one after or beside them', async () => {
      expect(await send(PRIVATE, { caller: 'staff' })).toEqual({ data: { students: [revealed] } });
      expect(await send(PRIVATE)).toEqual({ data: { students: [hidden] } });

      const callers = ['staff', 'guest', 'guest', 'staff'];
      expect(await Promise.all(callers.map((caller) => send(PRIVATE, { caller })))).toEqual(
        [revealed, hidden, hidden, revealed].map((student) => ({ data: { students: [student] } })),
      );
      const reveals = school.eventsOf('reveal').filter(({ field }) => field === 'Student.phone');
      expect(reveals.map(({ context }) => context.caller)).toEqual(['staff', 'staff', 'staff']);
    });

    it('hold through aliases and fragments', async () => {
      const query = '{ students(status: "A") { a: phone ...F } } fragment F on Student { b: phone }';
      expect(await send(query)).toEqual({ data: { students: [{ a: '138****5678', b: '138****5678' }] } });
    });

    it('give no stored text that does not decrypt', async () => {
      school.students[0].phone = '13812345678';
      const result = await send('{ students(status: "A") { phone } }', { caller: 'staff' });
      expect(faults(result)).toEqual(['students.0.phone: DECRYPTION_FAILED']);
      expect(JSON.stringify(result)).not.toContain('13812345678');
    });
  });

  describe('FORBID', () => {
    it.each([
      ['an argument', '{ students(phoneLike: "138") { id } }', {}],
      ['a variable', 'query ($like: String) { students(phoneLike: $like) { id } }', { like: '138' }],
      ['an enum value', '{ students(by: PHONE) { id } }', {}],
      ['an enum value in a variable', 'query ($by: StudentOrder) { students(by: $by) { id } }', { by: 'PHONE' }],
    ])('refuses %s to all but a caller with the permission', async (_, query, variables) => {
      const refused = await send(query, { variables });
      expect([refused.data, faults(refused)]).toEqual([{ students: null }, ['students: FORBIDDEN']]);
      expect(await send(query, { variables, caller: 'staff' })).toEqual({
        data: { students: [{ id: '1' }, { id: '2' }, { id: '3' }] },
      });
    });

    it('refuses an input field before the resolver runs', async () => {
      const variables = { input: { fee: 0 } };
      expect(faults(await send(ENROL, { variables }))).toEqual(['enrol: FORBIDDEN']);
      expect(school.saved).toEqual([]);
      await send(ENROL, { variables, caller: 'staff' });
      expect(school.saved).toEqual([{ fee: 0 }]);
    });

    it("lets null and an enum's other values pass", async () => {
      expect(await send('{ students(status: "A", phoneLike: null, by: ID) { id } }')).toEqual({
        data: { students: [{ id: '1' }] },
      });
    });

    it('fails an output field, and no other', async () => {
      const query = '{ students(status: "A") { id fee } }';
      const refused = await send(query);
      expect([refused.data, faults(refused)]).toEqual([
        { students: [{ id: '1', fee: null }] },
        ['students.0.fee: FORBIDDEN'],
      ]);
      expect(await send(query, { caller: 'staff' })).toEqual({ data: { students: [{ id: '1', fee: 900 }] } });
    });
  });

  describe('input checks', () => {
    it.each([
      ['an unknown code', { status: 'X' }],
      ['a disabled code', { status: 'L' }],
      ['a masked value that a form sent back', { phone: '138****5678' }],
    ])('refuse %s before the resolver runs', async (_, input) => {
      const result = await send(ENROL, { variables: { input } });
      expect(result.data).toEqual({ enrol: null });
      expect(faults(result)).toEqual(['enrol: BAD_USER_INPUT']);
      expect(school.saved).toEqual([]);
    });

    it('refuse an unknown code in an argument', async () => {
      expect(faults(await send('{ students(status: "X") { id } }'))).toEqual(['students: BAD_USER_INPUT']);
    });

    it('drop a masked value under echo: IGNORE, and keep a real one', async () => {
      await send(ENROL, { variables: { input: { status: 'A', email: 'a****@example.com' } } });
      await send(ENROL, { variables: { input: { email: 'cy@example.com' } } });
      expect(school.saved).toEqual([{ status: 'A' }, { email: 'cy@example.com' }]);
    });

    it.each([
      ['a variable', ENROL, { input: { status: 'A', phone: '13700001111' } }],
      ['a literal', 'mutation { enrol(input: { status: "A", phone: "13700001111" }) { statusLabel phone } }', {}],
    ])('encrypt %s once, however often the operation runs', async (_, query, variables) => {
      expect(await send(query, { variables })).toEqual({
        data: { enrol: { statusLabel: 'Active', phone: '137****1111' } },
      });
      expect(await send(query, { variables, caller: 'staff' })).toEqual({
        data: { enrol: { statusLabel: 'Active', phone: '13700001111' } },
      });
      const stored = school.saved.map(({ phone }) => school.codebook.decrypt(phone, 'phone'));
      expect(stored).toEqual(['13700001111', '13700001111']);
    });
  });
}
