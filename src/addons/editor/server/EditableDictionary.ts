import { type EditableSource, isExtended, LOOKUPS, type Snapshot } from '../../../addonApi.js';
import type { CheckedItem, ExtendedDictionary, SourceScope, StoredDictionary } from '../../../index.js';
import type { ItemFields } from '../cells.js';

/** Someone who holds `dict:write`. */
export interface Caller {
  store: EditableSource;
  scope: SourceScope;
  snapshot: Snapshot;
  mayList(type: string): boolean | PromiseLike<boolean>;
}

export interface InheritedItem extends ItemFields {
  source: string;
  overridable: boolean;
}

type Summary = Omit<StoredDictionary, 'items'> & Partial<Pick<ExtendedDictionary, 'enabled'>>;
type Listing = { type: string; name?: string | null; sources: string[] };

/** One type as a caller's editor shows it. Its items are read only when they are asked for. */
export class EditableDictionary {
  readonly type: string;
  readonly name: string | null | undefined;
  readonly sources: string[];
  readonly inStore: boolean;
  readonly isLookup: boolean;
  readonly enabled: boolean;
  readonly writesBatches: boolean;
  readonly caller: Caller;
  readonly #own: Summary | undefined;
  #stored?: Promise<StoredDictionary | undefined>;
  #inherited?: Promise<InheritedItem[]>;

  constructor(caller: Caller, { type, name, sources }: Listing, own?: Summary) {
    this.type = type;
    this.name = own?.name ?? name;
    this.sources = own ? [...new Set([...sources, caller.store.name])] : sources;
    this.inStore = this.sources.includes(caller.store.name);
    this.isLookup = caller.snapshot.isLookup(type);
    this.enabled = own?.enabled ?? true;
    this.writesBatches = isExtended(caller.store.editor);
    this.caller = caller;
    this.#own = own;
  }

  /** While another source cannot list its types, the store's own can still be edited. */
  static async list(caller: Caller): Promise<EditableDictionary[]> {
    const { store, scope, snapshot } = caller;
    const own = isExtended(store.editor) ? await store.editor.list(scope) : [];
    const listings = await snapshot.types().catch(async (error) => {
      if (!store.list) throw error;
      return (await store.list(scope)).map((listing) => ({ ...listing, sources: [store.name] }));
    });
    const byType = new Map(own.map((summary) => [summary.type, summary]));
    const all = listings.map((listing) => new EditableDictionary(caller, listing, byType.get(listing.type)));
    const visible = await Promise.all(all.map((dictionary) => dictionary.#isVisible()));
    return all.filter((_, index) => visible[index]);
  }

  static async find(caller: Caller, type: string): Promise<EditableDictionary | undefined> {
    const { store, scope, snapshot } = caller;
    const own = isExtended(store.editor)
      ? (await store.editor.list(scope)).find((summary) => summary.type === type)
      : await store.editor.read(type, scope);
    const listing = await listingOf(snapshot, type).catch((error) => {
      if (!own) throw error;
      return { type, sources: [] };
    });
    const dictionary = new EditableDictionary(caller, listing, own);
    return dictionary.sources.length > 0 && (await dictionary.#isVisible()) ? dictionary : undefined;
  }

  async revision(): Promise<string> {
    const own = this.#own ?? (await this.stored());
    const merged = await this.#merged().catch(() => undefined);
    return `${own?.version ?? ''}.${merged?.dictionary.version ?? ''}`;
  }

  stored(): Promise<StoredDictionary | undefined> {
    this.#stored ??= this.caller.store.editor.read(this.type, this.caller.scope);
    return this.#stored;
  }

  inherited(): Promise<InheritedItem[]> {
    this.#inherited ??= this.#findInherited();
    return this.#inherited;
  }

  /** An override stands where the item that it replaces did, which its own row does not say. */
  async storedPlaces(): Promise<(number | undefined)[] | null> {
    const [stored, inherited, merged] = await Promise.all([this.stored(), this.inherited(), this.#merged()]);
    if (!stored || inherited.length === 0) return null;
    const places = new Map(merged?.dictionary.items.map(({ code }, index) => [code, index]));
    return stored.items.map(({ code }) => places.get(code));
  }

  async #findInherited(): Promise<InheritedItem[]> {
    const { store, scope, snapshot } = this.caller;
    const merged = await this.#merged();
    const own = new Set((await this.stored())?.items.map(({ code }) => code));
    const { layerNames } = snapshot.catalog;
    const storeLayer = layerNames.indexOf(store.name);
    return (merged?.dictionary.items ?? []).flatMap((item) => {
      const layer = merged?.layers.findLastIndex((each) => each?.byCode.get(item.code)) ?? 0;
      // With no tenant all the store's items are the caller's, so one that only the cache still has is gone.
      if (layer === storeLayer && (scope.tenant === undefined || own.has(item.code))) return [];
      return { ...fieldsOf(item), source: layerNames[layer] as string, overridable: layer <= storeLayer };
    });
  }

  async #merged() {
    const { mayList, snapshot } = this.caller;
    return !this.isLookup && (await mayList(this.type)) ? snapshot.findDictionary(this.type) : null;
  }

  async #isVisible(): Promise<boolean> {
    return this.inStore || this.caller.mayList(this.type);
  }
}

async function listingOf(snapshot: Snapshot, type: string): Promise<Listing> {
  if (snapshot.isLookup(type)) return { type, sources: [LOOKUPS] };
  const merged = await snapshot.findDictionary(type);
  const sources = snapshot.catalog.layerNames.filter((_, index) => merged?.layers[index]);
  return { type, name: merged?.dictionary.name, sources };
}

function fieldsOf({ labels = {}, sort, parent, color, ...rest }: CheckedItem): ItemFields {
  return { ...rest, labels, sort: sort ?? null, parent: parent ?? null, color: color ?? null };
}
