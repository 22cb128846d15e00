import type { RunningOriginals } from '../compat/nest.js';
import type { Decide } from './conceal.js';
import type { ReceiptsByContext } from './MaskProof.js';
import type { Traces } from './Traces.js';
import type { InputGuard, Read, Resolver, Runtime } from './types.js';

/** What must happen around any resolver of one field, in this order. */
export interface Steps {
  typeName: string;
  name: string;
  isList?: boolean;
  /** Other fields read this one, and its resolver must still run only once for a row. */
  isShared?: boolean;
  /** These steps are for the field's `subscribe`, whose arguments are seen again with each event. */
  isSubscribe?: boolean;
  /** `apply` gave the field the argument `reveal`, which its original resolver does not know. */
  addsReveal?: boolean;
  /** Adds the outermost wrappers, such as `lookAhead`. Running them twice for one call is harmless. */
  around?: (resolve: Resolver | undefined) => Resolver | undefined;
  decide?: Decide;
  guard?: InputGuard;
  decrypt?: (leaf: unknown) => string;
  /** For a label or a `from` field: builds the function that gives its value. `stored` calls its own resolver. */
  compute?: (stored: Read) => Read;
  /** For a label: makes a later resolver that returns the code return the label. `first` reads the label. */
  correct?: (later: Resolver, first: Read) => Resolver;
  /**
   * A fast path with the same results as the first wrapper. It records no receipts, so a mask may use it only while the
   * field has no later resolver.
   */
  shortcut?: (resolve: Resolver, field: WiredField) => Resolver;
}

/** A resolver with the steps around it, and the same without the mask, for the fields that read this one. */
export interface Wrapper {
  resolve: Resolver | undefined;
  plain: Read;
}

/** What all the wrappers of one field share. */
export interface WiredField {
  steps: Steps;
  runtime: Runtime;
  /**
   * Created when the field gets a later resolver: one that replaces the resolver that `apply` built. Until then there
   * is only one wrapper, which needs no receipts.
   */
  later?: Later;
}

export interface Later {
  /** Each wrapper is stored under the later resolver and under its own `resolve`, so that neither is wrapped twice. */
  wrappers: WeakMap<Resolver, Wrapper>;
  traces: Traces;
  originals: RunningOriginals;
  masked: ReceiptsByContext;
  decrypted: ReceiptsByContext;
}
