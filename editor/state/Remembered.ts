import { useLayoutEffect, useReducer } from 'preact/hooks';
import { settings } from './settings.js';

/** A value that outlives a reload of this tab, where the browser allows that. */
export class Remembered<T> {
  readonly #key: string;
  readonly #listeners = new Set<() => void>();
  #value: T;

  constructor(name: string, initial: T) {
    this.#key = `graphql-codebook.editor.1 ${name} ${settings.endpoint}`;
    try {
      this.#value = JSON.parse(sessionStorage.getItem(this.#key) ?? 'null') ?? initial;
    } catch {
      this.#value = initial;
    }
  }

  get value(): T {
    return this.#value;
  }

  set(value: T): void {
    this.#value = value;
    for (const listener of this.#listeners) listener();
    try {
      sessionStorage.setItem(this.#key, JSON.stringify(value));
    } catch {
      // Storage is full or forbidden, and memory still has the value.
    }
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

export function useRemembered<T>(remembered: Remembered<T>): T {
  const [, update] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => remembered.subscribe(update), [remembered]);
  return remembered.value;
}
