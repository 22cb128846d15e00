import type { GraphQLResolveInfo } from 'graphql';
import { keepResponsePrivate } from '../compat/apollo.js';
import { accessTo } from '../dictionary/accessTo.js';
import { Budget } from '../dictionary/Budget.js';
import type { Catalog } from '../dictionary/Catalog.js';
import { LIMITS, type Limits } from '../dictionary/limits.js';
import { Snapshot } from '../dictionary/Snapshot.js';
import type { Scope } from '../dictionary/scope.js';
import { readTenant } from '../dictionary/scope.js';
import type { CodebookEvent, Emit } from '../events.js';
import { markOf } from '../plan/FieldMark.js';
import { CodebookError } from '../shared/errors.js';
import { andThen, isPromise, type MaybePromise, recover } from '../shared/maybePromise.js';
import { Selections } from './Selections.js';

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

let count = 0;

type Answer = boolean | Promise<boolean>;

/** All that the library remembers during one query, mutation or subscription event, and nothing beyond it. */
export class Execution {
  readonly id: number = count++;
  readonly context: unknown;
  readonly isMutation: boolean;
  readonly limits: Limits | undefined;
  /** The result of `snapshot()`, as soon as it is available without waiting. */
  openSnapshot?: Snapshot;
  readonly #options: ExecutionOptions;
  readonly #info: GraphQLResolveInfo | undefined;
  #permissions?: Map<string, Map<string | undefined, Answer>>;
  #emitted?: Set<string>;
  #memos?: Map<object, unknown>;
  #scope?: MaybePromise<Scope | CodebookError>;
  #snapshot?: MaybePromise<Snapshot>;
  #selections?: Selections;
  #budget?: Budget;

  constructor(options: ExecutionOptions, context: unknown, info: GraphQLResolveInfo | undefined) {
    this.context = context;
    this.isMutation = info?.operation?.operation === 'mutation';
    this.limits = options.limits;
    this.#options = options;
    this.#info = info;
  }

  get budget(): Budget {
    this.#budget ??= new Budget(this.limits);
    return this.#budget;
  }

  /** Only for an execution that runs an operation. */
  get selections(): Selections {
    this.#selections ??= new Selections(this.#info as GraphQLResolveInfo);
    return this.#selections;
  }

  /**
   * Fails with `DICT_UNAVAILABLE` if the `scope` option failed. Going on without a tenant could show the wrong labels.
   */
  snapshot(): MaybePromise<Snapshot> {
    this.#snapshot ??= andThen(this.newSnapshot(), (snapshot) => {
      this.openSnapshot = snapshot;
      return snapshot;
    });
    return this.openSnapshot ?? this.#snapshot;
  }

  /** A separate snapshot. Reading from it does not pin the dictionary versions that the response will show. */
  newSnapshot(): MaybePromise<Snapshot> {
    this.#scope ??= andThen(this.#readScope(), (scope) => {
      this.#scope = scope;
      return scope;
    });
    return andThen(this.#scope, (scope) => {
      if (scope instanceof CodebookError) throw scope;
      const types = (): string[] => this.#typesRead();
      return new Snapshot(this.#options.catalog, scope, { types, mayChange: this.isMutation });
    });
  }

  /** Whether the snapshot already holds all of these dictionaries. */
  hasPrepared(types: readonly string[]): boolean {
    return types.every((type) => this.openSnapshot?.isPrepared(type));
  }

  /** Has the snapshot take these dictionaries, and returns true if all were in memory. The others start to load. */
  prepareFromMemory(types: readonly string[]): boolean {
    const snapshot = this.snapshot();
    if (!isPromise(snapshot)) return !types.map((type) => snapshot.prepare(type)).some(isPromise);
    snapshot.then(undefined, () => {});
    return false;
  }

  /**
   * Asked once per permission and key. Only `true` grants, and a promise of the answer never rejects. `info` is that of
   * the field whose result depends on the answer: a yes keeps the response out of caches that callers share.
   */
  can(permission: string | undefined, info: GraphQLResolveInfo | undefined, key?: string): MaybePromise<boolean> {
    if (permission === undefined) return false;
    const answer = this.#permissions?.get(permission)?.get(key) ?? this.#ask(permission, key);
    if (!info || answer === false) return answer;
    return andThen(answer, (isGranted) => {
      if (isGranted) keepResponsePrivate(info);
      return isGranted;
    });
  }

  /** Whether the caller may list the type. `info` is as for `can`. */
  mayList(type: string, info: GraphQLResolveInfo | undefined): MaybePromise<boolean> {
    const access = this.#accessTo(type);
    return typeof access === 'string' ? this.can(access, info) : access;
  }

  /** Emits the first event with this key, so that 1,000 rows do not make 1,000 events. */
  emitOnce(key: string, event: () => CodebookEvent): void {
    this.#emitted ??= new Set();
    if (this.#emitted.has(key)) return;
    this.#emitted.add(key);
    this.#options.emit(event());
  }

  /** Calls `make` once per execution for each `owner`, which is any object that serves as a key. */
  memo<T>(owner: object, make: () => T): T {
    this.#memos ??= new Map();
    let value = this.#memos.get(owner) as T | undefined;
    if (value === undefined) {
      value = make();
      this.#memos.set(owner, value);
    }
    return value;
  }

  #ask(permission: string, key: string | undefined): Answer {
    const { can, emit } = this.#options;
    this.#permissions ??= new Map();
    const answers = this.#permissions.get(permission) ?? new Map<string | undefined, Answer>();
    this.#permissions.set(permission, answers);
    const keep = <T extends Answer>(answer: T): T => {
      answers.set(key, answer);
      return answer;
    };
    const asked = recover(
      () => (key === undefined ? can?.(this.context, permission) : can?.(this.context, permission, key)),
      (error) => emit({ kind: 'callbackFault', callback: 'can', error }),
    );
    return keep(isPromise(asked) ? Promise.resolve(asked).then((answer) => keep(answer === true)) : asked === true);
  }

  /** Every type that the operation reads: those of its labels and inputs, and the public ones that the client names. */
  #typesRead(): string[] {
    if (!this.#info) return [];
    const { schema, operation } = this.#info;
    const selected = this.selections.below(schema.getRootType(operation.operation), [operation], { deep: true });
    const types = selected.flatMap(({ field, node }) => {
      const mark = markOf(field);
      const named = [this.selections.argument(node, mark?.typesArgument)].flat();
      const isPublic = (type: unknown): type is string => typeof type === 'string' && this.#accessTo(type) === true;
      return [...(mark?.types ?? []), ...(named.length > LIMITS.types ? [] : named.filter(isPublic))];
    });
    return [...new Set(types)];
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
