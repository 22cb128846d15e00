import { Keyv } from 'keyv';

/**
 * The rows behind any number of real Keyvs, with faults to inject. A dead store rejects, a frozen one never answers,
 * and a swallowing one only emits an error, as `@keyv/redis` does.
 */
export class TestStore {
  rows = new Map();
  state: 'up' | 'dead' | 'frozen' | 'swallowing' = 'up';
  calls = [];
  /** Whether to refuse one write. */
  refuses = (_key) => false;

  keys(kind) {
    return [...this.rows.keys()].filter((key) => key.includes(`codebook.${kind}.`));
  }

  /** One instance's connection. `link.state` overrides the store's, and `link.lag` delays each way of a call. */
  connect(link = {}) {
    const listeners = [];
    const call = async (name, run) => {
      this.calls.push(name);
      await link.lag?.(`${name} out`);
      const state = link.state ?? this.state;
      if (state === 'frozen') await new Promise(() => {});
      if (state === 'dead') throw new Error('connect ECONNREFUSED');
      if (state === 'swallowing') {
        for (const listener of listeners) listener(new Error('Socket closed unexpectedly'));
        return name === 'getMany' ? [] : undefined;
      }
      const result = run();
      await link.lag?.(`${name} back`);
      return result;
    };
    const adapter = {
      opts: {},
      on: (event, listener) => event === 'error' && listeners.push(listener),
      get: (key) => call('get', () => this.rows.get(key)),
      getMany: (keys) => call('getMany', () => keys.map((key) => this.rows.get(key))),
      set: (key, value) =>
        call('set', () => {
          if (this.refuses(key)) throw new Error('Value too large');
          this.rows.set(key, value);
        }),
      delete: (key) => call('delete', () => this.rows.delete(key)),
      clear: () => call('clear', () => this.rows.clear()),
    };
    const keyv = new Keyv({ store: adapter });
    keyv.on('error', () => {});
    return keyv;
  }
}
