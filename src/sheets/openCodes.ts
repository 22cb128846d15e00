import type { Internals } from '../codebook/internals.js';
import { accessTo } from '../dictionary/accessTo.js';
import type { CheckedItem } from '../dictionary/readItem.js';
import { Snapshot } from '../dictionary/Snapshot.js';
import type { TemplateOptions } from './types.js';

/** The dictionaries and lookups, as one import or template sees them. */
export interface Codes {
  snapshot: Snapshot;
  /** Calls made together share one batch. */
  withLabel(type: string, label: string): Promise<readonly CheckedItem[]>;
  /** Whether the caller may be shown the type's labels and codes. */
  mayList(type: string): Promise<boolean>;
}

export async function openCodes(internals: Internals, { scope, context }: TemplateOptions): Promise<Codes> {
  const { catalog, reader, access } = internals;
  const caller = context === undefined ? undefined : internals.startExecution(context);
  const snapshot = caller && !scope ? await caller.snapshot() : new Snapshot(catalog, scope);
  return {
    snapshot,
    withLabel: (type, label) =>
      reader.withLabel(type, label, { tenant: snapshot.tenant, locale: snapshot.locales()[0] }),
    mayList: async (type) => (caller ? caller.mayList(type) : accessTo(type, access, catalog) === true),
  };
}
