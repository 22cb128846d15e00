import { accessTo, type Internals, labelOf, Snapshot } from '../../addonApi.js';
import type { CheckedItem, Scope } from '../../index.js';

/** The dictionaries and lookups, as one import, template or page of an export sees them. */
export interface Codes {
  snapshot: Snapshot;
  /** The scope's. */
  locale: string | undefined;
  /** A lookup's items with this label in the scope's language or, if none, in another. Calls made together share a batch. */
  withLabel(type: string, label: string): Promise<readonly CheckedItem[]>;
  can(permission: string | undefined): Promise<boolean>;
  /** Whether the caller may be shown the type's labels and codes. */
  mayList(type: string): Promise<boolean>;
  /** Whether a row may name this type through `typeFrom`. A hidden type is like one that nothing provides. */
  mayChoose(type: string): Promise<boolean>;
}

/** In every language. */
export function labelsOf({ label, labels = {} }: CheckedItem): string[] {
  return [label, ...Object.values(labels)];
}

type Caller = ReturnType<Internals['startExecution']>;

/** `scope` stands in place of the caller's. Without a caller, there are no permissions. */
export async function openCodes(internals: Internals, caller: Caller | undefined, scope?: Scope): Promise<Codes> {
  const { catalog, reader, access } = internals;
  const snapshot = caller && !scope ? await caller.newSnapshot() : new Snapshot(catalog, scope);
  const mayList = async (type: string) =>
    caller ? caller.mayList(type, undefined) : accessTo(type, access, catalog) === true;
  return {
    snapshot,
    locale: snapshot.locales()[0],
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
    can: async (permission) => (await caller?.can(permission, undefined)) === true,
    mayList,
    mayChoose: async (type) => (await mayList(type)) && (await snapshot.missingTypes([type])).length === 0,
  };
}
