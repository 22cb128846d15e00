import { createHash } from 'node:crypto';

/** Keeps apart demos that use different databases and one Redis. */
export function redisNamespace(databaseUrl = ''): string {
  return `school-${createHash('sha256').update(databaseUrl).digest('hex').slice(0, 8)}`;
}
