import { GraphQLError } from 'graphql';
import { CodebookError } from '../shared/errors.js';
import { type MaybePromise, recover } from '../shared/maybePromise.js';

/** Turns a `CodebookError` into a `GraphQLError` with `extensions.code` and no cause. Other errors pass unchanged. */
export function clientError(error: unknown): unknown {
  return error instanceof CodebookError ? new GraphQLError(error.message, { extensions: { code: error.code } }) : error;
}

export function throwClientError(error: unknown): never {
  throw clientError(error);
}

export function withClientErrors<T>(run: () => MaybePromise<T>): MaybePromise<T> {
  return recover(run, throwClientError);
}
