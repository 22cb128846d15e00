import type { GraphQLResolveInfo } from 'graphql';
import { CodebookError } from '../../diagnostics/errors.js';
import type { CodebookEvent, Emit } from '../../diagnostics/events.js';
import { accessTo } from '../../dictionary/accessTo.js';
import type { Catalog } from '../../dictionary/Catalog.js';
import type { Limits } from '../../dictionary/limits.js';
import { Snapshot } from '../../dictionary/Snapshot.js';
import type { Scope } from '../../dictionary/scope.js';
import { readTenant } from '../../dictionary/scope.js';
import { andThen, isPromise, type MaybePromise, recover } from '../../utils/maybePromise.js';
import { Selections } from '../selection/Selections.js';

/** Where a server adapter leaves the request's locale in the context. The `scope` option overrides it. */
export const REQUEST_LOCALE: unique symbol = Symbol.for('graphql-codebook.locale');

/** What an execution needs of its codebook. */
export interface ExecutionOptions {
  catalog: Catalog;
  emit: Emit;
  scope?: (context: unknown) => MaybePromise<Scope | null | undefined>;
  can?: (context: unknown, permission: string, key?: string) => unknown;
  limits?: Limits;
  access: ReadonlyMap<string, boolean | string>;
}

type Answer = boolean | Promise<boolean>;

/** All that the library remembers during one query, mutation or subscription event, and nothing beyond it. */
export class Execution {
  readonly context: unknown;
  readonly isMutation: boolean;
  readonly limits: Limits | undefined;
  /** What `snapshot` gives, once that is no promise. */
  openSnapshot?: Snapshot;
  readonly #options: ExecutionOptions;
  readonly #info: GraphQLResolveInfo | undefined;
  readonly #permissions = new Map<string, Map<string | undefined, Answer>>();
  readonly #emitted = new Set<string>();
  readonly #notes = new Map<object, unknown>();
  #scope?: MaybePromise<Scope | CodebookError>;
  #snapshot?: MaybePromise<Snapshot>;
  #selections?: Selections;

  constructor(options: ExecutionOptions, context: unknown, info: GraphQLResolveInfo | undefined) {
    this.context = context;
    this.isMutation = info?.operation?.operation === 'mutation';
    this.limits = options.limits;
    this.#options = options;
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
      return new Snapshot(this.#options.catalog, scope, { types, mayChange: this.isMutation });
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

  /** Asked once per permission and key. Only `true` grants, and a promise of the answer never rejects. */
  can(permission: string | undefined, key?: string): Answer {
    if (permission === undefined) return false;
    return this.#permissions.get(permission)?.get(key) ?? this.#ask(permission, key);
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
    this.#options.emit(event());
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

  #ask(permission: string, key: string | undefined): Answer {
    const { can, emit } = this.#options;
    const answers = this.#permissions.get(permission) ?? new Map<string | undefined, Answer>();
    const keep = <T extends Answer>(answer: T): T => {
      this.#permissions.set(permission, answers.set(key, answer));
      return answer;
    };
    const asked = recover(
      () => (key === undefined ? can?.(this.context, permission) : can?.(this.context, permission, key)),
      (error) => emit({ kind: 'callbackFault', callback: 'can', error }),
    );
    return keep(isPromise(asked) ? Promise.resolve(asked).then((answer) => keep(answer === true)) : asked === true);
  }

  #accessTo(type: string): boolean | string {
    return accessTo(type, this.#options.access, this.#options.catalog);
  }

  #readScope(): MaybePromise<Scope | CodebookError> {
    const requested = (this.context as { [REQUEST_LOCALE]?: string } | null | undefined)?.[REQUEST_LOCALE];
    return recover(
      () =>
        andThen(this.#options.scope?.(this.context), (scope) => ({
          tenant: readTenant(scope?.tenant),
          locale: scope?.locale || requested,
        })),
      (error) => {
        this.#options.emit({ kind: 'callbackFault', callback: 'scope', error });
        return new CodebookError('DICT_UNAVAILABLE', 'The scope of this request could not be determined.');
      },
    );
  }
}
