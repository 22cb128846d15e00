import { findCycles } from '../../../shared/findCycles.js';
import { groupBy } from '../../../shared/groupBy.js';
import { editFaults } from '../../messages/edits.js';
import { Refusal } from '../../messages/Message.js';
import { COMMON, type Key, type Link, type StoreTables } from './StoreTables.js';

type Parents = Map<string, string | null>;

/**
 * Refuses an edit, already written, that left one of `codes` in a cycle or its children without it. A tenant sees its
 * items over the common ones, so an edit of common items is checked in every tenant's tree.
 */
export async function checkTree(tables: StoreTables, { type, tenant }: Key, codes: string[]): Promise<void> {
  const links = await tables.links(tenant === COMMON ? { type } : { type, tenant: [COMMON, tenant] });
  const byTenant = groupBy(links, (link) => link.tenant);
  const common = byTenant.get(COMMON) ?? [];

  for (const viewer of new Set([tenant, ...byTenant.keys()])) {
    if (viewer === COMMON && tenant !== COMMON) continue;
    const parents = parentsOf([...common, ...(byTenant.get(viewer) ?? [])]);
    const usedAsParent = new Set(parents.values());
    const inCycles = findCycles(parents, codes);
    const inTenant = viewer !== tenant;

    for (const code of codes) {
      if (!parents.has(code) && usedAsParent.has(code))
        throw new Refusal('CONFLICT', editFaults.HAS_CHILDREN(type, code, inTenant));
      if (inCycles.has(code)) throw new Refusal('BAD_USER_INPUT', editFaults.CYCLE(type, code, inTenant));
    }
  }
}

const parentsOf = (links: Link[]): Parents => new Map(links.map(({ code, parent }) => [code, parent]));
