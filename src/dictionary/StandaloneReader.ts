import { codeKind, codeText } from '../shared/code.js';
import { CodebookError } from '../shared/errors.js';
import { isRecord } from '../shared/isRecord.js';
import type { MaybePromise } from '../shared/maybePromise.js';
import { Budget } from './Budget.js';
import type { Catalog } from './Catalog.js';
import { labelOf } from './itemValues.js';
import type { Limits } from './limits.js';
import { listCodes } from './listCodes.js';
import { listItems } from './listItems.js';
import type { CheckedItem } from './readItem.js';
import { Snapshot } from './Snapshot.js';
import type { Scope } from './scope.js';
import { readTenant } from './scope.js';
import type { CodesQuery, StoredCode } from './types.js';

/** Reads the catalog for server code, outside any query. */
export class StandaloneReader {
  readonly #catalog: Catalog;
  readonly #limits: Limits | undefined;
  /** Calls made together, in one transaction and tenant, share a snapshot, so `Promise.all` costs one batch. */
  readonly #snapshots = new Map<object | undefined, Map<string | undefined, Snapshot>>();

  constructor(catalog: Catalog, limits: Limits | undefined) {
    this.#limits = limits;
    this.#catalog = catalog;
  }

  async label(type: string, code: StoredCode | null | undefined, scope?: Scope): Promise<string | undefined> {
    if (code == null) return undefined;
    const snapshot = this.#snapshot(type, scope);
    const item = await itemWith(snapshot, type, code);
    return item ? labelOf(item, snapshot.locales(scope?.locale)) : undefined;
  }

  async code(type: string, label: string, scope?: Scope): Promise<string | undefined> {
    const all = await this.withLabel(type, label, scope);
    const candidates = all.some(({ enabled }) => enabled) ? all.filter(({ enabled }) => enabled) : all;
    if (candidates.length <= 1) return candidates[0]?.code;
    const codes = candidates.map(({ code }) => JSON.stringify(code)).join(', ');
    throw new CodebookError(
      'CONFLICT',
      `The label ${JSON.stringify(label)} is ambiguous in "${type}": it fits ${codes}.`,
    );
  }

  async items(type: string, scope?: Scope): Promise<CheckedItem[]> {
    const snapshot = this.#snapshot(type, scope);
    const locales = snapshot.locales(scope?.locale);
    const items = snapshot.isLookup(type)
      ? await listItems(snapshot, type, { includeDisabled: true, locale: scope?.locale })
      : (await snapshot.dictionary(type)).dictionary.items;
    return structuredClone(items.map((item) => ({ ...item, label: labelOf(item, locales) })));
  }

  async codes(type: string, query?: CodesQuery | null, scope?: Scope): Promise<string[]> {
    const { search, under, byLabel, ...others } = query ?? {};
    // A misspelt condition would select every row.
    if (!isRecord(query ?? {}) || Object.keys(others).length > 0 || typeof (search ?? '') !== 'string')
      throw new TypeError('codes takes { search, under, byLabel }, where search is text. The scope comes after it.');
    const snapshot = this.#snapshot(type, scope);
    const top = under == null ? undefined : await itemWith(snapshot, type, under);
    if (top === null) return [];
    return listCodes(snapshot, type, { search, top, byLabel, locale: scope?.locale }, new Budget(this.#limits));
  }

  /** Makes the next call start afresh. */
  forget(): void {
    this.#snapshots.clear();
  }

  /**
   * The items that have exactly this label, disabled ones too: in the scope's locale or, if none does, as their plain
   * label. Calls made together share one batch.
   */
  async withLabel(type: string, label: string, scope?: Scope): Promise<readonly CheckedItem[]> {
    const snapshot = this.#snapshot(type, scope);
    const locales = snapshot.locales(scope?.locale);
    let match: (chain: readonly string[]) => readonly CheckedItem[];
    const reader = snapshot.lookup(type);
    if (reader) {
      const near = reader.lookup.has('findByLabel')
        ? await reader.list('findByLabel', label)
        : await listItems(snapshot, type, { search: label, includeDisabled: true, locale: scope?.locale });
      match = (chain) => near.filter((item) => labelOf(item, chain) === label);
    } else {
      const { dictionary } = await snapshot.dictionary(type);
      match = (chain) => dictionary.withLabel(label, chain);
    }
    const found = match(locales);
    return found.length > 0 ? found : match([]);
  }

  #snapshot(type: string, scope: Scope | undefined): Snapshot {
    const tenant = readTenant(scope?.tenant);
    // Not queueMicrotask, which fake timers replace.
    if (this.#snapshots.size === 0) Promise.resolve().then(() => this.forget());
    const transaction = this.#catalog.lookups.get(type)?.transaction();
    const byTenant = this.#snapshots.get(transaction) ?? new Map<string | undefined, Snapshot>();
    const snapshot = byTenant.get(tenant?.toString()) ?? new Snapshot(this.#catalog, { tenant });
    this.#snapshots.set(transaction, byTenant.set(tenant?.toString(), snapshot));
    return snapshot;
  }
}

function itemWith(snapshot: Snapshot, type: string, code: StoredCode): MaybePromise<CheckedItem | null> {
  const text = codeText(code);
  if (text !== undefined) return snapshot.item(type, text, codeKind(code));
  throw new CodebookError(
    'BAD_USER_INPUT',
    'That value is no code. Give a string, a number, a boolean, or an id with a toJSON.',
  );
}
