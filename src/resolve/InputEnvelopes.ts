import type { Cipher } from '../encryption/Cipher.js';
import { resemblesEnvelope } from '../encryption/envelope.js';
import { andFinally } from '../shared/maybePromise.js';

/** What was encrypted to make an envelope, which is the text that `Cipher.encrypt` returns. */
interface Contents {
  cipher: Cipher;
  plain: unknown;
  purpose: string;
}

/** The envelopes that were handed to a resolver that is still running. Each is random, so no other request has it. */
const inFlight = new Map<unknown, Contents>();

/** The envelopes that a `subscribe` was handed, by context. A gateway sends them upstream again with each event. */
const subscribed = new WeakMap<object, Map<unknown, Contents>>();
const MOST_SUBSCRIBED = 1000;

/** The plain value behind an envelope that a running request has just made. Any other value stays as it is. */
export function plainOfFresh(value: unknown): unknown {
  return inFlight.get(value)?.plain ?? value;
}

/** Like `plainOfFresh`, for `blindIndex`. Its callers often lowercase an email first, and so lowercase its envelope. */
export function textToIndex(value: unknown): unknown {
  if (inFlight.has(value) || typeof value !== 'string' || !resemblesEnvelope(value)) return plainOfFresh(value);
  for (const [envelope, { plain }] of inFlight) {
    for (const change of ['toLowerCase', 'toUpperCase'] as const)
      if (String(envelope)[change]() === value) return String(plain)[change]();
  }
  return value;
}

/**
 * The envelopes in the arguments of one resolver call. They let an inner wrapper tell an envelope that this request
 * made, which it accepts, from one that the client sent, which it refuses. Envelopes are matched by value, so this
 * still works when a plugin copies the arguments or a resolver calls the schema again.
 */
export class InputEnvelopes {
  readonly #cipher: Cipher;
  readonly #context: object;
  readonly #outer: InputEnvelopes | undefined;
  /** `#made` has the envelopes that this call created. `#all` also has those that it received and passes on. */
  readonly #made = new Map<unknown, Contents>();
  readonly #all = new Map<unknown, Contents>();

  constructor(cipher: Cipher, context: unknown, outer: InputEnvelopes | undefined) {
    this.#cipher = cipher;
    this.#context = Object(context);
    this.#outer = outer;
  }

  get madeAny(): boolean {
    return this.#made.size > 0;
  }

  /**
   * Whether a resolver between two wrappers edited an envelope, for example by lowercasing it as if it were plain text.
   * The sign is that an envelope of the outer wrapper is gone, and this wrapper had new text to encrypt.
   */
  get wereEdited(): boolean {
    if (!this.#outer || !this.madeAny) return false;
    return [...this.#outer.#all.keys()].some((envelope) => inFlight.has(envelope) && !this.#all.has(envelope));
  }

  /** The plain value behind an envelope of this request. Any other value stays as it is. */
  plainOf(value: unknown): unknown {
    return this.#find(value)?.plain ?? value;
  }

  isStored(value: unknown): boolean {
    return this.#cipher.isOwnEnvelope(value);
  }

  /** Never encrypts twice: an envelope that this request made is kept, or re-encrypted if its purpose differs. */
  encrypt(value: unknown, purpose = ''): unknown {
    const known = this.#find(value);
    if (known) this.#all.set(value, known);
    if (known?.purpose === purpose) return value;
    const made = { cipher: this.#cipher, plain: known?.plain ?? value, purpose };
    const envelope = this.#cipher.encrypt(made.plain, purpose);
    this.#made.set(envelope, made);
    this.#all.set(envelope, made);
    return envelope;
  }

  keepForEvents(): void {
    if (!this.madeAny) return;
    const earlier = [...(subscribed.get(this.#context) ?? [])].slice(-MOST_SUBSCRIBED);
    subscribed.set(this.#context, new Map([...earlier, ...this.#made]));
  }

  /** Registers this call's envelopes in `inFlight` until the resolver has finished. */
  during(resolve: () => unknown): unknown {
    if (!this.madeAny) return resolve();
    for (const [envelope, made] of this.#made) inFlight.set(envelope, made);
    return andFinally(resolve, () => {
      for (const envelope of this.#made.keys()) inFlight.delete(envelope);
    });
  }

  #find(value: unknown): Contents | undefined {
    const ofOuter = this.#outer ? this.#outer.#all.get(value) : undefined;
    const made = this.#all.get(value) ?? ofOuter ?? inFlight.get(value) ?? subscribed.get(this.#context)?.get(value);
    return made?.cipher === this.#cipher ? made : undefined;
  }
}
