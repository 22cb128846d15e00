import { CodebookError } from '../../../diagnostics/errors.js';
import { findCycles } from '../../../utils/findCycles.js';
import { groupBy } from '../../../utils/groupBy.js';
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
    // Which tenant, and which of its items, is not the editor's to know.
    const where = viewer === tenant ? '' : " among a tenant's own items";

    for (const code of codes) {
      const item = `Item ${JSON.stringify(code)} of ${JSON.stringify(type)}`;
      if (!parents.has(code) && usedAsParent.has(code)) {
        throw new CodebookError('CONFLICT', `${item} has children${where}. Move or delete them first.`);
      }
      if (inCycles.has(code)) {
        throw new CodebookError('BAD_USER_INPUT', `${item} would become its own ancestor${where}, which is a cycle.`);
      }
    }
  }
}

const parentsOf = (links: Link[]): Parents => new Map(links.map(({ code, parent }) => [code, parent]));
