// STAND-INS. Nothing in this file is fit for a real server.

/** A stand-in for authentication: whoever sends `x-demo-role: staff` is staff. Check a session or a token instead. */
export function can({ request }: { request: Request }, permission: string): boolean {
  return request.headers.get('x-demo-role') === 'staff' && ['pii:read', 'dict:write'].includes(permission);
}

/** Stand-ins for secrets: everyone can read these. Make yours with `openssl rand -base64 32`, and keep them out of git. */
export const encryption = {
  keys: [{ id: 'demo', secret: Buffer.from('public demo key: never use this!') }],
  indexSecret: Buffer.from('public demo index secret: unsafe'),
};
