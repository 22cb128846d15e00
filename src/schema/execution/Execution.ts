import type { GraphQLResolveInfo } from 'graphql';
import { CodebookError } from '../../diagnostics/errors.js';
import type { CodebookEvent } from '../../diagnostics/events.js';
import { LIMITS, type Limits } from '../../dictionary/limits.js';
import { Snapshot } from '../../dictionary/Snapshot.js';
import type { Scope } from '../../dictionary/scope.js';
import { readTenant } from '../../dictionary/scope.js';
import { andThen, isPromise, type MaybePromise, recover } from '../../utils/maybePromise.js';
import type { RequestSetup } from '../Setup.js';
import { Selections } from './Selections.js';

/** Where a server adapter leaves the request's locale in the context. The `scope` option overrides it. */
export const REQUEST_LOCALE: unique symbol = Symbol.for('graphql-codebook.locale');

/** All that the library remembers during one query, mutation or subscription event, and nothing beyond it. */
export class Execution {
  readonly context: unknown;
  readonly isMutation: boolean;
  readonly limits: Limits | undefined;
  /** What `snapshot` gives, once that is no promise. */
  openSnapshot?: Snapshot;
  readonly #setup: RequestSetup;
  readonly #info: GraphQLResolveInfo | undefined;
  readonly #permissions = new Map<string, boolean | Promise<boolean>>();
  readonly #emitted = new Set<string>();
  readonly #notes = new Map<object, unknown>();
  #scope?: MaybePromise<Scope | CodebookError>;
  #snapshot?: MaybePromise<Snapshot>;
  #selections?: Selections;

  constructor(setup: RequestSetup, context: unknown, info: GraphQLResolveInfo | undefined) {
    this.context = context;
    this.isMutation = info?.operation?.operation === 'mutation';
    this.limits = setup.limits;
    this.#setup = setup;
    this.#info = info;
  }

  /** Only for an execution that runs an operation. */
  get selections(): Selections {
    this.#selections ??= new Selections(this.#info as GraphQLResolveInfo);
    return this.#selections;
  }

  /** Fails with `DICT_UNAVAILABLE` if the `scope` option did: no tenant is not the same as an unknown one. */
  snapshot(): MaybePromise<Snapshot> {
    this.#snapshot ??= andThen(this.newSnapshot(), (snapshot) => {
      this.openSnapshot = snapshot;
      return snapshot;
    });
    return this.openSnapshot ?? this.#snapshot;
  }

  /** A snapshot whose reads do not fix the versions that the response will show. */
  newSnapshot(): MaybePromise<Snapshot> {
    this.#scope ??= andThen(this.#readScope(), (scope) => {
      this.#scope = scope;
      return scope;
    });
    return andThen(this.#scope, (scope) => {
      if (scope instanceof CodebookError) throw scope;
      const types = (): Iterable<string> =>
        this.#info ? this.selections.allTypes((type) => this.#accessTo(type) === true) : [];
      return new Snapshot(this.#setup.catalog, scope, { types, mayChange: this.isMutation });
    });
  }

  /** Whether the execution has already settled on all of these dictionaries. */
  hasPrepared(types: readonly string[]): boolean {
    return types.every((type) => this.openSnapshot?.isPrepared(type));
  }

  /** Settles on these dictionaries, and tells whether memory had them all. The rest begin to load. */
  isWarm(types: readonly string[]): boolean {
    const snapshot = this.snapshot();
    if (!isPromise(snapshot)) return !types.map((type) => snapshot.prepare(type)).some(isPromise);
    snapshot.then(undefined, () => {});
    return false;
  }

  /** Asked once per permission. Only `true` grants, and a promise of the answer never rejects. */
  can(permission: string | undefined): boolean | Promise<boolean> {
    if (permission === undefined) return false;
    const known = this.#permissions.get(permission);
    if (known !== undefined) return known;
    const asked = recover(
      () => this.#setup.can?.(this.context, permission),
      (error) => this.#setup.emit({ kind: 'callbackFault', callback: 'can', error }),
    );
    const keep = (answer: unknown): boolean => {
      this.#permissions.set(permission, answer === true);
      return answer === true;
    };
    if (!isPromise(asked)) return keep(asked);
    const pending = Promise.resolve(asked).then(keep);
    this.#permissions.set(permission, pending);
    return pending;
  }

  /** Whether the caller may list the type. */
  mayList(type: string): boolean | Promise<boolean> {
    const access = this.#accessTo(type);
    return typeof access === 'string' ? this.can(access) : access;
  }

  /** Emits the first event with this key, so that 1,000 rows do not make 1,000 events. */
  emitOnce(key: string, event: () => CodebookEvent): void {
    if (this.#emitted.has(key)) return;
    this.#emitted.add(key);
    this.#setup.emit(event());
  }

  /** The value that `make` gave the first time this owner asked. */
  note<T>(owner: object, make: () => T): T {
    let note = this.#notes.get(owner) as T | undefined;
    if (note === undefined) {
      note = make();
      this.#notes.set(owner, note);
    }
    return note;
  }

  #accessTo(type: string): boolean | string {
    if (type.length > LIMITS.text) return false;
    return this.#setup.access.get(type) ?? !this.#setup.catalog.lookups.has(type);
  }

  #readScope(): MaybePromise<Scope | CodebookError> {
    const requested = (this.context as { [REQUEST_LOCALE]?: string } | null | undefined)?.[REQUEST_LOCALE];
    return recover(
      () =>
        andThen(this.#setup.scope?.(this.context), (scope) => ({
          tenant: readTenant(scope?.tenant),
          locale: scope?.locale || requested,
        })),
      (error) => {
        this.#setup.emit({ kind: 'callbackFault', callback: 'scope', error });
        return new CodebookError('DICT_UNAVAILABLE', 'The scope of this request could not be determined.');
      },
    );
  }
}
