export type MaybePromise<T> = T | PromiseLike<T>;

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as PromiseLike<unknown>).then === 'function';
}

/** Like `then`, but stays synchronous for a value that is already there. */
export function andThen<T, R>(value: MaybePromise<T>, next: (value: T) => MaybePromise<R>): MaybePromise<R> {
  return isPromise(value) ? Promise.resolve(value as PromiseLike<T>).then(next) : next(value as T);
}

/** Like `Promise.all` over `map`, but stays synchronous when no result is a promise. */
export function mapAll<T, R>(values: readonly T[], map: (value: T) => MaybePromise<R>): MaybePromise<R[]> {
  const results: MaybePromise<R>[] = [];
  let pending = false;
  for (const value of values) {
    try {
      const result = map(value);
      pending ||= isPromise(result);
      results.push(result);
    } catch (error) {
      if (!pending) throw error;
      // Earlier promises still need a handler, which Promise.all gives them.
      results.push(Promise.reject(error));
      break;
    }
  }
  return pending ? Promise.all(results) : (results as R[]);
}

/** Like `catch`, for a function that may throw or reject. */
export function recover<T, R>(run: () => MaybePromise<T>, handle: (error: unknown) => R): MaybePromise<T | R> {
  try {
    const result = run();
    return isPromise(result) ? Promise.resolve(result as PromiseLike<T>).catch(handle) : result;
  } catch (error) {
    return handle(error);
  }
}

/** Like `finally`, for a function that may throw or reject. */
export function andFinally<T>(run: () => MaybePromise<T>, finish: () => void): MaybePromise<T> {
  const result = recover(run, (error) => {
    finish();
    throw error;
  });
  return andThen(result, (value) => {
    finish();
    return value;
  });
}
