import { asText } from '../asText.js';
import { CodebookError } from '../errors.js';
import type { Catalog } from './Catalog.js';
import { labelOf } from './itemValues.js';
import { listItems } from './listItems.js';
import type { CheckedItem } from './readItem.js';
import { readTenant, Session } from './Session.js';
import type { Code, Scope } from './types.js';

/** Reads the catalog for server code, outside any query. */
export class Reader {
  readonly #catalog: Catalog;
  /** Calls made together share a session, so that `Promise.all` over rows costs one batch. */
  readonly #sessions = new Map<string | undefined, Session>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  async label(type: string, code: Code | null | undefined, scope?: Scope): Promise<string | undefined> {
    if (code == null) return undefined;
    const text = asText(code);
    if (text === undefined) throw new CodebookError('BAD_USER_INPUT', 'A code is a string, number, boolean or bigint.');
    const session = this.#session(scope);
    const item = await session.item(type, text);
    return item ? labelOf(item, session.locales(scope?.locale)) : undefined;
  }

  async code(type: string, label: string, scope?: Scope): Promise<string | undefined> {
    const candidates = await this.#withLabel(type, label, scope);
    if (candidates.length <= 1) return candidates[0]?.code;
    const codes = candidates.map(({ code }) => JSON.stringify(code)).join(', ');
    throw new CodebookError(
      'CONFLICT',
      `The label ${JSON.stringify(label)} is ambiguous in "${type}": it fits ${codes}.`,
    );
  }

  async items(type: string, scope?: Scope): Promise<CheckedItem[]> {
    const session = this.#session(scope);
    const locales = session.locales(scope?.locale);
    const items = session.isLookup(type)
      ? await listItems(session, type, { includeDisabled: true, locale: scope?.locale })
      : (await session.dictionary(type)).dictionary.items;
    return structuredClone(items.map((item) => ({ ...item, label: labelOf(item, locales) })));
  }

  /** Makes the next call start afresh. */
  forget(): void {
    this.#sessions.clear();
  }

  /** Labels in the scope's locale come first, then the plain ones. */
  async #withLabel(type: string, label: string, scope?: Scope): Promise<readonly CheckedItem[]> {
    const session = this.#session(scope);
    const locales = session.locales(scope?.locale);
    let match: (chain: readonly string[]) => readonly CheckedItem[];
    if (session.isLookup(type)) {
      const near = await listItems(session, type, { search: label, includeDisabled: true, locale: scope?.locale });
      match = (chain) => near.filter((item) => labelOf(item, chain) === label);
    } else {
      const { dictionary } = await session.dictionary(type);
      match = (chain) => dictionary.withLabel(label, chain);
    }
    const found = match(locales);
    return found.length > 0 ? found : match([]);
  }

  #session(scope: Scope | undefined): Session {
    const tenant = readTenant(scope?.tenant);
    if (this.#sessions.size === 0) queueMicrotask(() => this.forget());
    const session = this.#sessions.get(tenant?.toString()) ?? new Session(this.#catalog, { tenant });
    this.#sessions.set(tenant?.toString(), session);
    return session;
  }
}
