import { startTimer } from '../cache/timers.js';

const GRACE = 3000;

/** Decorators belong to no codebook, and a process may load this package both as ESM and as CommonJS. */
const DECORATORS: unique symbol = Symbol.for('graphql-codebook.decorators');

/** Notices directives that were declared and never carried out, which a server would serve with no masks. */
export interface Reminder {
  /** Starts the wait, the first time. */
  used(): void;
  cancel(): void;
}

export function warnIfNeverApplied(what: string): Reminder {
  let timer: NodeJS.Timeout | undefined;
  let isCancelled = false;
  const warn = (): void =>
    console.error(
      `graphql-codebook: ${what} were used, but nothing was applied, so @mask, @encrypted and @dict do nothing. ` +
        'Build the schema with codebook.createSchema, or pass it through codebook.apply (in NestJS, as transformSchema).',
    );
  return {
    used() {
      try {
        if (!isCancelled) timer ??= startTimer(warn, GRACE, { holdsProcess: false });
      } catch {
        // Cloudflare Workers allow no timer outside a request.
      }
    },
    cancel() {
      isCancelled = true;
      clearTimeout(timer);
    },
  };
}

/** The process's one reminder for decorators. Any codebook's `apply` cancels it. */
export function decoratorReminder(): Reminder {
  const shared = globalThis as { [DECORATORS]?: Reminder };
  shared[DECORATORS] ??= warnIfNeverApplied('Its decorators');
  return shared[DECORATORS];
}
