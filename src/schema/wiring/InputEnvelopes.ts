import type { Cipher } from '../../encryption/Cipher.js';
import { andFinally } from '../../utils/maybePromise.js';

/** By cipher, the envelopes that were handed to a resolver that is still running, each with its purpose. */
const inFlight = new WeakMap<Cipher, Map<unknown, string>>();

/** By a subscriber's context, those that its `subscribe` was handed. A schema behind a gateway gets them with each event. */
const subscribed = new WeakMap<object, InputEnvelopes[]>();

/**
 * The envelopes in the arguments of one call. A client's text is always encrypted, even if it looks like an envelope,
 * so an inner layer passes only those that an outer one has just made. It knows them by value, which holds however a
 * wrapper copies the arguments, and when it hands them to another execution.
 */
export class InputEnvelopes {
  readonly #cipher: Cipher;
  readonly #context: unknown;
  readonly #outer: InputEnvelopes | undefined;
  readonly #made = new Map<unknown, string>();
  readonly #all = new Map<unknown, string>();

  constructor(cipher: Cipher, context: unknown, outer: InputEnvelopes | undefined) {
    this.#cipher = cipher;
    this.#context = context;
    this.#outer = outer;
  }

  get madeAny(): boolean {
    return this.#made.size > 0;
  }

  /** An envelope of the outer layer's is gone and other text has come: a wrapper took it for plain text, and edited it. */
  get wereEdited(): boolean {
    if (!this.#outer || !this.madeAny) return false;
    const known = inFlight.get(this.#cipher);
    return [...this.#outer.#all.keys()].some((envelope) => known?.has(envelope) && !this.#all.has(envelope));
  }

  /** Whether an outer layer has encrypted this value already. */
  keep(value: unknown, purpose = ''): boolean {
    const outers = [this.#outer ?? [], subscribed.get(this.#context as object) ?? []].flat();
    const maker = outers.find((outer) => outer.#cipher === this.#cipher && outer.#all.has(value));
    const known = (maker ? maker.#all : inFlight.get(this.#cipher))?.get(value);
    if (known === purpose) this.#all.set(value, purpose);
    return known === purpose;
  }

  encrypt(value: unknown, purpose?: string): string {
    const envelope = this.#cipher.encrypt(value, purpose);
    this.#made.set(envelope, purpose ?? '');
    this.#all.set(envelope, purpose ?? '');
    return envelope;
  }

  keepForEvents(): void {
    const context = this.#context;
    if (!this.madeAny || typeof context !== 'object' || context === null) return;
    subscribed.set(context, [...(subscribed.get(context) ?? []), this]);
  }

  /** Lets any inner layer know these envelopes until the resolver has finished. */
  during(resolve: () => unknown): unknown {
    if (!this.madeAny) return resolve();
    const known = inFlight.get(this.#cipher) ?? new Map<unknown, string>();
    inFlight.set(this.#cipher, known);
    for (const [envelope, purpose] of this.#made) known.set(envelope, purpose);
    return andFinally(resolve, () => {
      for (const envelope of this.#made.keys()) known.delete(envelope);
    });
  }
}
