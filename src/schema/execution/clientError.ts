import { GraphQLError } from 'graphql';
import { CodebookError } from '../../diagnostics/errors.js';
import { type MaybePromise, recover } from '../../utils/maybePromise.js';

/** The library's own errors lose their cause and gain `extensions.code`. Any other error is the user's, and stays. */
export function clientError(error: unknown): unknown {
  return error instanceof CodebookError ? new GraphQLError(error.message, { extensions: { code: error.code } }) : error;
}

export function throwClientError(error: unknown): never {
  throw clientError(error);
}

export function withClientErrors<T>(run: () => MaybePromise<T>): MaybePromise<T> {
  return recover(run, throwClientError);
}
