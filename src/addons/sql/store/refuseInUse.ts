import type { SourceScope, StoredCode } from '../../../index.js';
import { codeText, loosestSpelling } from '../../../shared/code.js';
import type { MaybePromise } from '../../../shared/maybePromise.js';
import { editFaults } from '../../messages/edits.js';
import { Refusal } from '../../messages/Message.js';
import { COMMON, type Key, type StoreTables } from './StoreTables.js';

export type InUse = (type: string, codes: string[], scope: SourceScope) => MaybePromise<Iterable<StoredCode | null>>;

/** Refuses to delete codes that the application's rows hold. No `codes` means the whole dictionary. */
export async function refuseInUse(inUse: InUse, tables: StoreTables, key: Key, scope: SourceScope, codes?: string[]) {
  const { type, tenant } = key;
  const links = await tables.links({ type, tenant: [COMMON, tenant] });
  const own = new Set(links.filter((link) => link.tenant === tenant).map(({ code }) => code));
  // Deleting a tenant's override brings the common item back, so no row loses its label.
  for (const link of links) if (link.tenant !== tenant) own.delete(link.code);
  const lost = codes?.filter((code) => own.has(code)) ?? [...own];
  if (lost.length === 0) return;

  const held = codesIn(await inUse(type, [...lost], scope));
  // A value that is no item's exact code, such as a `char` column's `kg  `, gets its label by another spelling.
  const exact = new Set(links.map(({ code }) => code));
  const alike = new Set([...held].filter((code) => !exact.has(code)).map(loosestSpelling));
  const refused = lost.filter((code) => held.has(code) || alike.has(loosestSpelling(code)));
  if (refused.length > 0) throw new Refusal('CONFLICT', editFaults.CODES_IN_USE(type, refused));
}

/** Rows in place of their codes would match nothing, and so allow every deletion. */
function codesIn(answer: Iterable<StoredCode | null>): Set<string> {
  const isList = typeof answer === 'object' && Symbol.iterator in Object(answer);
  const codes = isList && new Set([...answer].filter((code) => code !== null).map(codeText));
  if (codes && !codes.has(undefined)) return codes as Set<string>;
  throw new TypeError('The option inUse must give a list of codes, such as ["1", "2"]. Nothing was deleted.');
}
