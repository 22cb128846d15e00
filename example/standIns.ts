// STAND-INS. Nothing in this file is fit for a real server.

/** Whoever takes the role of a teacher is this one, Zhao Wei. */
const TEACHER_ID = '20';

/** A stand-in for authentication: callers name their own role in `x-demo-role`. Check a session or a token instead. */
export const roleOf = ({ request }: { request: Request }) => request.headers.get('x-demo-role');

/** Where a mask has `per: "teacherId"`, the third argument is the teacher of the student in that row. */
export function can(context: { request: Request }, permission: string, teacherId?: string): boolean {
  if (roleOf(context) === 'teacher') return permission === 'pii:read' && teacherId === TEACHER_ID;
  if (roleOf(context) === 'reception') return permission === 'phone:ask';
  return roleOf(context) === 'staff' && ['pii:read', 'phone:ask', 'dict:write', 'students:import'].includes(permission);
}

/** The editor's tab has no session either, so its address names the role, as in `/dictionaries?role=staff`. */
export const editorHeaders = ({ searchParams }: URL) => ({
  'x-demo-role': searchParams.get('role') === 'staff' ? 'staff' : 'guest',
});

/** Stand-ins for secrets: everyone can read these. Make yours with `openssl rand -base64 32`, and keep them out of git. */
export const encryption = {
  keys: [{ id: 'demo', secret: Buffer.from('public demo key: never use this!') }],
  indexSecret: Buffer.from('public demo index secret: unsafe'),
};
