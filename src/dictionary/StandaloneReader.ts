import { CodebookError } from '../diagnostics/errors.js';
import type { Catalog } from './Catalog.js';
import { codeKind, codeText } from './code.js';
import { labelOf } from './itemValues.js';
import { listItems } from './listItems.js';
import type { CheckedItem } from './readItem.js';
import { Snapshot } from './Snapshot.js';
import type { Scope } from './scope.js';
import { readTenant } from './scope.js';
import type { StoredCode } from './types.js';

/** Reads the catalog for server code, outside any query. */
export class StandaloneReader {
  readonly #catalog: Catalog;
  /** Calls made together share a snapshot, so that `Promise.all` over rows costs one batch. */
  readonly #snapshots = new Map<string | undefined, Snapshot>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  async label(type: string, code: StoredCode | null | undefined, scope?: Scope): Promise<string | undefined> {
    if (code == null) return undefined;
    const text = codeText(code);
    if (text === undefined)
      throw new CodebookError(
        'BAD_USER_INPUT',
        'That value is no code. Give a string, a number, a boolean, or an id with a toJSON.',
      );
    const snapshot = this.#snapshot(scope);
    const item = await snapshot.item(type, text, codeKind(code));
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
    const snapshot = this.#snapshot(scope);
    const locales = snapshot.locales(scope?.locale);
    const items = snapshot.isLookup(type)
      ? await listItems(snapshot, type, { includeDisabled: true, locale: scope?.locale })
      : (await snapshot.dictionary(type)).dictionary.items;
    return structuredClone(items.map((item) => ({ ...item, label: labelOf(item, locales) })));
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
    const snapshot = this.#snapshot(scope);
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

  #snapshot(scope: Scope | undefined): Snapshot {
    const tenant = readTenant(scope?.tenant);
    if (this.#snapshots.size === 0) queueMicrotask(() => this.forget());
    const snapshot = this.#snapshots.get(tenant?.toString()) ?? new Snapshot(this.#catalog, { tenant });
    this.#snapshots.set(tenant?.toString(), snapshot);
    return snapshot;
  }
}
