import type { ExtendedDictionary, ExtendedItem } from './dictionary/editor.js';
import type { Tenant } from './dictionary/scope.js';
import type { ErrorCode } from './shared/errors.js';
import { recover } from './shared/maybePromise.js';

/** Something wrong with a dictionary that does not stop it from being served. */
export interface Flaw {
  flaw: 'duplicateCode' | 'missingParent' | 'cycle' | 'tooLarge';
  type: string;
  message: string;
}

/** A change that a mutation made to the store. `before` is null for what it created, `after` for what it deleted. */
export type Edit = { type: string } & (
  | {
      action: 'createType' | 'updateType' | 'deleteType';
      before: ExtendedDictionary | null;
      after: ExtendedDictionary | null;
    }
  | {
      action: 'createItem' | 'updateItem' | 'deleteItem';
      code: string;
      before: ExtendedItem | null;
      after: ExtendedItem | null;
    }
);

/** What `onEvent` receives. No event carries the value of a masked or encrypted field. */
export type CodebookEvent<Context = unknown> =
  | { kind: 'load'; source: string; types: string[]; tenant?: Tenant; ms: number }
  | { kind: 'find'; type: string; count: number; tenant?: Tenant; ms: number }
  | { kind: 'sourceFault'; source: string; types: string[]; tenant?: Tenant; error: unknown }
  | { kind: 'storeFault'; error: unknown }
  | { kind: 'stale'; source: string; type: string; tenant?: Tenant; retryIn: number }
  | { kind: 'unknownCode'; field: string; type: string; code?: string }
  | ({ kind: 'flaw' } & Flaw)
  | { kind: 'reveal'; field: string; permission: string; key?: string; context: Context }
  | ({ kind: 'edit'; source: string; tenant?: Tenant; context: Context } & Edit)
  | { kind: 'warning'; coordinate: string; message: string }
  | { kind: 'fieldFault'; field: string; code: ErrorCode; message: string }
  | { kind: 'callbackFault'; callback: 'can' | 'scope' | 'onEvent'; error: unknown };

export type Emit = (event: CodebookEvent) => void;

const LOG_WINDOW = 60_000;
const LOG_LINES = 20;

/** Sends events to the listener, which can never fail a request; with none, sends faults to standard error. */
export function createEmit(listener: ((event: CodebookEvent) => unknown) | undefined): Emit {
  const logged = new Set<string>();
  let windowStart = Number.NEGATIVE_INFINITY;

  function log(event: CodebookEvent): void {
    const fault = describeFault(event);
    if (!fault) return;
    if (performance.now() - windowStart > LOG_WINDOW) {
      windowStart = performance.now();
      logged.clear();
    }
    const [subject, detail] = fault;
    if (logged.has(subject) || logged.size >= LOG_LINES) return;
    logged.add(subject);
    console.error(`graphql-codebook: ${subject}: ${detail}`);
  }

  if (!listener) return log;
  return (event) => {
    recover(
      () => listener(event),
      (error) => log({ kind: 'callbackFault', callback: 'onEvent', error }),
    );
  };
}

function describeFault(event: CodebookEvent): [subject: string, detail: string] | undefined {
  switch (event.kind) {
    case 'sourceFault':
      return [`source "${event.source}" failed`, describeError(event.error)];
    case 'storeFault':
      return ['the cache store failed', describeError(event.error)];
    case 'stale':
      return [`source "${event.source}" is stale`, `serving the last good ${JSON.stringify(event.type)}`];
    case 'flaw':
      return event.flaw === 'missingParent' ? undefined : [`${event.flaw} in "${event.type}"`, event.message];
    case 'fieldFault':
      return [`${event.field} failed`, event.message];
    case 'warning':
      return [event.coordinate, event.message];
    case 'callbackFault':
      return [`${event.callback} failed`, describeError(event.error)];
    default:
      return undefined;
  }
}

function describeError(error: unknown): string {
  if (!(error instanceof Error)) return typeof error === 'string' ? error : 'it threw something other than an Error';
  const text = error.message || String((error as { code?: unknown }).code ?? error.name);
  return error.cause instanceof Error ? `${text} (${error.cause.message})` : text;
}
