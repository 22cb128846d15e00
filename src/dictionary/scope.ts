/** Tenants are compared as text, like codes. */
export type Tenant = string | number | bigint;

/** Whose dictionaries to read, and in which language. */
export interface Scope {
  tenant?: Tenant | null;
  locale?: string | null;
}

/** All that a source or lookup learns about a request, so that its answer is safe to cache. */
export interface SourceScope {
  tenant?: Tenant;
}

/** Refuses an object as a tenant: as text, all of them would be one and the same. */
export function readTenant(tenant: unknown): Tenant | undefined {
  if (tenant == null) return undefined;
  if (typeof tenant === 'string' || typeof tenant === 'bigint' || Number.isFinite(tenant)) return tenant as Tenant;
  throw new TypeError(`A tenant must be a string, a finite number or a bigint, not this ${typeof tenant}.`);
}
