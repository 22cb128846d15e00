import { reloadMargin } from './Entry.js';
import type { Key } from './types.js';

const MAX_BATCH = 1000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Reloads that are due ahead of expiry. Those of one origin and tenant that are due together make one batch. */
export class ReloadSchedule {
  readonly #reload: (keys: Key[]) => void;
  readonly #filling = new Map<string, Key[]>();
  readonly #timers = new Set<NodeJS.Timeout>();
  /** How many more keys it takes. */
  #room: number;

  constructor(maxKeys: number, reload: (keys: Key[]) => void) {
    this.#room = maxKeys;
    this.#reload = reload;
  }

  add(key: Key, dueAt: number, now: number): void {
    const { origin, tenant } = key;
    const step = reloadMargin(origin.ttl) / 2;
    const time = Math.floor(Math.max(dueAt, now) / step) * step;
    if (this.#room <= 0 || time - now > LONGEST_TIMER) return;
    this.#room--;
    const name = JSON.stringify([origin.name, tenant?.toString(), time]);
    const batch = this.#filling.get(name);
    if (batch && batch.length < (origin.maxBatch ?? MAX_BATCH)) batch.push(key);
    else this.#startBatch(name, [key], Math.max(0, time - now));
  }

  close(): void {
    this.#room = 0;
    for (const timer of this.#timers) clearTimeout(timer);
    this.#timers.clear();
    this.#filling.clear();
  }

  #startBatch(name: string, keys: Key[], delay: number): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      if (this.#filling.get(name) === keys) this.#filling.delete(name);
      this.#room += keys.length;
      this.#reload(keys);
    }, delay).unref();
    this.#timers.add(timer);
    this.#filling.set(name, keys);
  }
}
