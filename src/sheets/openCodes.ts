import type { Internals } from '../codebook/internals.js';
import { accessTo } from '../dictionary/accessTo.js';
import { labelOf } from '../dictionary/itemValues.js';
import type { CheckedItem } from '../dictionary/readItem.js';
import { Snapshot } from '../dictionary/Snapshot.js';
import type { TemplateOptions } from './types.js';

/** The dictionaries and lookups, as one import or template sees them. */
export interface Codes {
  snapshot: Snapshot;
  /** A lookup's items with this label in the scope's language or, if none, in another. Calls made together share a batch. */
  withLabel(type: string, label: string): Promise<readonly CheckedItem[]>;
  /** Whether the caller may be shown the type's labels and codes. */
  mayList(type: string): Promise<boolean>;
}

/** In every language. */
export function labelsOf({ label, labels = {} }: CheckedItem): string[] {
  return [label, ...Object.values(labels)];
}

export async function openCodes(internals: Internals, { scope, context }: TemplateOptions): Promise<Codes> {
  const { catalog, reader, access } = internals;
  const caller = context === undefined ? undefined : internals.startExecution(context);
  const snapshot = caller && !scope ? await caller.snapshot() : new Snapshot(catalog, scope);
  return {
    snapshot,
    async withLabel(type, label) {
      const locales = snapshot.locales();
      const lookup = snapshot.lookup(type);
      if (!lookup?.lookup.has('findByLabel')) {
        return reader.withLabel(type, label, { tenant: snapshot.tenant, locale: locales[0] });
      }
      const items = await lookup.list('findByLabel', label);
      const shown = items.filter((item) => labelOf(item, locales) === label);
      return shown.length > 0 ? shown : items.filter((item) => labelsOf(item).includes(label));
    },
    mayList: async (type) => (caller ? caller.mayList(type) : accessTo(type, access, catalog) === true),
  };
}
